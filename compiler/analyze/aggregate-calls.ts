import { keyOf, type Key } from './keys.ts';
import { Has, visitParts, type Typed, type TypedCall } from './typed.ts';

/** The different aggregate calls in some expressions, leaving out those that have a window. */
export function aggregateCalls(expressions: readonly Typed[]): TypedCall[] {
  const calls = new Map<Key, TypedCall>();
  visitParts(expressions, (part) => {
    if (part.kind !== 'call' || part.role !== 'aggregate') return !!(part.has & Has.aggregate);
    calls.set(keyOf(part), part);
    return false;
  });
  return [...calls.values()];
}
