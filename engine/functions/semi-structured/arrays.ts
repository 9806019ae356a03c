import { commonTypeOf, unify } from '../../emit/cast.ts';
import type { Typed } from '../../emit/typed.ts';
import { runtimeError } from '../../errors.ts';
import { ARRAY, numberType, VARCHAR, type SqlType } from '../../types/sql-type.ts';
import { valueText } from '../../values/convert.ts';
import { decimal } from '../../values/decimal.ts';
import { isArray, type ArrayValue, type Nullable, type Value } from '../../values/value.ts';
import { custom, host, typeOfArgument, type FunctionTable } from '../define.ts';
import { any, array, bigInteger, integer, nullable, only, optional, rest, settings, text } from '../parameters.ts';
import { adding, checkedSize, container, elementOf, member, unmixed } from './shared.ts';

const same = typeOfArgument(0);
const item = nullable(any);
const isPresent = (value: Nullable) => value !== undefined && value !== null;
const repeated = (value: Nullable, count: number) => new Array<Nullable>(checkedSize(Math.max(count, 0))).fill(value);

function insert(items: ArrayValue, position: number, value: Nullable): ArrayValue {
  const gap = repeated(undefined, Math.abs(position) - items.length);
  if (gap.length === 0) return items.toSpliced(position, 0, value);
  return position > 0 ? [...items, ...gap, value] : [value, ...gap, ...items];
}

function range(start: bigint, stop: bigint, step = 1n): ArrayValue {
  if (step === 0n) throw runtimeError('The step of ARRAY_GENERATE_RANGE cannot be 0.');
  const count = Number((stop - start + step - (step > 0n ? 1n : -1n)) / step);
  return repeated(undefined, count).map((_, index) => decimal(start + BigInt(index) * step));
}

function flatten(arrays: ArrayValue): Nullable {
  if (!arrays.every(isPresent)) return undefined;
  if (arrays.every(isArray)) return arrays.flatMap((items) => items);
  throw runtimeError("Not an array: 'Input argument to ARRAY_FLATTEN is not an array of arrays'", '100107');
}

function zip(arrays: readonly ArrayValue[]): ArrayValue {
  const length = Math.max(...arrays.map((items) => items.length));
  // Snowflake answers empty arrays with one empty object.
  if (length === 0) return [new Map()];
  return Array.from(
    { length },
    (_, row) => new Map<string, Value>(arrays.map((items, index) => [`$${index + 1}`, items[row] ?? null])),
  );
}

function zipType(args: readonly Typed[]): SqlType {
  if (!args.every(elementOf)) return ARRAY;
  const fields = args.map((arg, index) => ({ name: `$${index + 1}`, type: elementOf(arg)! }));
  return { kind: 'ARRAY', element: { kind: 'OBJECT', fields } };
}

/** The type that holds the items of both arrays. */
export function widerArray(args: readonly Typed[]): SqlType {
  const elements = args.flatMap((arg) => elementOf(arg) ?? []).map((type) => ({ type, sql: '' }));
  return elements.length === 0 ? ARRAY : { kind: 'ARRAY', element: commonTypeOf(elements) };
}

export const ARRAYS: FunctionTable = {
  ARRAY_APPEND: adding(
    'ARRAY_APPEND',
    1,
    host([array, item], same, (items, value) => [...items, value]),
  ),
  ARRAY_CAT: unmixed(
    'ARRAY_CAT',
    host([array, array], widerArray, (first, second) => [...first, ...second]),
  ),
  ARRAY_COMPACT: host([array], same, (items) => items.filter(isPresent)),
  ARRAY_CONSTRUCT: host([rest(nullable(member))], ARRAY, (items) => items),
  ARRAY_CONSTRUCT_COMPACT: host([rest(nullable(member))], ARRAY, (items) =>
    items.filter((value) => value !== undefined),
  ),
  ARRAY_CONSTRUCT_STRUCTURED: custom([rest(any)], (args, emitter) =>
    emitter.host(unify(args, emitter), { kind: 'ARRAY', element: commonTypeOf(args) }, (items) => items),
  ),
  ARRAY_FLATTEN: host(
    [array],
    ([arrays]) => (elementOf(arrays!)?.kind === 'ARRAY' ? elementOf(arrays!)! : ARRAY),
    flatten,
  ),
  ARRAY_GENERATE_RANGE: host([bigInteger, bigInteger, optional(bigInteger)], ARRAY, range),
  ARRAY_INSERT: adding('ARRAY_INSERT', 2, host([array, integer, item], same, insert)),
  ARRAY_PREPEND: adding(
    'ARRAY_PREPEND',
    1,
    host([array, item], same, (items, value) => [value, ...items]),
  ),
  ARRAY_REMOVE_AT: host([array, integer], same, (items, position) =>
    position < -items.length ? items : items.toSpliced(position, 1),
  ),
  ARRAY_REPEAT: host([nullable(member), integer], ARRAY, repeated),
  ARRAY_REVERSE: host([array], same, (items) => items.toReversed()),
  ARRAY_SIZE: host([only(container, 'ARRAY', 'VARIANT', 'NULL')], numberType(9), (items) =>
    isArray(items) ? items.length : undefined,
  ),
  ARRAY_SLICE: host([array, integer, integer], same, (items, from, to) => items.slice(from, to)),
  ARRAY_TO_STRING: host([settings, array, text], VARCHAR, (session, items, separator) =>
    items.map((value) => (isPresent(value) ? valueText(value, session) : '')).join(separator),
  ),
  ARRAYS_ZIP: unmixed(
    'ARRAYS_ZIP',
    host([array, rest(array)], zipType, (first, others) => zip([first, ...others])),
  ),
};
