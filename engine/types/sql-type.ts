import { snowflakeTypeName, type SnowflakeType, type TimestampKind } from '../../compiler/snowflake/types.ts';

export type { TimestampKind };
export type NumberType = Extract<SnowflakeType, { kind: 'NUMBER' }>;

export interface Field {
  readonly name: string;
  readonly type: SqlType;
}

/**
 * A column's type, the type of a bare NULL, or a structured type: ARRAY(element), OBJECT(fields), or a MAP, which is
 * an OBJECT with `entries`.
 */
export type SqlType =
  | NumberType
  | { readonly kind: 'VARCHAR' | 'BINARY'; readonly length?: number }
  | { readonly kind: 'TIME' | TimestampKind; readonly precision?: number }
  | { readonly kind: 'FLOAT' | 'BOOLEAN' | 'DATE' | 'VARIANT' | 'NULL' }
  | { readonly kind: 'ARRAY'; readonly element?: SqlType }
  | {
      readonly kind: 'OBJECT';
      readonly fields?: readonly Field[];
      readonly entries?: { readonly key: SqlType; readonly value: SqlType };
    };

export type TypeKind = SqlType['kind'];

export const MAX_PRECISION = 38;
export const MAX_SCALE = 37;

export function numberType(precision: number, scale = 0): NumberType {
  return { kind: 'NUMBER', precision: Math.min(Math.max(precision, scale, 1), MAX_PRECISION), scale };
}

export const INTEGER = numberType(MAX_PRECISION);
/** What counts, lengths and ranks are. */
export const COUNT = numberType(18);
export const FLOAT: SqlType = { kind: 'FLOAT' };
export const VARCHAR: SqlType = { kind: 'VARCHAR' };
export const BINARY: SqlType = { kind: 'BINARY' };
export const BOOLEAN: SqlType = { kind: 'BOOLEAN' };
export const DATE: SqlType = { kind: 'DATE' };
export const TIME: SqlType = { kind: 'TIME' };
export const TIMESTAMP_NTZ: SqlType = { kind: 'TIMESTAMP_NTZ' };
export const TIMESTAMP_LTZ: SqlType = { kind: 'TIMESTAMP_LTZ' };
export const TIMESTAMP_TZ: SqlType = { kind: 'TIMESTAMP_TZ' };
export const VARIANT: SqlType = { kind: 'VARIANT' };
export const ARRAY: SqlType = { kind: 'ARRAY' };
export const OBJECT: SqlType = { kind: 'OBJECT' };
export const NULL: SqlType = { kind: 'NULL' };

export function isTimestampKind(kind: string): kind is TimestampKind {
  return kind.startsWith('TIMESTAMP_');
}

export function isSemiStructured({ kind }: SqlType): boolean {
  return kind === 'VARIANT' || kind === 'ARRAY' || kind === 'OBJECT';
}

export function isStructured(type: SqlType): boolean {
  return type.kind === 'ARRAY' ? !!type.element : type.kind === 'OBJECT' && !!(type.fields ?? type.entries);
}

export function leadingDigits(type: NumberType): number {
  return type.precision - type.scale;
}

/** The type as a client sees it. */
export function columnType(type: SqlType): SnowflakeType {
  if (type.kind === 'NULL') return { kind: 'VARCHAR' };
  return (isStructured(type) ? { kind: type.kind } : type) as SnowflakeType;
}

export function typeName(type: SqlType): string {
  if (type.kind === 'ARRAY' && type.element) return `ARRAY(${typeName(type.element)})`;
  if (type.kind === 'OBJECT' && type.entries)
    return `MAP(${typeName(type.entries.key)}, ${typeName(type.entries.value)})`;
  if (type.kind === 'OBJECT' && type.fields) {
    return `OBJECT(${type.fields.map((field) => `${field.name} ${typeName(field.type)}`).join(', ')})`;
  }
  if (type.kind === 'TIME' || isTimestampKind(type.kind)) return `${type.kind}(${fractionDigits(type)})`;
  return type.kind === 'NULL' ? 'NULL' : snowflakeTypeName(columnType(type));
}

export function fractionDigits(type: SqlType): number {
  return ('precision' in type ? type.precision : undefined) ?? 9;
}

export function sameType(a: SqlType, b: SqlType): boolean {
  return a === b || typeName(a) === typeName(b);
}

/**
 * How DuckDB holds each type. BINARY is upper-case hex, TIME and the timestamps count nanoseconds (see `wire.ts` for
 * TIMESTAMP_TZ), and semi-structured values are canonical text. An expression of type NUMBER(p,s) may be any DuckDB
 * integer or DECIMAL whose scale is s.
 */
export function storageType(type: SqlType): string {
  if (type.kind === 'NUMBER') {
    return type.scale === 0 && type.precision <= 18 ? 'BIGINT' : `DECIMAL(${type.precision},${type.scale})`;
  }
  if (type.kind === 'FLOAT') return 'DOUBLE';
  if (type.kind === 'BOOLEAN' || type.kind === 'DATE') return type.kind;
  if (type.kind === 'TIME') return 'BIGINT';
  return isTimestampKind(type.kind) ? 'HUGEINT' : 'VARCHAR';
}
