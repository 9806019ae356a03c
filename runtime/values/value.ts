export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly microseconds: bigint;
}

/**
 * A Spark value, read by its type.
 *
 * - a bigint: integers, decimals (unscaled), timestamps (microseconds since 1970) and both ANSI intervals
 * - a number: float, double and date (days since 1970)
 * - a string: text, and a variant's JSON
 * - a list: an array's items, a struct's fields, or a map's `[key, value]` pairs
 */
export type SparkValue = null | boolean | number | bigint | string | Uint8Array | CalendarInterval | SparkList;
export type SparkList = readonly SparkValue[];
export type MapEntries = readonly (readonly [key: SparkValue, value: SparkValue])[];

function compareLists(a: ArrayLike<SparkValue>, b: ArrayLike<SparkValue>): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compareValues(a[index] as SparkValue, b[index] as SparkValue);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

const intervalParts = ({ months, days, microseconds }: CalendarInterval) => [months, days, microseconds];

/** Spark's ascending order for two values of one type: NULL first and NaN last. */
export function compareValues(a: SparkValue, b: SparkValue): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === 'object') {
    if ('months' in a) return compareLists(intervalParts(a), intervalParts(b as CalendarInterval));
    return compareLists(a, b as SparkList);
  }
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : a > b ? 1 : 0;
}
