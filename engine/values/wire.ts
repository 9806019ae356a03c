import type { WireValue } from '../duckdb/bridge.ts';
import { runtimeError } from '../errors.ts';
import { isSemiStructured, isTimestampKind, storageType, type SqlType } from '../types/sql-type.ts';
import { fromHex, toHex } from './binary.ts';
import { dateOfDays } from './calendar.ts';
import { decimal, decimalText, fitDecimal, floatToDecimal, parseDecimal, withoutTrailingZeros } from './decimal.ts';
import { fromCanonical, toCanonical } from './json.ts';
import {
  is,
  isArray,
  isObject,
  type DateValue,
  type Decimal,
  type Nullable,
  type Timestamp,
  type TimeValue,
} from './value.ts';

/** For a NUMBER result, a `number` or `bigint` will do. */
export type HostResult = Nullable | bigint;

/** A TIMESTAMP_TZ is stored as its instant shifted left by this, plus its offset in minutes made positive. */
export const OFFSET_BITS = 12n;
const OFFSET_BIAS = 2048;
/** Years 1,000,000 and beyond are outside Snowflake's range, and soon outside DuckDB's. */
const MAX_DAYS = 365_000_000;
const EPOCH = "DATE '1970-01-01'";

export function packZoned(nanos: bigint, offsetMinutes: number): bigint {
  return (nanos << OFFSET_BITS) + BigInt(offsetMinutes + OFFSET_BIAS);
}

export function unpackZoned(packed: bigint): { nanos: bigint; offsetMinutes: number } {
  return {
    nanos: packed >> OFFSET_BITS,
    offsetMinutes: Number(BigInt.asUintN(Number(OFFSET_BITS), packed)) - OFFSET_BIAS,
  };
}

/** DuckDB SQL that turns a stored value into one that the bridge can carry. */
export function sqlToWire(sql: string, type: SqlType): string {
  if (type.kind === 'DATE') return `CAST(${sql} - ${EPOCH} AS INTEGER)`;
  return `CAST(${sql} AS ${type.kind === 'FLOAT' ? 'DOUBLE' : type.kind === 'BOOLEAN' ? 'INTEGER' : 'VARCHAR'})`;
}

/** DuckDB SQL that turns the text from `toWire` into a stored value. */
export function sqlFromWire(sql: string, type: SqlType): string {
  if (type.kind === 'DATE') return `(${EPOCH} + CAST(${sql} AS INTEGER))`;
  return storageType(type) === 'VARCHAR' ? sql : `CAST(${sql} AS ${storageType(type)})`;
}

export function fromWire(wire: WireValue, type: SqlType): Nullable {
  if (wire === null) return undefined;
  if (typeof wire === 'number')
    return type.kind === 'DATE' ? dateOfDays(wire) : type.kind === 'BOOLEAN' ? wire !== 0 : wire;
  if (type.kind === 'NUMBER') return type.scale === 0 ? decimal(BigInt(wire)) : parseDecimal(wire);
  if (type.kind === 'BINARY') return fromHex(wire);
  if (type.kind === 'TIME') return { kind: 'TIME', nanos: BigInt(wire) };
  if (type.kind === 'TIMESTAMP_TZ') return { kind: type.kind, ...unpackZoned(BigInt(wire)) };
  if (isTimestampKind(type.kind)) return { kind: type.kind, nanos: BigInt(wire), offsetMinutes: 0 };
  return isSemiStructured(type) ? fromCanonical(wire) : wire;
}

/** A value as it would come back from its canonical text, where numbers have no trailing zeros. */
function normalized(value: Nullable): Nullable {
  if (typeof value !== 'object' || value === null) return value;
  if (isArray(value)) return value.some(hasTrailingZeros) ? value.map(normalized) : value;
  if (!isObject(value)) return is(value, 'NUMBER') && value.scale > 0 ? withoutTrailingZeros(value) : value;
  return hasTrailingZeros(value) ? new Map([...value].map(([key, item]) => [key, normalized(item)!])) : value;
}

function hasTrailingZeros(value: Nullable): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (isArray(value)) return value.some(hasTrailingZeros);
  if (isObject(value)) return [...value.values()].some(hasTrailingZeros);
  return is(value, 'NUMBER') && value.scale > 0 && value.unscaled % 10n === 0n;
}

/** The value that a function's result stands for in its type. */
export function settle(result: HostResult, type: SqlType): Nullable {
  const value = typeof result === 'bigint' ? decimal(result) : result;
  if (value === undefined || value === null) return type.kind === 'VARIANT' ? value : undefined;
  if (type.kind !== 'NUMBER') return isSemiStructured(type) ? normalized(value) : value;
  return typeof value === 'number' ? floatToDecimal(value, type) : fitDecimal(value as Decimal, type);
}

/** `value` must be of `type` already. */
export function toWire(value: Nullable, type: SqlType): string | null {
  if (value === undefined) return null;
  if (isSemiStructured(type)) return toCanonical(value);
  if (typeof value !== 'object') return Object.is(value, -0) ? '-0.0' : String(value);
  if (value instanceof Uint8Array) return toHex(value);
  const scalar = value as Decimal | DateValue | TimeValue | Timestamp;
  if (scalar.kind === 'NUMBER') return decimalText(scalar);
  if (scalar.kind !== 'DATE')
    return String(scalar.kind === 'TIMESTAMP_TZ' ? packZoned(scalar.nanos, scalar.offsetMinutes) : scalar.nanos);
  if (!(Math.abs(scalar.days) < MAX_DAYS)) throw runtimeError('Date is outside the supported range');
  return String(scalar.days);
}
