import { typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, failIf, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BINARY, STRING } from '../../types/data-type.ts';
import { constantText, requireConstant } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { foldable, optional, text } from '../parameters.ts';
import { callText } from '../signature.ts';
import { bytesOrText, isBinary } from './shared.ts';

const DIGIT = '[A-Za-z0-9+/]';
const BASE64 = `(${DIGIT}{4})*(${DIGIT}{2}(==)?|${DIGIT}{3}=?)?`;
const PADDED_BASE64 = new RegExp(`^(${DIGIT}{4})*(${DIGIT}{2}==|${DIGIT}{3}=)?$`);
const BYTES_PER_LINE = 57;

const MALFORMED = 'CONVERSION_INVALID_INPUT';

function fitsOneLine(value: Typed): boolean {
  const known = constantText(value);
  if (known === undefined) return false;
  return (isBinary(value) ? known.length / 2 : new TextEncoder().encode(known).length) <= BYTES_PER_LINE;
}

/** What Spark skips in Base64 text, and what it does not allow inside or after the padding. */
const LENIENT = { skipped: '[^A-Za-z0-9+/=]', barred: '=[^=]+=' };
const STRICT = { skipped: '[[:space:]]', barred: '=[[:space:]]' };

function fromBase64(str: Sql, typed: Typed, rules: typeof STRICT, tries: boolean): Sql {
  if (PADDED_BASE64.test(constantText(typed) ?? '?')) return sql`BASE64_DECODE_BINARY(${str})`;
  const clean = sql`REGEXP_REPLACE(${str}, ${rules.skipped})`;
  const isInvalid = sql`NOT REGEXP_LIKE(${clean}, ${BASE64}) OR REGEXP_INSTR(${str}, ${rules.barred}) > 0`;
  const decoded = noted(
    sql`TRY_BASE64_DECODE_BINARY(RPAD(${clean}, CEIL(LENGTH(${clean}) / 4) * 4, '='))`,
    'Spark skips line breaks in Base64 text and does not need its padding.',
  );
  return tries
    ? sql`IFF(${isInvalid}, NULL, ${decoded})`
    : failIf(isInvalid, MALFORMED, 'The text is not Base64.', decoded);
}

function fromHex(str: Sql, typed: Typed, tries: boolean): Sql {
  const isEven = (constantText(typed) ?? '?').length % 2 === 0;
  const digits = isEven
    ? str
    : noted(sql`LPAD(${str}, CEIL(LENGTH(${str}) / 2) * 2, '0')`, 'Spark puts a 0 before an odd number of digits.');
  return tries ? sql`TRY_TO_BINARY(${digits}, 'HEX')` : sql`TO_BINARY(${digits}, 'HEX')`;
}

const fromUtf8 = (str: Sql): Sql => sql`TO_BINARY(${str}, 'UTF-8')`;

const READERS = new Map<string, (str: Sql, typed: Typed, tries: boolean) => Sql>([
  ['hex', fromHex],
  ['base64', (str, typed, tries) => fromBase64(str, typed, STRICT, tries)],
  ['utf-8', fromUtf8],
  ['utf8', fromUtf8],
]);

function formatOf(fmt: Typed | undefined): string | undefined {
  const value = fmt ? requireConstant(fmt, 'The format of to_binary') : 'hex';
  return typeof value === 'string' ? value.toLowerCase() : undefined;
}

function toBinary(tries: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { str: text, fmt: optional(foldable(text)) },
    prepare(args, call) {
      if (tries || READERS.has(formatOf(args.fmt) ?? 'hex')) return args;
      throw typeMismatch('INVALID_ARG_VALUE', callText(call), "The format must be 'hex', 'utf-8', 'utf8' or 'base64'.");
    },
    returns: BINARY,
    nullable: ({ str, fmt }) => tries || str.nullable || (formatOf(fmt) ?? 'hex') === 'hex',
    sql: ({ str }, { args }) => READERS.get(formatOf(args.fmt) ?? '')?.(str, args.str, tries) ?? cast(NULL, 'BINARY'),
  });
}

export const binaryText: Family = {
  base64: scalar({
    help: 'A binary value as Base64 text, in lines of 76 characters.',
    args: { bin: bytesOrText },
    returns: STRING,
    sql({ bin }, { args, call }) {
      const encoded = sql`BASE64_ENCODE(${bin})`;
      if (fitsOneLine(args.bin) || call.settings.conf.get('spark.sql.chunkBase64String.enabled') === 'false') {
        return encoded;
      }
      return noted(
        sql`RTRIM(REGEXP_REPLACE(${encoded}, '(.{76})', ${'\\1\r\n'}), ${'\r\n'})`,
        'Spark breaks Base64 text with CR LF after every 76 characters.',
      );
    },
  }),
  unbase64: scalar({
    help: 'The bytes that Base64 text stands for. Characters outside its alphabet are skipped.',
    args: { str: text },
    returns: BINARY,
    sql: ({ str }, { args }) => fromBase64(str, args.str, LENIENT, false),
  }),
  to_binary: toBinary(false, "Reads text as bytes, in the format 'hex' (the default), 'utf-8' or 'base64'."),
  try_to_binary: toBinary(true, 'Like to_binary, but gives NULL for text that it cannot read.'),
};
