import { constant, literal } from '../../analyze/nodes.ts';
import { call } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BINARY, INT, STRING } from '../../types/data-type.ts';
import { constantText } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { array, int, optional, text, withDefault } from '../parameters.ts';
import { isBinary, notNegative, sameKind, textOrBytes } from './shared.ts';

function ofText(name: string, help: string): FunctionDefinition {
  return scalar({ help, args: { str: text }, returns: STRING, sql: ({ str }) => call(name, str) });
}

function measure(name: string, help: string): FunctionDefinition {
  return scalar({ help, args: { expr: textOrBytes }, returns: INT, sql: ({ expr }) => call(name, expr) });
}

function trimmed(name: string, side: string, where: string): FunctionDefinition {
  const help = `Removes spaces, or the given characters, from ${where} of the text.`;
  return overloaded(
    scalar({ help, args: { str: text }, returns: STRING, sql: ({ str }) => call(name, str) }),
    scalar({
      help,
      args: { trimStr: text, str: text },
      returns: STRING,
      label: ({ trimStr, str }) => `TRIM(${side} ${trimStr.label} FROM ${str.label})`,
      sql: ({ trimStr, str }) => call(name, str, trimStr),
    }),
  );
}

function padded(name: string, side: string): FunctionDefinition {
  return scalar({
    help: `Pads text or a binary value on the ${side} to a length, or cuts it to that length.`,
    args: { str: textOrBytes, len: int, pad: optional(textOrBytes) },
    prepare(args, call) {
      const filler = args.pad ?? (isBinary(args.str) ? literal(BINARY, '00') : constant(' '));
      const [str, pad] = sameKind([args.str, filler], call);
      return { str: str!, len: args.len, pad };
    },
    returns: ({ str }) => str.type,
    sql: ({ str, len, pad }, { args }) =>
      call(name, str, notNegative(len, args.len), constantText(args.pad) === ' ' ? undefined : pad),
  });
}

const upper = ofText('UPPER', 'The text in upper case.');
const lower = ofText('LOWER', 'The text in lower case.');
const length = measure('LENGTH', 'The number of characters in text, or of bytes in a binary value.');
const BTRIM_HELP = 'Removes spaces, or the given characters, from both ends of the text.';

export const basicStrings: Family = {
  upper,
  ucase: upper,
  lower,
  lcase: lower,
  initcap: scalar({
    help: 'Starts each word with a capital letter and puts the rest in lower case.',
    args: { str: text },
    returns: STRING,
    sql: ({ str }) => sql`INITCAP(${str}, ' ')`,
    note: 'In Spark only a space starts a word. By default in Snowflake, most punctuation does too.',
  }),
  length,
  len: length,
  char_length: length,
  character_length: length,
  octet_length: measure('OCTET_LENGTH', 'The number of bytes in text or a binary value.'),
  bit_length: measure('BIT_LENGTH', 'The number of bits in text or a binary value.'),
  trim: trimmed('TRIM', 'BOTH', 'both ends'),
  ltrim: trimmed('LTRIM', 'LEADING', 'the start'),
  rtrim: trimmed('RTRIM', 'TRAILING', 'the end'),
  btrim: overloaded(
    ofText('TRIM', BTRIM_HELP),
    scalar({
      help: BTRIM_HELP,
      args: { str: text, trimStr: text },
      returns: STRING,
      sql: ({ str, trimStr }) => sql`TRIM(${str}, ${trimStr})`,
    }),
  ),
  lpad: padded('LPAD', 'left'),
  rpad: padded('RPAD', 'right'),
  repeat: scalar({
    help: 'The text, repeated a number of times.',
    args: { str: text, n: int },
    returns: STRING,
    sql: ({ str, n }, { args }) => sql`REPEAT(${str}, ${notNegative(n, args.n)})`,
  }),
  space: scalar({
    help: 'A number of spaces.',
    args: { n: int },
    returns: STRING,
    sql: ({ n }, { args }) => sql`SPACE(${notNegative(n, args.n)})`,
  }),
  replace: scalar({
    help: 'Replaces every occurrence of some text.',
    args: { str: text, search: text, replace: withDefault(text, '') },
    returns: STRING,
    sql: ({ str, search, replace }) => sql`REPLACE(${str}, ${search}, ${replace})`,
  }),
  reverse: overloaded(
    ofText('REVERSE', 'The characters of text, or the items of an array, in reverse order.'),
    scalar({
      help: 'The items of an array in reverse order.',
      args: { array },
      returns: ({ array }) => array.type,
      sql: ({ array }) => sql`ARRAY_REVERSE(${array})`,
    }),
  ),
};
