import { coerce } from '../../emit/cast.ts';
import type { Typed } from '../../emit/typed.ts';
import { runtimeError, SparkflakeError } from '../../errors.ts';
import { isSemiStructured, isStructured, VARIANT, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../values/value.ts';
import { invalidArguments, type Overload } from '../define.ts';
import { parameter } from '../parameters.ts';

const MAX_ITEMS = 5_000_000;

/** A value to store in a plain ARRAY or OBJECT: anything but a structured type. */
export const member = parameter<Value>(({ type }) => (isStructured(type) ? undefined : type));

/** A VARIANT, ARRAY or OBJECT as it is, so that a VARIANT of the wrong kind is not cast. */
export const container = parameter<Value>(({ type }) =>
  type.kind === 'NULL' ? VARIANT : isSemiStructured(type) ? type : undefined,
);

export function elementOf({ type }: Typed): SqlType | undefined {
  return type.kind === 'ARRAY' ? type.element : undefined;
}

export function checkedSize(count: number): number {
  if (count <= MAX_ITEMS) return count;
  throw new SparkflakeError('limit', `An array of ${count} items is too large for the local engine.`, {
    suggestion: `Keep it to ${MAX_ITEMS} items, or make rows with GENERATOR.`,
  });
}

export function duplicateKey(key: string): Error {
  return runtimeError(`Duplicate field key '${key}'`, '100103');
}

/** For a function whose argument at `item` joins the array at 0: a structured array casts it to its element type. */
export function adding(name: string, item: number, base: Overload): Overload {
  return {
    ...base,
    build(args, emitter) {
      const element = elementOf(args[0]!);
      if (!element && isStructured(args[item]!.type)) throw invalidArguments(name, args);
      return base.build(element ? args.with(item, coerce(args[item]!, element, emitter)) : args, emitter);
    },
  };
}

/** For a function whose arrays must be all structured or all plain. */
export function unmixed(name: string, base: Overload): Overload {
  return {
    ...base,
    build(args, emitter) {
      const present = args.filter(({ constant }) => !constant || constant.value !== undefined);
      if (new Set(present.map(({ type }) => isStructured(type))).size > 1) throw invalidArguments(name, args);
      return base.build(args, emitter);
    },
  };
}
