import type { Typed } from '../../analyze/typed.ts';
import { wholeDigits } from '../../casts/rules.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { binary, cast, failIf, noted, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { asDecimal, MAX_PRECISION } from '../../types/coercion.ts';
import { decimal, type DecimalType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { storageName } from '../../types/storage.ts';
import { raisesErrors, type Rules } from './overflow.ts';

export type DecimalOperator = '+' | '-' | '*' | '/' | '%';

/** The fewest decimals that Spark keeps when a result needs more than 38 digits. */
const LEAST_SCALE = 6;
/** Where Snowflake stops adding decimals to a product or a quotient. */
const SNOWFLAKE_SCALE = 12;
/** Decimals worked out beyond the result's, so that rounding twice gives what rounding once would. */
const GUARD_DIGITS = 9;

/** Beside a decimal, a whole-number literal counts only the digits that it has. */
export function operandDecimal(value: Typed): DecimalType {
  const isWritten = value.kind === 'literal' && value.label === value.value;
  return isWritten && ['short', 'integer', 'long'].includes(value.type.kind)
    ? decimal(value.label.replace('-', '').length, 0)
    : asDecimal(value.type);
}

/** The type that would hold every result, were there no limit of 38 digits. */
function unlimited(operator: DecimalOperator, a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  if (operator === '*') return decimal(a.precision + b.precision + 1, a.scale + b.scale);
  if (operator === '%') return decimal(Math.min(wholeDigits(a), wholeDigits(b)) + scale, scale);
  if (operator !== '/') return decimal(Math.max(wholeDigits(a), wholeDigits(b)) + scale + 1, scale);
  const decimals = Math.max(LEAST_SCALE, a.scale + b.precision + 1);
  return decimal(wholeDigits(a) + b.scale + decimals, decimals);
}

export function decimalResult(operator: DecimalOperator, a: DecimalType, b: DecimalType): DecimalType {
  const type = unlimited(operator, a, b);
  if (type.precision <= MAX_PRECISION) return type;
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits(type), Math.min(type.scale, LEAST_SCALE)));
}

const withScale = (value: Sql, scale: number): Sql => cast(value, storageName(decimal(MAX_PRECISION, scale)));

interface Operand {
  readonly sql: Sql;
  readonly type: DecimalType;
}

function product(a: Operand, b: Operand, result: DecimalType): Sql {
  const exact = a.type.scale + b.type.scale;
  const native = Math.max(a.type.scale, b.type.scale, SNOWFLAKE_SCALE);
  const working = Math.min(exact, result.scale + GUARD_DIGITS);
  const note = `Snowflake keeps only ${native} decimals of this product unless a factor has more. Spark keeps ${result.scale}.`;
  const finer = working <= native ? undefined : a.type.scale >= b.type.scale ? a : b;
  const [x, y] = [a, b].map((side) => (side === finer ? noted(withScale(side.sql, working), note) : side.sql));
  return exact > result.scale ? sql`ROUND(${x} * ${y}, ${result.scale})` : sql`${x} * ${y}`;
}

function quotient(a: Operand, b: Operand, { scale }: DecimalType): Sql {
  const note = `Snowflake takes a quotient's decimals from the dividend, adding six up to twelve. Spark keeps ${scale} here.`;
  const divided = (decimals: number): Sql =>
    sql`${decimals ? noted(withScale(a.sql, decimals), note) : a.sql} / ${b.sql}`;
  const exact = scale >= SNOWFLAKE_SCALE ? scale : scale - LEAST_SCALE;
  if (exact >= a.type.scale) return divided(exact);
  const working = scale + Math.min(b.type.precision + 1, GUARD_DIGITS);
  const decimals = Math.max(a.type.scale, working > SNOWFLAKE_SCALE ? working : working - LEAST_SCALE);
  return sql`ROUND(${divided(decimals)}, ${scale})`;
}

function unchecked(operator: DecimalOperator, a: Operand, b: Operand, result: DecimalType): Sql {
  if (operator === '*') return product(a, b, result);
  if (operator === '/') return quotient(a, b, result);
  const exact = binary(a.sql, operator, b.sql);
  return Math.max(a.type.scale, b.type.scale) > result.scale ? sql`ROUND(${exact}, ${result.scale})` : exact;
}

/** The exact result may be one that Snowflake cannot hold, so this does without it. */
function overflowTest(operator: DecimalOperator, a: Operand, b: Operand, result: DecimalType): Sql {
  const whole = wholeDigits(result);
  if ((operator === '+' || operator === '-') && Math.max(a.type.scale, b.type.scale) === result.scale) {
    const largest = number('9'.repeat(whole) + (result.scale ? `.${'9'.repeat(result.scale)}` : ''));
    return sql`SIGN(${a.sql}) * SIGN(${b.sql}) = ${operator === '+' ? 1 : -1} AND ABS(${a.sql}) > ${largest} - ABS(${b.sql})`;
  }
  const estimate = sql`ABS(${binary(cast(a.sql, 'FLOAT'), operator, b.sql)})`;
  return sql`${estimate} >= ${whole < MAX_PRECISION ? number(`1e${whole}`) : cast('1e38', 'FLOAT')}`;
}

/** Spark's digits. A result past 38 digits is an error in Snowflake, and NULL only where overflow is emulated. */
export function decimalArithmetic(operator: DecimalOperator, a: Operand, b: Operand, rules: Rules): Sql {
  const result = decimalResult(operator, a.type, b.type);
  const mayOverflow = wholeDigits(unlimited(operator, a.type, b.type)) > wholeDigits(result);
  if (!mayOverflow || !(rules.tolerant || rules.settings.integralOverflow)) return unchecked(operator, a, b, result);
  const overflows = overflowTest(operator, a, b, result);
  if (raisesErrors(rules)) {
    const message = `The result does not fit in ${sqlName(result)}.`;
    return wholeDigits(result) === MAX_PRECISION
      ? unchecked(operator, a, b, result)
      : failIf(overflows, 'NUMERIC_VALUE_OUT_OF_RANGE', message, unchecked(operator, a, b, result));
  }
  const guarded = noted(sql`IFF(${overflows}, NULL, ${a.sql})`, 'Spark gives NULL for a decimal that overflows.');
  return unchecked(operator, { ...a, sql: guarded }, b, result);
}
