import { nearest } from '../syntax/suggest.ts';
import * as types from '../types/data-type.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { IntervalType } from '../types/literals.ts';
import { quotedText, wholeNumber } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { words, type Token } from './lexer.ts';
import { identifier } from './names.ts';

const PLAIN_TYPES: Record<string, DataType> = {
  BOOLEAN: types.BOOLEAN,
  TINYINT: types.BYTE,
  BYTE: types.BYTE,
  SMALLINT: types.SHORT,
  SHORT: types.SHORT,
  INT: types.INT,
  INTEGER: types.INT,
  BIGINT: types.LONG,
  LONG: types.LONG,
  FLOAT: types.FLOAT,
  REAL: types.FLOAT,
  DOUBLE: types.DOUBLE,
  STRING: types.STRING,
  BINARY: types.BINARY,
  DATE: types.DATE,
  TIMESTAMP: types.TIMESTAMP,
  TIMESTAMP_LTZ: types.TIMESTAMP,
  TIMESTAMP_NTZ: types.TIMESTAMP_NTZ,
  VARIANT: types.VARIANT,
  VOID: types.NULL_TYPE,
};

/** What Spark calls the types of other dialects. */
const FOREIGN_TYPES: Record<string, string> = {
  NUMBER: 'DECIMAL',
  TEXT: 'STRING',
  STR: 'STRING',
  BOOL: 'BOOLEAN',
  DATETIME: 'TIMESTAMP_NTZ',
  TIMESTAMP_TZ: 'TIMESTAMP',
  OBJECT: 'MAP or STRUCT',
};

const NESTED_EXAMPLES: Record<string, string> = {
  ARRAY: 'ARRAY<INT>',
  MAP: 'MAP<STRING, INT>',
  STRUCT: 'STRUCT<a: INT>',
};
const NEWER_TYPES = words('TIME GEOMETRY GEOGRAPHY');
const MAX_PRECISION = 38;

/** The fields that may follow TO. */
const INTERVAL_ENDS: Record<string, readonly string[]> = {
  YEAR: ['MONTH'],
  MONTH: [],
  DAY: ['HOUR', 'MINUTE', 'SECOND'],
  HOUR: ['MINUTE', 'SECOND'],
  MINUTE: ['SECOND'],
  SECOND: [],
};

/** `DAY` or `DAY TO SECOND`. */
export function intervalFields(cursor: Cursor): IntervalType {
  const first = cursor.token;
  const start = cursor.expectOneOf(...Object.keys(INTERVAL_ENDS));
  let end = start;
  if (cursor.accept('TO')) {
    end = cursor.next().key;
    if (!INTERVAL_ENDS[start]!.includes(end)) cursor.reject(first, `There is no interval from ${start} to ${end}.`);
  }
  const kind = start === 'YEAR' || start === 'MONTH' ? 'yearMonthInterval' : 'dayTimeInterval';
  return { kind, start: start.toLowerCase(), end: end.toLowerCase() } as IntervalType;
}

export function checkedDecimal(cursor: Cursor, first: Token, precision: number, scale: number): DataType {
  if (precision > MAX_PRECISION) {
    const message = `Decimal precision ${precision} exceeds max precision ${MAX_PRECISION}.`;
    cursor.reject(first, message, 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION');
  }
  if (scale > precision) cursor.reject(first, `Decimal scale ${scale} cannot be greater than precision ${precision}.`);
  return types.decimal(precision, scale);
}

export function field(cursor: Cursor): Field {
  const name = identifier(cursor);
  cursor.accept(':');
  const type = dataType(cursor);
  const nullable = !cursor.accept('NOT', 'NULL');
  if (cursor.accept('COMMENT')) quotedText(cursor);
  return { name, type, nullable };
}

function nestedType(cursor: Cursor, first: Token): DataType {
  if (first.key === 'STRUCT' && (cursor.accept('<>') || cursor.accept('<', '>'))) return types.structOf([]);
  if (!cursor.accept('<')) {
    const message = `The type ${first.key} is incomplete. Say what it holds, as in ${NESTED_EXAMPLES[first.key]}.`;
    cursor.reject(first, message, `INCOMPLETE_TYPE_DEFINITION.${first.key}`);
  }
  let type: DataType;
  if (first.key === 'STRUCT') type = types.structOf(cursor.list(field));
  else if (first.key === 'ARRAY') type = types.arrayOf(dataType(cursor));
  else {
    const key = dataType(cursor);
    cursor.expect(',');
    type = types.mapOf(key, dataType(cursor));
  }
  cursor.expect('>');
  return type;
}

function unknownType(cursor: Cursor, first: Token, name: string): never {
  if (NEWER_TYPES.has(name))
    cursor.refuse(first, `The type ${name}`, 'Spark 3.5 lacks it. Keep the value as a STRING.');
  const known = FOREIGN_TYPES[name] ?? nearest(name, [...Object.keys(PLAIN_TYPES), 'DECIMAL'])[0];
  const written = cursor.text.slice(first.start, cursor.peek(-1).end).toUpperCase();
  const suggestion = known && `Write ${known}.`;
  return cursor.reject(first, `Spark has no data type "${written}".`, 'UNSUPPORTED_DATATYPE', { suggestion });
}

export function dataType(cursor: Cursor): DataType {
  const first = cursor.token;
  if (first.kind !== 'word' && first.kind !== 'quoted') cursor.fail('a data type');
  const name = identifier(cursor).toUpperCase();
  if (first.key in NESTED_EXAMPLES) return cursor.nested(() => nestedType(cursor, first));
  if (name === 'INTERVAL') return cursor.token.key in INTERVAL_ENDS ? intervalFields(cursor) : types.CALENDAR_INTERVAL;
  const sizes = cursor.at('(') ? cursor.bracketedList(wholeNumber) : [];
  if (cursor.at('COLLATE')) cursor.refuse(cursor.next(), 'COLLATE', 'Compare lower(text) to ignore case.');
  if (['DECIMAL', 'DEC', 'NUMERIC'].includes(name) && sizes.length <= 2) {
    return checkedDecimal(cursor, first, sizes[0] ?? 10, sizes[1] ?? 0);
  }
  if (['CHAR', 'CHARACTER', 'VARCHAR'].includes(name) && sizes.length <= 1) {
    const suggestion = `Write ${name}(10), or STRING.`;
    const length = sizes[0] ?? cursor.reject(first, `${name} needs a length.`, 'DATATYPE_MISSING_SIZE', { suggestion });
    return { kind: name === 'VARCHAR' ? 'varchar' : 'char', length };
  }
  return (sizes.length === 0 && PLAIN_TYPES[name]) || unknownType(cursor, first, name);
}
