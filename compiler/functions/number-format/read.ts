import type { Sql } from '../../snowflake/ast.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import type { Layout } from './layout.ts';

const SIGNS: Readonly<Record<string, string>> = { S: '[+-]?', MI: '-?' };

/** Spark skips blanks among the digits, and nowhere else. */
const digits = (fewest: number, most: number): string => `( *\\d){${fewest},${most}} *`;

/** Groups are matched from the right, and those on the left may be missing unless they start with 0. */
function wholePattern(groups: readonly string[]): string {
  return groups.reduce((pattern, group, index) => {
    const own = digits(group.startsWith('0') ? group.length : 0, group.length);
    if (index === 0) return own;
    const isRequired = groups.slice(0, index).some((earlier) => earlier.startsWith('0'));
    return isRequired ? `${pattern},${own}` : `(${pattern},)?${own}`;
  }, '');
}

function pattern({ before = '', dollar, groups, point, scale, after = '', brackets }: Layout): string {
  const fraction = !point ? '' : `(\\.${scale ? digits(0, scale) : ''})?`;
  const plain = (SIGNS[before] ?? '') + (dollar ? '\\$' : '') + wholePattern(groups) + fraction + (SIGNS[after] ?? '');
  return brackets ? `${plain}|<${plain}>` : plain;
}

/** NULL where the text does not match. */
export function readNumber(text: Sql, layout: Layout): Sql {
  const { before, after, brackets, type } = layout;
  const isPlain = !after && !brackets;
  const kept = sql`REGEXP_REPLACE(${text}, ${isPlain && before ? '[^0-9.-]' : '[^0-9.]'})`;
  const size = sql`TRY_TO_NUMBER(${kept}, ${type.precision}, ${type.scale})`;
  const value = isPlain ? size : sql`IFF(REGEXP_COUNT(${text}, '[<-]') % 2 = 1, -1, 1) * ${size}`;
  return noted(
    sql`IFF(REGEXP_LIKE(${text}, ${pattern(layout)}), ${value}, NULL)`,
    "Snowflake's TO_NUMBER takes such formats too, but accepts other text than Spark, so the shape is checked first.",
  );
}
