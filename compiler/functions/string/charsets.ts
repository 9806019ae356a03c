import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import { BINARY, BOOLEAN, STRING } from '../../types/data-type.ts';
import { constantText } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { helper } from '../helpers.ts';
import { bytes, text } from '../parameters.ts';
import { decodeCases } from './choose.ts';
import { isBinary, textOrBytes, unlessNull, UTF8_BYTES, UTF8_TEXT } from './shared.ts';

const CHARSETS = 'US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE, UTF-32, UTF-32BE or UTF-32LE';
const KNOWN_CHARSET = /^(?:(?:US-)?ASCII|ISO-8859-1|LATIN1|UTF-?8|UTF-(16|32)(BE|LE)?)$/i;
const why = 'Snowflake converts between text and bytes only as UTF-8.';

const READ_CHARSET = `
const charset = ${String(KNOWN_CHARSET)}.exec(CHARSET);
if (!charset) throw new Error('[UNSUPPORTED_FEATURE] The charset ' + CHARSET + ' is not ${CHARSETS}.');
const width = charset[1] ? charset[1] / 8 : 1;
const highest = /ASCII/i.test(CHARSET) ? 0x7f : 0xff;
let isLittleEndian = /LE$/i.test(CHARSET);`;

const encodeText = helper({
  name: 'SPARK_ENCODE',
  parameters: { STR: 'VARCHAR', CHARSET: 'VARCHAR' },
  returns: 'BINARY',
  why,
  body: String.raw`${UTF8_BYTES}${READ_CHARSET}
if (/^UTF-?8/i.test(CHARSET)) return Uint8Array.from(utf8Bytes(STR));
const marked = STR && /^UTF-16$/i.test(CHARSET) ? '\ufeff' + STR : STR;
const codes = Array.from(width === 2 ? marked.split('') : marked, (unit) => unit.codePointAt(0));
if (width === 1) return Uint8Array.from(codes, (code) => (code > highest ? 0x3f : code));
const view = new DataView(new ArrayBuffer(codes.length * width));
codes.forEach((code, index) => view[width === 2 ? 'setUint16' : 'setUint32'](index * width, code, isLittleEndian));
return new Uint8Array(view.buffer);`,
});

const decodeBytes = helper({
  name: 'SPARK_DECODE',
  parameters: { BIN: 'BINARY', CHARSET: 'VARCHAR' },
  returns: 'VARCHAR',
  why: 'Snowflake converts bytes to text only when they are valid UTF-8.',
  body: String.raw`${UTF8_TEXT}${READ_CHARSET}
if (/^UTF-?8/i.test(CHARSET)) return utf8Text(BIN);
if (width === 1) return Array.from(BIN, (byte) => String.fromCharCode(byte > highest ? 0xfffd : byte)).join('');
const view = new DataView(Uint8Array.from(BIN).buffer);
const unitAt = (at, littleEndian) => view[width === 2 ? 'getUint16' : 'getUint32'](at, littleEndian);
const hasMark = (littleEndian) => BIN.length >= width && unitAt(0, littleEndian) === 0xfeff;
if (!charset[2]) isLittleEndian = hasMark(true);
let result = '';
for (let at = (!charset[2] || width === 4) && hasMark(isLittleEndian) ? width : 0; at < BIN.length; at += width) {
  const code = at + width <= BIN.length ? unitAt(at, isLittleEndian) : Infinity;
  result += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
}
// Half of a surrogate pair spoils the unit after it too.
return result.replace(/[\ud800-\udbff][^]?|[\udc00-\udfff]/g, (units) => (units.codePointAt(0) > 0xffff ? units : '\ufffd'));`,
});

const isUtf8 = (charset: Typed): boolean => /^UTF-?8$/i.test(constantText(charset) ?? '');

function checkCharset<Args extends { readonly charset: Typed }>(args: Args): Args {
  const name = constantText(args.charset);
  if (name === undefined || KNOWN_CHARSET.test(name)) return args;
  throw unsupported(`The charset '${name}'`, `Use ${CHARSETS}.`, args.charset.span);
}

/** Snowflake's text is always valid UTF-8, so only bytes need checking: a cast to text would fail first. */
function uncast({ str }: { str: Typed }): { str: Typed } {
  const source = str.kind === 'call' && str.function.startsWith('cast') ? str.args[0] : undefined;
  return { str: source && isBinary(source) ? { ...source, label: str.label } : str };
}

const validText = (bin: Sql): Sql => sql`TRY_HEX_DECODE_STRING(HEX_ENCODE(${bin}))`;

function repair(help: string, fromBytes: (bin: Sql) => Sql): FunctionDefinition {
  return scalar({
    help,
    since: 4,
    args: { str: textOrBytes },
    prepare: uncast,
    returns: STRING,
    nullable: true,
    sql: ({ str }, { args }) =>
      isBinary(args.str) ? fromBytes(str) : noted(str, 'Text in Snowflake is always valid UTF-8.'),
  });
}

export const charsets: Family = {
  encode: scalar({
    help: 'The bytes of text in a charset.',
    args: { str: text, charset: text },
    prepare: checkCharset,
    returns: BINARY,
    sql: ({ str, charset }, { args }) =>
      isUtf8(args.charset) ? sql`TO_BINARY(${str}, 'UTF-8')` : encodeText(str, charset),
  }),
  decode: overloaded(
    scalar({
      help: 'Reads bytes as text in a charset. With three arguments or more, picks the result that follows a matching value.',
      args: { bin: bytes, charset: text },
      prepare: checkCharset,
      returns: STRING,
      sql({ bin, charset }, { args }) {
        if (!isUtf8(args.charset)) return decodeBytes(bin, charset);
        const note =
          'This fails on bytes that are not UTF-8, which Spark 3.5 replaces with U+FFFD. make_valid_utf8 does that.';
        return noted(sql`TO_VARCHAR(${bin}, 'UTF-8')`, note);
      },
    }),
    decodeCases,
  ),
  is_valid_utf8: scalar({
    help: 'Whether the bytes are valid UTF-8.',
    since: 4,
    args: { str: textOrBytes },
    prepare: uncast,
    returns: BOOLEAN,
    nullable: true,
    sql: ({ str }, { args }) =>
      unlessNull(sql`${isBinary(args.str) ? validText(str) : str} IS NOT NULL`, [str, args.str]),
  }),
  make_valid_utf8: repair('The bytes as text, with U+FFFD in place of what is not UTF-8.', (bin) =>
    decodeBytes(bin, 'UTF-8'),
  ),
  try_validate_utf8: repair('The bytes as text, or NULL if they are not valid UTF-8.', validText),
  validate_utf8: repair('The bytes as text, or an error if they are not valid UTF-8.', (bin) => {
    const isInvalid = sql`${bin} IS NOT NULL AND ${validText(bin)} IS NULL`;
    return failIf(isInvalid, 'INVALID_UTF8_STRING', 'The bytes are not valid UTF-8.', validText(bin));
  }),
};
