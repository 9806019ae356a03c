import type { Typed } from '../../emit/typed.ts';
import { BOOLEAN, numberType, VARIANT } from '../../types/sql-type.ts';
import { compareText, sortKey } from '../../values/compare.ts';
import type { ArrayValue, Nullable } from '../../values/value.ts';
import { host, typeOfArgument, type FunctionTable, type Overload } from '../define.ts';
import { any, array, boolean, nullable, optional, variant, type Parameter } from '../parameters.ts';
import { widerArray } from './arrays.ts';
import { elementOf, unmixed } from './shared.ts';

const same = typeOfArgument(0);
const itemType = ([items]: readonly Typed[]) => elementOf(items!) ?? VARIANT;

const structured: Parameter<ArrayValue> = { ...array, accept: (arg) => (elementOf(arg) ? arg : undefined) };

/** A plain array is searched for a VARIANT, and a structured one for any value. */
function searching(overload: (value: typeof variant, items: typeof array) => Overload): Overload[] {
  return [overload(any, structured), overload(variant, array)];
}

function positionOf(value: Nullable, items: ArrayValue): number | undefined {
  const key = sortKey(value);
  const position = items.findIndex((item) => sortKey(item) === key);
  return position < 0 ? undefined : position;
}

/** Pairs each item with a copy in `others`, while copies last, and keeps the paired or the unpaired ones. */
function paired(items: ArrayValue, others: ArrayValue, keep: boolean): ArrayValue {
  const copies = new Map<string, number>();
  for (const key of others.map(sortKey)) copies.set(key, (copies.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const key = sortKey(item);
    const left = copies.get(key) ?? 0;
    copies.set(key, left - 1);
    return left > 0 === keep;
  });
}

function distinct(items: ArrayValue): ArrayValue {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(sortKey(item)).size);
}

function sorted(items: ArrayValue, ascending = true, nullsFirst = !ascending): ArrayValue {
  const nulls = items.filter((item) => item === undefined);
  const values = items
    .filter((item) => item !== undefined)
    .map((item) => ({ item, key: sortKey(item) }))
    .sort((a, b) => (ascending ? compareText(a.key, b.key) : compareText(b.key, a.key)))
    .map(({ item }) => item);
  return nullsFirst ? [...nulls, ...values] : [...values, ...nulls];
}

/** The functions that compare the items of arrays. */
export const ARRAY_SETS: FunctionTable = {
  ARRAY_CONTAINS: searching((value, items) =>
    host([nullable(value), items], BOOLEAN, (wanted, values) =>
      positionOf(wanted, values) !== undefined ? true : wanted === undefined ? undefined : false,
    ),
  ),
  ARRAY_DISTINCT: host([array], same, distinct),
  ARRAY_EXCEPT: unmixed(
    'ARRAY_EXCEPT',
    host([array, array], same, (items, others) => paired(items, others, false)),
  ),
  ARRAY_INTERSECTION: unmixed(
    'ARRAY_INTERSECTION',
    host([array, array], widerArray, (items, others) => paired(items, others, true)),
  ),
  ARRAY_MAX: host([array], itemType, (items) => sorted(items, false, false)[0]),
  ARRAY_MIN: host([array], itemType, (items) => sorted(items)[0]),
  ARRAY_POSITION: searching((value, items) => host([nullable(value), items], numberType(9), positionOf)),
  ARRAY_REMOVE: searching((value, items) =>
    host([items, value], same, (values, unwanted) => {
      const key = sortKey(unwanted);
      return values.filter((item) => sortKey(item) !== key);
    }),
  ),
  ARRAY_SORT: host([array, optional(boolean), optional(boolean)], same, sorted),
  ARRAYS_OVERLAP: unmixed(
    'ARRAYS_OVERLAP',
    host([array, array], BOOLEAN, (items, others) => paired(items, others, true).length > 0),
  ),
};
