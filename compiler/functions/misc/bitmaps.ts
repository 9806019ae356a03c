import { sql } from '../../snowflake/template.ts';
import { LONG } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { bytes, long, strictly } from '../parameters.ts';

/** For each bit of a hexadecimal digit, the digits that have it set. */
const DIGITS_WITH_BIT = ['[13579BDF]', '[2367ABEF]', '[4-7C-F]', '[89A-F]'];

export const bitmapFunctions: Family = {
  bitmap_bit_position: scalar({
    help: 'The bit that stands for a number in its bucket of 32,768.',
    args: { child: long },
    returns: LONG,
    sql: ({ child }) => sql`IFF(${child} > 0, ${child} - 1, -${child}) % 32768`,
  }),
  bitmap_bucket_number: scalar({
    help: 'The bucket of 32,768 that a number falls in.',
    args: { child: long },
    returns: LONG,
    sql: ({ child }) => sql`IFF(${child} > 0, CEIL(${child} / 32768), TRUNC(${child} / 32768))`,
  }),
  bitmap_count: scalar({
    help: 'How many bits of a bitmap are set.',
    args: { child: strictly(bytes) },
    returns: LONG,
    sql: ({ child }) =>
      DIGITS_WITH_BIT.map((digits) => sql`REGEXP_COUNT(HEX_ENCODE(${child}), ${digits})`).reduce(
        (a, b) => sql`${a} + ${b}`,
      ),
    note: "Snowflake's BITMAP_COUNT reads only Snowflake's own bitmap format.",
  }),
};
