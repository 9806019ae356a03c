import type { Typed } from '../../analyze/typed.ts';
import { isWithin, outOfRange, rangeOf, wrapped, type Range } from '../../casts/integers.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { isIntegral, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { constantNumber } from '../constants.ts';

/** What happens when arithmetic has no answer. */
export interface Rules {
  readonly settings: Settings;
  /** For try_add and its kin: NULL, whatever the settings say. */
  readonly tolerant: boolean;
}

export const raisesErrors = ({ settings, tolerant }: Rules): boolean => settings.ansi && !tolerant;

/** What is known of a whole number before the query runs. */
export function boundsOf(value: Typed): Range {
  if (value.kind === 'literal' && value.type.kind !== 'decimal') {
    const number = BigInt(typeof value.value === 'string' ? value.value : 0);
    return [number, number];
  }
  const source = value.kind === 'call' && value.function === 'cast' ? value.args[0]! : undefined;
  const isWidened = source && isIntegral(source.type) && isIntegral(value.type);
  return isWidened && isWithin(boundsOf(source), rangeOf(value.type)) ? boundsOf(source) : rangeOf(value.type);
}

export function spanning(...values: bigint[]): Range {
  return [values.reduce((a, b) => (a < b ? a : b)), values.reduce((a, b) => (a > b ? a : b))];
}

/** Holds a whole number, or an interval's count, to its type's width. `bounds` are those of the exact result. */
export function fitted(result: Sql, type: DataType, bounds: Range | undefined, rules: Rules): Sql {
  const { settings, tolerant } = rules;
  if (!(settings.integralOverflow || tolerant) || (bounds && isWithin(bounds, rangeOf(type)))) return result;
  const overflows = outOfRange(result, type);
  if (tolerant) {
    const note = `Spark gives NULL past the range of ${sqlName(type)}. Every integer in Snowflake has 38 digits.`;
    return noted(sql`IFF(${overflows}, NULL, ${result})`, note);
  }
  if (isIntegral(type) && !settings.ansi) return wrapped(result, type);
  return failIf(overflows, 'ARITHMETIC_OVERFLOW', `The result does not fit in ${sqlName(type)}.`, result);
}

export const mayBeZero = (divisor: Typed): boolean =>
  !(divisor.kind === 'literal' && divisor.value === null) && (constantNumber(divisor) ?? 0) === 0;

/** The divisor, made NULL where it is zero unless that is to be an error. */
export function nonZero(divisor: Sql, typed: Typed, rules: Rules): Sql {
  if (!mayBeZero(typed) || raisesErrors(rules)) return divisor;
  return noted(sql`NULLIF(${divisor}, 0)`, 'Spark gives NULL for a division by zero, where Snowflake would fail.');
}

/** The same for `%`, since Snowflake's documentation does not say that a zero there is an error. */
export function remainderOf(dividend: Sql, divisor: Sql, typed: Typed, rules: Rules): Sql {
  const remainder = sql`${dividend} % ${nonZero(divisor, typed, { ...rules, tolerant: true })}`;
  if (!mayBeZero(typed) || !raisesErrors(rules)) return remainder;
  return failIf(sql`${divisor} = 0 AND ${dividend} IS NOT NULL`, 'DIVIDE_BY_ZERO', 'Division by zero.', remainder);
}
