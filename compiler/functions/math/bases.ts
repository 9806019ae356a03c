import { unsigned } from '../../casts/integers.ts';
import { sql } from '../../snowflake/template.ts';
import { BINARY, LONG, STRING } from '../../types/data-type.ts';
import { bitsText } from '../bitwise/index.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { helper } from '../helpers.ts';
import { bytes, either, int, long, text } from '../parameters.ts';

const convertBase = helper({
  name: 'SPARK_CONV',
  parameters: { NUM: 'VARCHAR', FROM_BASE: 'FLOAT', TO_BASE: 'FLOAT', ANSI: 'BOOLEAN' },
  returns: 'VARCHAR',
  why: 'Snowflake reads and prints numbers in bases 10 and 16 only.',
  body: `
const text = NUM.replace(/^ +| +$/g, '');
const base = Math.abs(TO_BASE);
if (!text || FROM_BASE < 2 || FROM_BASE > 36 || base < 2 || base > 36) return null;
const negative = text[0] === '-';
const [zero, limit] = [BigInt(0), BigInt('0xFFFFFFFFFFFFFFFF')];
let value = zero;
for (const character of text.slice(negative ? 1 : 0)) {
  const digit = parseInt(character, FROM_BASE);
  if (isNaN(digit)) break;
  value = value * BigInt(FROM_BASE) + BigInt(digit);
  if (value <= limit) continue;
  if (ANSI) throw new Error('[ARITHMETIC_OVERFLOW] Overflow in function conv().');
  value = limit;
}
// Spark works in 64 bits, which a negative base reads with a sign.
const signed = BigInt.asIntN(64, value);
if (TO_BASE > 0 && negative) value = signed < zero ? limit : BigInt.asUintN(64, -value);
if (TO_BASE > 0) return value.toString(base).toUpperCase();
return (negative || signed < zero ? '-' : '') + (signed < zero ? -signed : signed).toString(base).toUpperCase();`,
});

export const baseFunctions: Family = {
  bin: scalar({
    help: "A whole number in base 2. A negative one shows its 64 bits in two's complement.",
    args: { expr: long },
    returns: STRING,
    sql: ({ expr }, { args }) => sql`REGEXP_REPLACE(${bitsText(expr, args.expr.nullable)}, '^0+(.)', '\1')`,
  }),
  hex: scalar({
    help: 'A whole number, or the bytes of text or a binary, in hexadecimal.',
    args: { expr: either(long, bytes, text) },
    returns: STRING,
    sql: ({ expr }, { args }) =>
      args.expr.type.kind === 'long'
        ? sql`TO_CHAR(${unsigned(expr, LONG)}, 'FMXXXXXXXXXXXXXXXX')`
        : sql`HEX_ENCODE(${expr})`,
  }),
  unhex: scalar({
    help: 'The bytes that hexadecimal text spells, or NULL if it is not hexadecimal.',
    args: { expr: text },
    returns: BINARY,
    nullable: true,
    sql: ({ expr }) => sql`TRY_HEX_DECODE_BINARY(IFF(LENGTH(${expr}) % 2 = 1, '0', '') || ${expr})`,
    note: 'Spark puts a zero before an odd number of digits.',
  }),
  conv: scalar({
    help: 'A number in one base, from 2 to 36, written in another.',
    args: { num: text, from_base: int, to_base: int },
    returns: STRING,
    nullable: true,
    sql: ({ num, from_base, to_base }, { call }) => convertBase(num, from_base, to_base, call.settings.ansi),
  }),
};
