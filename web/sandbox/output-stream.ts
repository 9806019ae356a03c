import type { Output } from '../../runtime/outcome.ts';

const BURST = 40;
const INTERVAL_MS = 50;
const MAX_LIVE_CHARACTERS = 200_000;
const MAX_LIVE_TABLES = 50;

/** Joins text that follows text on the same stream. */
export function appendOutputs(outputs: readonly Output[], more: readonly Output[]): Output[] {
  const joined = [...outputs];
  for (const output of more) {
    const last = joined.at(-1);
    if (output.kind === 'text' && last?.kind === 'text' && last.stream === output.stream) {
      joined[joined.length - 1] = { ...last, text: last.text + output.text };
    } else {
      joined.push(output);
    }
  }
  return joined;
}

/**
 * Passes on output while a program runs, slowly enough that `while True: print()` leaves the page free to stop it.
 * A busy worker has no timers, so the first messages go at once. What is held back arrives with the outcome.
 */
export function outputStream(
  send: (outputs: Output[]) => void,
  now = () => performance.now(),
): (output: Output) => void {
  const start = now();
  let waiting: Output[] = [];
  let messages = 0;
  let weight = 0;
  return (output) => {
    if (weight >= 1) return;
    weight += output.kind === 'text' ? output.text.length / MAX_LIVE_CHARACTERS : 1 / MAX_LIVE_TABLES;
    waiting.push(output);
    if (weight < 1 && messages >= BURST + (now() - start) / INTERVAL_MS) return;
    messages++;
    send(appendOutputs([], waiting));
    waiting = [];
  };
}
