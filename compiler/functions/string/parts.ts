import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, failIf, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { INT, STRING } from '../../types/data-type.ts';
import { constantNumber, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { helper } from '../helpers.ts';
import { int, text, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';
import { toVariant } from '../stored.ts';
import { textOrBytes, unlessNull } from './shared.ts';

const substringIndex = helper({
  name: 'SPARK_SUBSTRING_INDEX',
  parameters: { STR: 'VARCHAR', DELIM: 'VARCHAR', N: 'FLOAT' },
  returns: 'VARCHAR',
  why: 'Spark counts occurrences of the delimiter that overlap each other, which SPLIT cannot.',
  body: `
if (DELIM === '' || N === 0) return '';
const starts = [];
for (let at = STR.indexOf(DELIM); at >= 0; at = STR.indexOf(DELIM, at + 1)) starts.push(at);
if (Math.abs(N) > starts.length) return STR;
return N > 0 ? STR.slice(0, starts[N - 1]) : STR.slice(starts[starts.length + N] + DELIM.length);`,
});

const canOverlap = (delimiter: string): boolean =>
  delimiter.split('').some((_, index) => index > 0 && delimiter.startsWith(delimiter.slice(index)));

function outerParts(str: Sql, delim: Sql, count: Sql, known: number | undefined): Sql {
  const parts = sql`SPLIT(${str}, ${delim})`;
  const size = sql`ARRAY_SIZE(${parts})`;
  const first = sql`ARRAY_SLICE(${parts}, 0, ${count})`;
  const skipped = known === undefined ? sql`${size} + ${count}` : sql`${size} - ${-known}`;
  const last = sql`ARRAY_SLICE(${parts}, GREATEST(${skipped}, 0), ${size})`;
  const kept = known === undefined ? sql`IFF(${count} < 0, ${last}, ${first})` : known < 0 ? last : first;
  return sql`ARRAY_TO_STRING(${kept}, ${delim})`;
}

export const stringParts: Family = {
  split_part: scalar({
    help: 'One part of text that is split at a delimiter. Parts count from 1, or from the end when negative.',
    args: { str: text, delimiter: text, partNum: int },
    returns: STRING,
    nullable: true,
    sql({ str, delimiter, partNum }, { args }) {
      const part = sql`SPLIT_PART(${str}, ${delimiter}, ${partNum})`;
      if (constantNumber(args.partNum)) return part;
      const isZero = sql`${partNum} = 0 AND ${part} IS NOT NULL`;
      return failIf(isZero, 'INVALID_INDEX_OF_ZERO', 'The index 0 is invalid. The first part has the index 1.', part);
    },
  }),
  substring_index: scalar({
    help: 'The text before the nth delimiter, or after the nth from the end when the count is negative.',
    args: { str: text, delim: text, count: int },
    returns: STRING,
    sql({ str, delim, count }, { args }) {
      const [delimiter, known] = [constantText(args.delim), constantNumber(args.count)];
      if (!delimiter || (canOverlap(delimiter) && known !== 1)) return substringIndex(str, delim, cast(count, 'FLOAT'));
      if (known === 1 || known === -1) return sql`SPLIT_PART(${str}, ${delim}, ${count})`;
      return outerParts(str, delim, count, known);
    },
  }),
  find_in_set: scalar({
    help: 'The position of text in a list with commas between its items, counting from 1, or 0.',
    args: { str: text, str_array: text },
    returns: INT,
    sql({ str, str_array: list }, { args }) {
      const position = sql`COALESCE(ARRAY_POSITION(${toVariant(str)}, SPLIT(${list}, ',')) + 1, 0)`;
      return unlessNull(position, [str, args.str], [list, args.str_array]);
    },
  }),
  overlay: scalar({
    help: 'Writes over part of text or a binary value, from a position and for a length.',
    args: { input: textOrBytes, replace: textOrBytes, pos: int, len: withDefault(int, -1) },
    prepare(args, call) {
      if (args.input.type.kind === args.replace.type.kind) return args;
      const problem = `The inputs must both be text or both be binary, but they are ${typeList([args.input, args.replace])}.`;
      throw typeMismatch('DATA_DIFF_TYPES', callText(call), problem);
    },
    returns: ({ input }) => input.type,
    sql({ input, replace, pos, len }, { args }) {
      const [start, length] = [constantNumber(args.pos), constantNumber(args.len)];
      const own = sql`LENGTH(${replace})`;
      const skipped = length === undefined ? sql`IFF(${len} < 0, ${own}, ${len})` : length < 0 ? own : len;
      const resume = start !== undefined && skipped === len ? operand(start + length!) : sql`${pos} + ${skipped}`;
      const tail = sql`SUBSTR(${input}, ${(start ?? -1) >= 0 ? resume : sql`GREATEST(${resume}, -LENGTH(${input}))`})`;
      return noted(
        sql`LEFT(${input}, ${start === undefined ? sql`${pos} - 1` : start - 1}) || ${replace} || ${tail}`,
        'INSERT in Snowflake is only defined for a position and a length that lie within the text.',
      );
    },
  }),
};
