import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';

export type Range = readonly [low: bigint, high: bigint];

const BITS: Partial<Record<DataType['kind'], number>> = { byte: 8, short: 16, integer: 32, yearMonthInterval: 32 };

/** The width of an integer type, or of the count that holds an interval. */
export const bitsOf = (type: DataType): number => BITS[type.kind] ?? 64;

export function rangeOf(type: DataType): Range {
  if (type.kind === 'decimal') {
    const high = 10n ** BigInt(type.precision - type.scale) - 1n;
    return [-high, high];
  }
  const half = 1n << BigInt(bitsOf(type) - 1);
  return [-half, half - 1n];
}

export const isWithin = ([low, high]: Range, [lowest, highest]: Range): boolean => low >= lowest && high <= highest;

export function outOfRange(value: Sql, type: DataType): Sql {
  const [low, high] = rangeOf(type);
  return sql`${value} NOT BETWEEN ${low} AND ${high}`;
}

/** The type's bits of a whole number, read as a number that is never negative. */
export function unsigned(value: Sql, type: DataType): Sql {
  return sql`BITAND(${value}, ${(1n << BigInt(bitsOf(type))) - 1n})`;
}

/** The type's bits of a whole number, read as Java reads them. */
export function wrapped(value: Sql, type: DataType): Sql {
  const half = -rangeOf(type)[0];
  return noted(
    sql`BITXOR(${unsigned(value, type)}, ${half}) - ${half}`,
    `Spark's ${sqlName(type)} wraps round at ${bitsOf(type)} bits. Every integer in Snowflake has 38 digits.`,
  );
}

/** Division that cuts toward zero. `divisor` is a positive constant. */
export function quotient(value: Sql, divisor: bigint): Sql {
  if (divisor === 1n) return value;
  // Snowflake rounds a quotient to six decimals, which can carry it up to the next whole number.
  if (divisor <= 10n ** 6n) return sql`TRUNC(${value} / ${divisor})`;
  return divisor <= 10n ** 12n
    ? sql`TRUNC(${value}::NUMBER(38,12) / ${divisor})`
    : sql`TRUNC((${value} - ${value} % ${divisor}) / ${divisor})`;
}
