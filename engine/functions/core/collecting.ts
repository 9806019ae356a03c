import { quote, type Typed } from '../../emit/typed.ts';
import { runtimeError } from '../../errors.ts';
import { ARRAY, isStructured, OBJECT, VARCHAR } from '../../types/sql-type.ts';
import { sortKey } from '../../values/compare.ts';
import { decimal } from '../../values/decimal.ts';
import type { ArrayValue, Decimal, Nullable, Value } from '../../values/value.ts';
import type { FunctionTable } from '../define.ts';
import { any, array, constantOnly, integer, optional, parameter, text, variant } from '../parameters.ts';
import { aggregate, collected, distinctValues, fromAll, type Aggregate, type Aggregation } from './aggregate.ts';

function arrayAgg([value]: readonly Typed[], aggregation: Aggregation): Typed {
  const items = aggregation.distinct
    ? fromAll(value!, aggregation, ARRAY, (values) => values)
    : collected(value!, aggregation);
  return isStructured(value!.type) ? { ...items, type: { kind: 'ARRAY', element: value!.type } } : items;
}

function listAgg([value, delimiter]: readonly Typed[], aggregation: Aggregation): Typed {
  const separator = (delimiter?.constant?.value as string | undefined) ?? '';
  if (aggregation.distinct) return fromAll(value!, aggregation, VARCHAR, (values) => values.join(separator));
  return {
    type: VARCHAR,
    sql: `coalesce(${aggregation.place(`string_agg(${value!.sql}, ${quote(separator)}${aggregation.orderBy})`)}, '')`,
  };
}

function objectAgg(args: readonly Typed[], aggregation: Aggregation): Typed {
  const pair = aggregation.emitter.host(args, ARRAY, (entry) => (entry.includes(undefined) ? undefined : entry));
  return fromAll(pair, aggregation, OBJECT, (pairs) => {
    const object = new Map<string, Value>();
    for (const [key, value] of pairs as [string, Value][]) {
      if (object.has(key)) throw runtimeError(`Duplicate field key '${key}'`, '100103');
      object.set(key, value);
    }
    return object;
  });
}

/** Each value as often as the array with most of it has it. */
function multisetUnion(arrays: readonly Value[]): Value {
  const union = new Map<string, Nullable>();
  for (const items of arrays as ArrayValue[]) {
    const seen = new Map<string, number>();
    for (const item of items) {
      const key = sortKey(item);
      seen.set(key, (seen.get(key) ?? 0) + 1);
      if (item !== undefined) union.set(`${seen.get(key)} ${key}`, item);
    }
  }
  return [...union.values()];
}

function mostFrequent(values: readonly Value[], size: number): Value {
  const counts = new Map<string, [Value, number]>();
  for (const value of values) counts.set(sortKey(value), [value, (counts.get(sortKey(value))?.[1] ?? 0) + 1]);
  return [...counts.values()]
    .sort((a, b) => b[1] - a[1])
    .slice(0, size)
    .map(([value, count]) => [value, decimal(count)]);
}

function positionwiseSum(arrays: readonly Value[]): Nullable {
  return (arrays as ArrayValue[]).reduce<ArrayValue | undefined>((sums, items) => {
    if (sums && sums.length !== items.length) {
      throw runtimeError(`Input to ARRAY_SUM has mismatched lengths: expected ${sums.length} but got ${items.length}`);
    }
    return items.map((item, index) =>
      item === undefined ? sums?.[index] : ((sums?.[index] ?? 0) as number) + (item as number),
    );
  }, undefined);
}

const floats = parameter(({ type }) => (type.kind === 'ARRAY' && type.element?.kind === 'FLOAT' ? type : undefined));
const size = optional(constantOnly(integer));

export const COLLECTING: FunctionTable<Aggregate> = {
  'ARRAY_AGG ARRAYAGG': aggregate([any], arrayAgg, { withinGroup: 'optional' }),
  ARRAY_SUM: aggregate([floats], ([value], aggregation) => fromAll(value!, aggregation, value!.type, positionwiseSum)),
  ARRAY_UNION_AGG: aggregate([array], ([value], aggregation) => fromAll(value!, aggregation, ARRAY, multisetUnion), {
    window: 'partition',
  }),
  ARRAY_UNIQUE_AGG: aggregate([any], ([value], aggregation) => fromAll(value!, aggregation, ARRAY, distinctValues), {
    window: 'partition',
  }),
  APPROX_TOP_K: aggregate(
    [any, size, size],
    ([value, k], aggregation) =>
      fromAll(value!, aggregation, ARRAY, (values) =>
        mostFrequent(values, Number((k?.constant?.value as Decimal | undefined)?.unscaled ?? 1)),
      ),
    { window: 'partition' },
  ),
  LISTAGG: aggregate([text, optional(constantOnly(text))], listAgg, { withinGroup: 'optional', window: 'partition' }),
  'OBJECT_AGG OBJECTAGG': aggregate([text, variant], objectAgg, { window: 'partition' }),
};
