import type { Sql } from '../../snowflake/ast.ts';
import { chain, noted, number, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { wholeDigits } from '../../casts/rules.ts';
import { unsupported } from '../../syntax/errors.ts';
import type { DecimalType } from '../../types/data-type.ts';
import type { Layout } from './layout.ts';

const isFilled = (group: string | undefined): boolean => !!group?.startsWith('0');

/** Text for a negative number, and for any other. */
type Signed = readonly [negative: string, other: string];

function bySign(value: Sql, [negative, other]: Signed): Sql[] {
  if (negative !== other) return [sql`IFF(${value} < 0, ${negative}, ${other})`];
  return negative ? [operand(negative)] : [];
}

/** The digits with no padding, or hashes where the number has more of them on either side than the format. */
function digitsText(value: Sql, type: DecimalType, layout: Layout): Sql {
  const { groups, scale, before, brackets, dollar, point } = layout;
  const whole = groups.map((group) => (isFilled(group) ? '0' : '9').repeat(group.length)).join(',');
  const decimals = scale ? `.${'0'.repeat(scale)}` : '';
  const full = sql`TO_CHAR(ABS(${value}), ${`FM${whole.slice(0, -1)}0${decimals}`})`;
  // Spark writes a lone zero only over a blank just before the point, and a sign may have taken that place.
  const bare = sql`LTRIM(${full}, '0')`;
  const signFloats = !dollar && (before || brackets);
  let text = full;
  if (!isFilled(groups.at(-1))) {
    if (!point || !whole || (signFloats && before === 'S')) text = bare;
    else if (signFloats) text = sql`IFF(${value} < 0, ${bare}, ${full})`;
  }
  const places = wholeDigits(layout.type);
  const overflows = [
    ...(wholeDigits(type) > places ? [sql`ABS(${value}) >= ${number(`1${'0'.repeat(places)}`)}`] : []),
    ...(type.scale > scale ? [sql`${value} <> TRUNC(${value}, ${scale})`] : []),
  ];
  const hashes = (whole + decimals).replace(/\d/g, '#').replaceAll(',', ' ');
  return overflows.length ? sql`IFF(${chain('OR', overflows)}, ${hashes}, ${text})` : text;
}

export function printNumber(value: Sql, type: DecimalType, layout: Layout): Sql {
  const { before, dollar, groups, point, scale, after, brackets } = layout;
  if (groups.some((group, index) => isFilled(groups[index - 1]) && !isFilled(group))) {
    throw unsupported('A number format with a group of 9s after a group of 0s', 'Write the later groups with 0 too.');
  }
  const positive = (sign: string | undefined): string => (sign === 'S' ? '+' : sign ? ' ' : '');
  const leading: Signed = [
    (brackets ? '<' : '') + (before ? '-' : '') + (dollar ? '$' : ''),
    (before === 'MI' && !dollar && !groups.length ? '0' : positive(before)) + (dollar ? '$' : ''),
  ];
  const lonePoint = point && !scale ? ' ' : '';
  const trailing: Signed = [
    (after ? '-' : '') + (brackets ? '>' : '') + lonePoint,
    positive(after) + (brackets ? '  ' : '') + lonePoint,
  ];
  const width = groups.join(',').length + (scale ? scale + 1 : 0);
  const digits = digitsText(value, type, layout);
  const signedWidth = brackets
    ? sql`IFF(${value} < 0, ${width + leading[0].length}, ${width + leading[1].length})`
    : width + leading[0].length;
  const padded = dollar
    ? [...bySign(value, leading), sql`LPAD(${digits}, ${width})`]
    : [sql`LPAD(${chain('||', [...bySign(value, leading), digits])}, ${signedWidth})`];
  const text = chain('||', [...padded, ...bySign(value, trailing)]);
  // Zero may print no digit, and then a trailing plus moves left over the blanks.
  const blankZero = after === 'S' && !point && !isFilled(groups.at(-1));
  const zero = `${dollar ? leading[1] : ''}+`.padEnd(leading[1].length + width + trailing[1].length);
  return noted(
    blankZero ? sql`IFF(${value} = 0, ${zero}, ${text})` : text,
    "Snowflake's TO_CHAR would round, keep a blank for the sign and drop trailing zeros. Spark prints # for a number that does not fit.",
  );
}
