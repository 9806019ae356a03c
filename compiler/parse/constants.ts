import type { Expression, Literal } from '../plan/expression.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import type { Span } from '../syntax/span.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { parseDate, parseTimestamp, parseTimestampParts } from '../types/literals.ts';
import { simpleString } from '../types/names.ts';
import { call, literal, stringLiteral } from './build.ts';
import type { Cursor } from './cursor.ts';
import { unitsLiteral } from './intervals.ts';
import { stringValue, type Token } from './lexer.ts';
import { identifier } from './names.ts';
import { checkedDecimal } from './types.ts';

const SUFFIXED_INTEGERS: Record<string, readonly [DataType, number]> = {
  Y: [types.BYTE, 8],
  S: [types.SHORT, 16],
  L: [types.LONG, 64],
};

const SMALL_INTEGER = /^(?:0|[1-9]\d{0,8})$/;

/** Days from today. */
const SPECIAL_DAYS: Record<string, number> = { YESTERDAY: -1, TODAY: 0, TOMORROW: 1 };

const DATETIME_TYPES: Record<string, DataType> = {
  DATE: types.DATE,
  TIMESTAMP: types.TIMESTAMP,
  TIMESTAMP_LTZ: types.TIMESTAMP,
  TIMESTAMP_NTZ: types.TIMESTAMP_NTZ,
};

export function quotedText(cursor: Cursor): string {
  return cursor.token.kind === 'string' ? stringValue(cursor.next()) : cursor.fail('a string');
}

export function wholeNumber(cursor: Cursor): number {
  return /^\d+$/.test(cursor.token.text) ? Number(cursor.next().text) : cursor.fail('a whole number');
}

/** Strings side by side are one string. */
export function stringConstant(cursor: Cursor): Literal {
  const first = cursor.token;
  let value = '';
  while (cursor.token.kind === 'string') value += stringValue(cursor.next());
  return stringLiteral(value, cursor.from(first));
}

function decimalConstant(cursor: Cursor, first: Token, text: string): Literal {
  const [, sign, whole = '', fraction = '', exponent = '0'] = /^(-?)(\d*)\.?(\d*)(?:E(.+))?$/.exec(text)!;
  const unscaled = (whole + fraction).replace(/^0+(?=\d)/, '');
  const shift = Number(exponent) - fraction.length;
  const scale = Math.max(0, -shift);
  const type = checkedDecimal(cursor, first, Math.max(unscaled.length + Math.max(0, shift), scale), scale);
  const size = BigInt(unscaled) * 10n ** BigInt(Math.max(0, shift));
  const digits = String(size).padStart(scale + 1, '0');
  const value = scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits;
  return literal(type, size ? sign + value : value, cursor.from(first));
}

/** A number, with the minus sign that stands before it. */
export function numberConstant(cursor: Cursor): Literal {
  const first = cursor.token;
  if (SMALL_INTEGER.test(first.text)) return literal(types.INT, cursor.next().text, cursor.from(first));
  const written = (cursor.accept('-') ? '-' : '') + cursor.next().text.toUpperCase();
  const suffix = /(BD|[DFLSY])?$/.exec(written)![0];
  const text = written.slice(0, written.length - suffix.length);
  const span = cursor.from(first);
  const outOfRange = (type: DataType): never =>
    cursor.reject(first, `${text} is outside the range of ${simpleString(type)}.`, 'INVALID_NUMERIC_LITERAL_RANGE');

  if (suffix === 'F' || suffix === 'D' || (!suffix && text.includes('E'))) {
    const [type, value] = [suffix === 'F' ? types.FLOAT : types.DOUBLE, Number(text)];
    if (!Number.isFinite(suffix === 'F' ? Math.fround(value) : value)) outOfRange(type);
    return literal(type, Object.is(value, -0) ? '-0.0' : String(value), span);
  }
  if (suffix === 'BD' || text.includes('.')) return decimalConstant(cursor, first, text);
  const value = BigInt(text);
  const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value;
  const [type, bits] = SUFFIXED_INTEGERS[suffix] ?? (fits(32) ? [types.INT, 32] : [types.LONG, 64]);
  if (fits(bits)) return literal(type, String(value), span);
  return suffix ? outOfRange(type) : decimalConstant(cursor, first, text);
}

/** `now`, `today`, a time of day and the like depend on the clock, so they are expressions. */
function relativeDatetime(text: string, type: DataType, span: Span): Expression | undefined {
  const cast = (child: Expression, to = type): Expression => ({ kind: 'cast', child, type: to, span });
  const word = text.trim().toUpperCase();
  const today = call('current_date', [], span);
  if (word === 'NOW') return cast(call('current_timestamp', [], span));
  const days = SPECIAL_DAYS[word];
  if (days !== undefined)
    return cast(days ? call('date_add', [today, literal(types.INT, `${days}`, span)], span) : today);
  const parts = type.kind === 'timestamp' ? parseTimestampParts(text) : undefined;
  if (!parts) return undefined;
  const time = stringLiteral(` ${parts.time}${parts.zone ? ` ${parts.zone}` : ''}`, span);
  return cast(call('concat', [cast(today, types.STRING), time], span));
}

function datetimeConstant(text: string, type: DataType, span: Span): Expression | undefined {
  const fixed = text.trim().toUpperCase() === 'EPOCH' ? '1970-01-01 00:00:00Z' : text;
  const kind = type.kind === 'timestamp' ? 'timestamp' : 'timestampNtz';
  const value = type.kind === 'date' ? parseDate(fixed) : parseTimestamp(fixed, kind);
  return value === undefined ? relativeDatetime(text, type, span) : literal(type, value, span);
}

/** `DATE '2024-01-31'`, `X'1F'` and `INTERVAL '1 day'`. */
export function typedConstant(cursor: Cursor): Expression {
  const first = cursor.token;
  const name = identifier(cursor).toUpperCase();
  const text = quotedText(cursor);
  const span = cursor.from(first);
  const invalid = (): never =>
    cursor.reject(first, `'${text}' is not a valid ${name} literal.`, 'INVALID_TYPED_LITERAL');
  const type = DATETIME_TYPES[name];
  if (type) return datetimeConstant(text, type, span) ?? invalid();
  if (name === 'INTERVAL') return unitsLiteral(cursor, first, text) ?? invalid();
  if (name === 'TIME') cursor.refuse(first, 'The type TIME', 'Spark 3.5 lacks it. Keep the value as a STRING.');
  if (name !== 'X') {
    const suggestion = 'Is an operator or a comma missing? A literal may be a DATE, TIMESTAMP, INTERVAL or X.';
    cursor.reject(first, `There are no literals of the type "${name}".`, 'UNSUPPORTED_TYPED_LITERAL', { suggestion });
  }
  if (!/^[\da-f]*$/i.test(text)) invalid();
  return literal(types.BINARY, (text.length % 2 ? '0' : '') + text.toUpperCase(), span);
}

/** `?` or `:name`. */
export function parameter(cursor: Cursor): Expression {
  const first = cursor.next();
  const { parameters = {} } = cursor.options;
  const named = first.key === ':';
  const key = named ? identifier(cursor) : String(cursor.positionalParameters++);
  const span = cursor.from(first);
  if (named !== Array.isArray(parameters) && Object.hasOwn(parameters, key)) {
    return { ...(parameters as Record<string, Expression>)[key]!, span };
  }
  const marker = named ? `:${key}` : `? number ${cursor.positionalParameters}`;
  const suggestion = `Pass it as in spark.sql(query, args=${named ? `{"${key}": 1}` : '[1]'}).`;
  const details = { code: 'UNBOUND_SQL_PARAMETER', suggestion, span };
  throw new SparkflakeError('analysis', `The parameter ${marker} has no value.`, details);
}
