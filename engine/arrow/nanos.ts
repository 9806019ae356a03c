export const NANOS_PER_SECOND = 1_000_000_000n;

/** Whole seconds, rounded down, and the nanoseconds after them: the fraction is never negative. */
export function splitNanos(nanos: bigint): { seconds: bigint; fraction: number } {
  const fraction = ((nanos % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  return { seconds: (nanos - fraction) / NANOS_PER_SECOND, fraction: Number(fraction) };
}
