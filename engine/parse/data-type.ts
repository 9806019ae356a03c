import { compileError } from '../errors.ts';
import { INTEGER, MAX_PRECISION, MAX_SCALE, type Field, type SqlType, type TimestampKind } from '../types/sql-type.ts';
import { words, type Cursor } from './cursor.ts';

const MAX_LENGTH = { VARCHAR: 134_217_728, BINARY: 67_108_864 };
const ELSEWHERE = words('GEOGRAPHY GEOMETRY VECTOR DECFLOAT FILE UUID INTERVAL');

function size(cursor: Cursor, what: string, min: number, max: number): number {
  const start = cursor.offset;
  const value = Number(cursor.integer());
  if (value >= min && value <= max) return value;
  throw compileError(`Invalid ${what}: ${value}. Must be between ${min} and ${max}.`, { span: cursor.spanFrom(start) });
}

function optionalSize(cursor: Cursor, what: string, min: number, max: number): number | undefined {
  return cursor.at('(') ? cursor.inParentheses(() => size(cursor, what, min, max)) : undefined;
}

function number(cursor: Cursor): SqlType {
  if (!cursor.accept('(')) return INTEGER;
  const precision = size(cursor, 'number precision', 1, MAX_PRECISION);
  const scale = cursor.accept(',') ? size(cursor, 'number scale', 0, Math.min(precision, MAX_SCALE)) : 0;
  cursor.expect(')');
  return { kind: 'NUMBER', precision, scale };
}

function sized(cursor: Cursor, kind: 'VARCHAR' | 'BINARY', otherwise?: number): SqlType {
  const length = optionalSize(cursor, 'character length', 1, MAX_LENGTH[kind]) ?? otherwise;
  return length === undefined ? { kind } : { kind, length };
}

function clock(cursor: Cursor, kind: 'TIME' | TimestampKind): SqlType {
  const precision = optionalSize(cursor, 'fractional seconds precision', 0, 9);
  return precision === undefined ? { kind } : { kind, precision };
}

function timestamp(cursor: Cursor): SqlType {
  const type = clock(cursor, cursor.dialect.timestamp);
  const zone = cursor.acceptOne('WITH LOCAL TIME ZONE', 'WITH TIME ZONE', 'WITHOUT TIME ZONE');
  if (!zone) return type;
  const kind =
    zone === 'WITH TIME ZONE' ? 'TIMESTAMP_TZ' : zone === 'WITHOUT TIME ZONE' ? 'TIMESTAMP_NTZ' : 'TIMESTAMP_LTZ';
  return { ...type, ...clock(cursor, kind) } as SqlType;
}

function member(cursor: Cursor): SqlType {
  const type = cursor.nested(parseType);
  cursor.accept('NOT', 'NULL');
  return type;
}

/** Keys keep the case in which they are written. */
function field(cursor: Cursor): Field {
  const { kind, value, span } = cursor.next();
  return { name: kind === 'quoted' ? value : cursor.textOf(span), type: member(cursor) };
}

function map(cursor: Cursor): SqlType {
  const start = cursor.offset;
  const [key, value, extra] = cursor.parenthesizedList(member);
  if (!key || !value || extra || !(key.kind === 'VARCHAR' || (key.kind === 'NUMBER' && key.scale === 0))) {
    throw compileError('A MAP has a key of type VARCHAR or NUMBER with scale 0, and a value.', {
      span: cursor.spanFrom(start),
    });
  }
  return { kind: 'OBJECT', entries: { key, value } };
}

const SPELLINGS: Readonly<Record<string, (cursor: Cursor) => SqlType>> = {
  'NUMBER DECIMAL DEC NUMERIC': number,
  'INT INTEGER BIGINT SMALLINT TINYINT BYTEINT': () => INTEGER,
  'FLOAT FLOAT4 FLOAT8 REAL': () => ({ kind: 'FLOAT' }),
  DOUBLE: (cursor) => (cursor.accept('PRECISION'), { kind: 'FLOAT' }),
  'VARCHAR VARCHAR2 STRING TEXT NVARCHAR NVARCHAR2': (cursor) => sized(cursor, 'VARCHAR'),
  'CHAR CHARACTER NCHAR': (cursor) =>
    cursor.accept('VARYING') ? sized(cursor, 'VARCHAR') : sized(cursor, 'VARCHAR', 1),
  'BINARY VARBINARY': (cursor) => sized(cursor, 'BINARY'),
  BOOLEAN: () => ({ kind: 'BOOLEAN' }),
  DATE: () => ({ kind: 'DATE' }),
  TIME: (cursor) => clock(cursor, 'TIME'),
  TIMESTAMP: timestamp,
  'TIMESTAMP_NTZ TIMESTAMPNTZ DATETIME': (cursor) => clock(cursor, 'TIMESTAMP_NTZ'),
  'TIMESTAMP_LTZ TIMESTAMPLTZ': (cursor) => clock(cursor, 'TIMESTAMP_LTZ'),
  'TIMESTAMP_TZ TIMESTAMPTZ': (cursor) => clock(cursor, 'TIMESTAMP_TZ'),
  VARIANT: () => ({ kind: 'VARIANT' }),
  ARRAY: (cursor) => (cursor.at('(') ? { kind: 'ARRAY', element: cursor.inParentheses(member) } : { kind: 'ARRAY' }),
  OBJECT: (cursor) =>
    cursor.at('(') ? { kind: 'OBJECT', fields: cursor.parenthesizedList(field, true) } : { kind: 'OBJECT' },
  MAP: map,
};

const TYPES = new Map(
  Object.entries(SPELLINGS).flatMap(([names, parse]) => names.split(' ').map((name) => [name, parse])),
);

export function parseType(cursor: Cursor): SqlType {
  if (ELSEWHERE.has(cursor.word())) cursor.refuse(`The ${cursor.word()} type`);
  if (cursor.peek()?.kind !== 'word') cursor.fail();
  const { value, span } = cursor.next();
  const parse = TYPES.get(value);
  if (!parse) throw compileError(`Unsupported data type '${value}'.`, { code: '002040', span });
  return parse(cursor);
}
