import type { TimestampKind } from '../types/sql-type.ts';

export interface Decimal {
  readonly kind: 'NUMBER';
  readonly unscaled: bigint;
  readonly scale: number;
}

export interface DateValue {
  readonly kind: 'DATE';
  /** Since 1970. */
  readonly days: number;
}

export interface TimeValue {
  readonly kind: 'TIME';
  /** Since midnight. */
  readonly nanos: bigint;
}

export interface Timestamp {
  readonly kind: TimestampKind;
  /** Since 1970: in UTC, or on the wall clock for TIMESTAMP_NTZ. */
  readonly nanos: bigint;
  /** Zero unless the kind is TIMESTAMP_TZ. */
  readonly offsetMinutes: number;
}

export type Temporal = DateValue | TimeValue | Timestamp;
export type ArrayValue = readonly Nullable[];
export type ObjectValue = ReadonlyMap<string, Value>;

/**
 * A value as TypeScript sees it. It knows its own type, so it is also what a VARIANT holds.
 * A `number` is a FLOAT, and `null` is JSON null.
 */
export type Value = null | boolean | number | string | Uint8Array | Decimal | Temporal | ArrayValue | ObjectValue;

/** `undefined` is SQL NULL, in an array too. */
export type Nullable = Value | undefined;

interface ValuesByKind extends Record<TimestampKind, Timestamp> {
  NULL_VALUE: null;
  BOOLEAN: boolean;
  FLOAT: number;
  VARCHAR: string;
  BINARY: Uint8Array;
  NUMBER: Decimal;
  DATE: DateValue;
  TIME: TimeValue;
  ARRAY: ArrayValue;
  OBJECT: ObjectValue;
}

export type ValueKind = keyof ValuesByKind;

export function isArray(value: Nullable): value is ArrayValue {
  return Array.isArray(value);
}

export function isObject(value: Nullable): value is ObjectValue {
  return value instanceof Map;
}

export function kindOf(value: Value): ValueKind {
  if (value === null) return 'NULL_VALUE';
  if (typeof value === 'string') return 'VARCHAR';
  if (typeof value === 'number') return 'FLOAT';
  if (typeof value === 'boolean') return 'BOOLEAN';
  if (isArray(value)) return 'ARRAY';
  if (isObject(value)) return 'OBJECT';
  return value instanceof Uint8Array ? 'BINARY' : value.kind;
}

export function is<Kind extends ValueKind>(value: Nullable, kind: Kind): value is ValuesByKind[Kind] {
  return value !== undefined && kindOf(value) === kind;
}

export function isTimestamp(value: Nullable): value is Timestamp {
  return value !== undefined && kindOf(value).startsWith('TIMESTAMP');
}

export function isTemporal(value: Nullable): value is Temporal {
  return is(value, 'DATE') || is(value, 'TIME') || isTimestamp(value);
}
