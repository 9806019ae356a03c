import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { STRING } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { int, text, withDefault } from '../parameters.ts';
import { textOrBytes } from './shared.ts';

const TO_THE_END = 2 ** 31 - 1;

const substring = scalar({
  help: 'Part of text or a binary value. Positions count from 1, or from the end when negative.',
  args: { str: textOrBytes, pos: int, len: withDefault(int, TO_THE_END) },
  returns: ({ str }) => str.type,
  sql({ str, pos, len }, { args }) {
    const [start, length] = [constantNumber(args.pos), constantNumber(args.len)];
    const part = sql`SUBSTR(${str}, ${pos}, ${length === TO_THE_END ? undefined : len})`;
    if ((start ?? -1) >= 0 || length === 1) return part;
    if (start !== undefined && length !== undefined && length >= -start) return sql`RIGHT(${str}, ${-start})`;
    const overlap = length === TO_THE_END ? str : sql`LEFT(${str}, LENGTH(${str}) + ${pos} + ${len})`;
    return noted(
      sql`IFF(${pos} < -LENGTH(${str}), ${overlap}, ${part})`,
      'When a negative position lies before the start, Spark keeps the part that overlaps the text. SUBSTR gives nothing.',
    );
  },
});

export const substrings: Family = {
  substring,
  substr: substring,
  left: scalar({
    help: 'The first characters of text, or bytes of a binary value.',
    args: { str: textOrBytes, len: int },
    returns: ({ str }) => str.type,
    sql: ({ str, len }) => sql`LEFT(${str}, ${len})`,
  }),
  right: scalar({
    help: 'The last characters of text.',
    args: { str: text, len: int },
    returns: STRING,
    nullable: true,
    sql: ({ str, len }) => sql`RIGHT(${str}, ${len})`,
  }),
};
