import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted, type Operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { SparkflakeError } from '../../syntax/errors.ts';
import { STRING } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import type { Invocation } from '../definition.ts';
import { accepting, bytes, either, text } from '../parameters.ts';

export const textOrBytes = either(text, bytes);

export const isBinary = (value: Typed): boolean => value.type.kind === 'binary';

/** Spark works on bytes only when every argument is binary. Otherwise they all become text. */
export function sameKind(values: readonly Typed[], call: Invocation): Typed[] {
  return values.every(isBinary) ? [...values] : values.map((value) => call.cast(value, STRING));
}

export function notNegative(count: Sql, typed: Typed): Sql {
  if ((constantNumber(typed) ?? -1) >= 0) return count;
  return noted(sql`GREATEST(${count}, 0)`, 'Spark takes a negative count for 0.');
}

/** `value`, or NULL when one of the arguments is. Arguments that cannot be NULL are not tested. */
export function unlessNull(value: Operand, ...args: (readonly [Sql, Typed])[]): Sql {
  return args.reduceRight<Sql>(
    (result, [lowered, typed]) => (typed.nullable ? sql`NVL2(${lowered}, ${result}, NULL)` : result),
    sql`${value}`,
  );
}

/** A constant argument that makes Spark fail once it runs the query. */
export function badConstant(code: string, message: string, suggestion?: string): SparkflakeError {
  return new SparkflakeError('runtime', message, { code, suggestion });
}

/** For a Snowflake function that reads text as its UTF-8 bytes anyway, so that text needs no cast. */
export const bytesOrText = accepting('BINARY', (type) => ['binary', 'string', 'null'].includes(type.kind));

/** JavaScript that defines `utf8Bytes(text)`. Snowflake's engine has no TextEncoder. */
export const UTF8_BYTES = `
const utf8Bytes = (text) => Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));`;

/** JavaScript that defines `utf8Text(bytes)`, which puts U+FFFD in place of each broken sequence as Java does. */
export const UTF8_TEXT = String.raw`
function utf8Text(bytes) {
  const sequences = /[\xc2-\xdf][\x80-\xbf]?|(?:\xe0[\xa0-\xbf]|[\xe1-\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{0,2}|[\x80-\xff]/g;
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('').replace(sequences, (sequence) => {
    try {
      return decodeURIComponent(escape(sequence));
    } catch (broken) {
      return '\ufffd';
    }
  });
}`;
