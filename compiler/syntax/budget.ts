// A short query can stand for an enormous one: each level of nesting may double it. This count of work stops such a
// query at the same point on every machine.

import { SparkflakeError } from './errors.ts';
import type { Span } from './span.ts';

/** A step is about one expression analyzed or written. */
const BASE_STEPS = 500_000;
const STEPS_PER_CHARACTER = 5;
/** Meeting the same part again and again is the mark of doubling, so it costs more and ends sooner. */
const STEPS_PER_REPEAT = 15;

/** Most statements have fewer parts than this, and are spared the search for repeats. */
const UNWATCHED_PARTS = 2000;

let remaining = Infinity;
let unwatched = 0;
let visited: Set<object> | undefined;

export function tooLarge(): SparkflakeError {
  return new SparkflakeError('limit', 'The query grows too large to compile.', {
    code: 'QUERY_TOO_COMPLEX',
    suggestion: 'Compute the inner parts of deeply nested expressions as columns of their own.',
  });
}

export function spend(steps: number): void {
  if ((remaining -= steps) < 0) throw tooLarge();
}

export function spendOn(part: object): void {
  if (unwatched-- > 0) return spend(1);
  spend(visited?.has(part) ? STEPS_PER_REPEAT : 1);
  visited?.add(part);
}

/** Runs `action` with the steps that a statement of this length is allowed. */
export function withBudget<T>(source: Span | undefined, action: () => T): T {
  const outer = { remaining, visited, unwatched };
  visited = new Set();
  unwatched = UNWATCHED_PARTS;
  remaining = BASE_STEPS + (source ? (source.end - source.start) * STEPS_PER_CHARACTER : 0);
  try {
    return action();
  } finally {
    ({ remaining, visited, unwatched } = outer);
  }
}
