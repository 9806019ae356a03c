import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { is } from '../../values/value.ts';
import type { Overload } from '../define.ts';

/**
 * A function written in TypeScript, with DuckDB SQL for the calls where that gives the same answer. Constant calls
 * stay in TypeScript, so that their result is a constant too.
 */
export function withShortcut(
  overload: Overload,
  sql: (args: readonly Typed[], emitter: Emitter) => string | undefined,
): Overload {
  return {
    ...overload,
    build(args, emitter) {
      const general = overload.build(args, emitter);
      const fast = general.constant || emitter.wide ? undefined : sql(args, emitter);
      return fast ? { type: general.type, sql: `(${fast})` } : general;
    },
  };
}

/** The value of a constant whole number. */
export function knownInteger(arg: Typed | undefined): number | undefined {
  const value = arg?.constant?.value;
  return is(value, 'NUMBER') ? Number(value.unscaled) : undefined;
}
