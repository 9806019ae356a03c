/** The median of some timings of `action`, in milliseconds, after it has run `warmUps` times untimed. */
export function medianTime(action: () => unknown, { warmUps = 3, runs = 9 } = {}): number {
  for (let run = 0; run < warmUps; run++) action();
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1]!;
}
