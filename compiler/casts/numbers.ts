import type { Sql } from '../snowflake/ast.ts';
import { cast, noted, number } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { asDecimal } from '../types/coercion.ts';
import { INT, isFloating, isIntegral, type DecimalType } from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';
import { checksRange, followsAnsi, raises, rejectingOverflow, type Conversion } from './conversion.ts';
import { floatText, INFINITY, NAN, narrowed, roundHalfUp } from './floats.ts';
import { isWithin, outOfRange, rangeOf, wrapped } from './integers.ts';
import { fitsDecimal, wholeDigits } from './rules.ts';

const TRUNCATES = 'Spark cuts the fraction off; a cast in Snowflake would round it.';
const OVERFLOWS = 'Spark gives NULL for a number that does not fit, where Snowflake would fail.';

function floatToInteger(value: Sql, conversion: Conversion): Sql {
  const { to } = conversion;
  const whole = noted(sql`TRUNC(${value})`, TRUNCATES);
  if (!checksRange(conversion)) {
    const isWritten = value.kind === 'cast' && value.operand.kind === 'number';
    const number = noted(
      sql`IFF(${value} = ${NAN}, 0, ${whole})`,
      'Spark turns NaN into 0, where Snowflake would fail.',
    );
    return cast(isWritten || followsAnsi(conversion) ? whole : number, storageName(to));
  }
  // Java stops at the ends of INT or BIGINT, and only then narrows.
  const [low, high] = rangeOf(to.kind === 'long' ? to : INT);
  if (followsAnsi(conversion)) {
    const fitting = cast(rejectingOverflow(outOfRange(whole, to), whole, conversion), storageName(to));
    // As a float, the largest BIGINT is one more than itself.
    return to.kind === 'long' ? sql`LEAST(${fitting}, ${high})` : fitting;
  }
  const clamped = noted(
    sql`CASE WHEN ${value} = ${NAN} THEN 0 WHEN ${value} >= ${high} THEN ${high} WHEN ${value} <= ${low} THEN ${low}
      ELSE ${whole}::${storageName(to)} END`,
    'Spark turns NaN into 0, and stops at the ends of the integer range.',
  );
  return to.kind === 'long' || to.kind === 'integer' ? clamped : wrapped(clamped, to);
}

function exactToInteger(value: Sql, conversion: Conversion): Sql {
  const { from, to, mode } = conversion;
  const hasFraction = asDecimal(from).scale > 0;
  const whole = hasFraction ? noted(sql`TRUNC(${value})`, TRUNCATES) : value;
  if (!checksRange(conversion) || isWithin(rangeOf(from), rangeOf(to))) {
    return hasFraction || mode === 'implicit' ? whole : cast(whole, storageName(to));
  }
  return followsAnsi(conversion) ? rejectingOverflow(outOfRange(whole, to), whole, conversion) : wrapped(whole, to);
}

/** The least number that rounds to more than the type holds. */
function overflowBound(to: DecimalType, rounds: boolean): Sql {
  if (!rounds || to.precision > 36) return number(`1${'0'.repeat(wholeDigits(to))}`);
  return number(`${'9'.repeat(wholeDigits(to)) || '0'}.${'9'.repeat(to.scale)}5`);
}

/** Whether the type has room for digits that a float holds only by accident, such as those of 0.1000000000000000055. */
const showsNoise = (to: DecimalType): boolean => to.precision > 15 && to.scale > 4;

function floatToDecimal(value: Sql, to: DecimalType, conversion: Conversion): Sql {
  const bound = wholeDigits(to) > 37 ? cast('1e38', 'FLOAT') : overflowBound(to, !showsNoise(to));
  const note = raises(conversion) ? 'Spark gives NULL for NaN and infinity, where Snowflake would fail.' : OVERFLOWS;
  const fitting = noted(sql`IFF(ABS(${value}) < ${raises(conversion) ? INFINITY : bound}, ${value}, NULL)`, note);
  const digits = showsNoise(to) ? floatText(fitting, false) : to.scale ? roundHalfUp(fitting, to.scale) : fitting;
  return cast(digits, storageName(to));
}

function toDecimal(value: Sql, to: DecimalType, conversion: Conversion): Sql {
  const { from, mode } = conversion;
  if (isFloating(from)) return floatToDecimal(value, to, conversion);
  const rounds = asDecimal(from).scale > to.scale;
  if (fitsDecimal(from, to) || (from.kind === 'long' && wholeDigits(to) === 19)) {
    return mode === 'implicit' && !rounds ? value : cast(value, storageName(to));
  }
  const fitting = noted(sql`IFF(ABS(${value}) < ${overflowBound(to, rounds)}, ${value}, NULL)`, OVERFLOWS);
  return cast(raises(conversion) ? value : fitting, storageName(to));
}

export function numberToNumber(value: Sql, conversion: Conversion): Sql {
  const { from, to, settings } = conversion;
  if (to.kind === 'decimal') return toDecimal(value, to, conversion);
  if (isIntegral(to)) return isFloating(from) ? floatToInteger(value, conversion) : exactToInteger(value, conversion);
  const float = isFloating(from) ? value : cast(value, 'FLOAT');
  return from.kind === 'byte' || from.kind === 'short' ? float : narrowed(float, to, settings);
}
