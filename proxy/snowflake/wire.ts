import type { Column } from 'snowflake-sdk';
import type { SnowflakeColumn, SnowflakeType, TimestampKind } from '../../compiler/snowflake/types.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { proxyError } from '../errors.ts';

/** A row as Snowflake sent it. */
export type WireRow = readonly (string | null)[];

export interface WireColumn extends SnowflakeColumn {
  readonly read: (text: string) => Cell;
}

type Reading = Pick<WireColumn, 'type' | 'read'>;

const DECIMAL = /^(-?\d+)(?:\.(\d*))?$/;
const SPECIAL_FLOATS: Readonly<Record<string, number>> = { inf: Infinity, '-inf': -Infinity, nan: NaN };
const BOOLEANS: Readonly<Record<string, boolean>> = { 1: true, true: true, 0: false, false: false };
/** Added to a time zone's offset on the wire, to keep it positive. */
const OFFSET_BIAS_MINUTES = 1440;

function malformed(): never {
  throw new RangeError('The value is not in the form of its type.');
}

function unscaled(text: string, scale: number): bigint {
  const [, whole, fraction = ''] = DECIMAL.exec(text) ?? malformed();
  if (/[^0]/.test(fraction.slice(scale))) malformed();
  return BigInt(whole + fraction.slice(0, scale).padEnd(scale, '0'));
}

function float(text: string): number {
  const value = Number(text);
  return Number.isNaN(value) ? (SPECIAL_FLOATS[text.toLowerCase()] ?? malformed()) : value;
}

const nanos = (text: string) => unscaled(text, 9);

function zonedInstant(text: string): Cell {
  const [seconds = '', offset = ''] = text.split(' ');
  return { nanos: nanos(seconds), offsetMinutes: Number(unscaled(offset, 0)) - OFFSET_BIAS_MINUTES };
}

const asText = (kind: 'VARCHAR' | 'VARIANT' | 'ARRAY' | 'OBJECT') => (): Reading => ({ type: { kind }, read: String });

const timed =
  (kind: 'TIME' | TimestampKind, read: Reading['read']) =>
  (column: Column): Reading => ({
    type: { kind, precision: column.getScale() ?? 9 },
    read,
  });

const READINGS: Readonly<Record<string, (column: Column) => Reading>> = {
  fixed(column) {
    const type: SnowflakeType = {
      kind: 'NUMBER',
      precision: column.getPrecision() || 38,
      scale: column.getScale() ?? 0,
    };
    return { type, read: (text) => unscaled(text, type.scale) };
  },
  real: () => ({ type: { kind: 'FLOAT' }, read: float }),
  boolean: () => ({ type: { kind: 'BOOLEAN' }, read: (text) => BOOLEANS[text.toLowerCase()] ?? malformed() }),
  binary: () => ({
    type: { kind: 'BINARY' },
    read: (text) => (/[^\da-f]/i.test(text) ? malformed() : Buffer.from(text, 'hex')),
  }),
  date: () => ({ type: { kind: 'DATE' }, read: (text) => Number(unscaled(text, 0)) }),
  time: timed('TIME', nanos),
  timestamp_ntz: timed('TIMESTAMP_NTZ', nanos),
  timestamp_ltz: timed('TIMESTAMP_LTZ', nanos),
  timestamp_tz: timed('TIMESTAMP_TZ', zonedInstant),
  text: asText('VARCHAR'),
  variant: asText('VARIANT'),
  array: asText('ARRAY'),
  object: asText('OBJECT'),
  // Types that Sparkflake lacks, but whose text is exact.
  map: asText('OBJECT'),
  vector: asText('ARRAY'),
  decfloat: asText('VARCHAR'),
  uuid: asText('VARCHAR'),
};

/**
 * The driver's conversions round numbers, follow the session's output formats, mangle structured types and throw where
 * nothing can catch it. So each column is told to hand over Snowflake's own text. This relies on the pinned version.
 */
function bypassConversion(column: Column, index: number): void {
  if (!('_getRowValue' in column)) throw new TypeError('This version of snowflake-sdk reads its columns differently.');
  column._getRowValue = (row?: { values?: unknown[] }) => row?.values?.[index];
}

export function wireColumns(columns: readonly Column[]): WireColumn[] {
  return columns.map((column, index) => {
    const [name, wireType] = [column.getName(), column.getType()];
    const reading = READINGS[wireType.toLowerCase()];
    if (!reading) {
      const message = `The proxy cannot read the column ${name}, of type ${wireType.toUpperCase()}.`;
      throw proxyError('COLUMN_UNREADABLE', message, 'Cast it to VARCHAR.');
    }
    bypassConversion(column, index);
    return { name, nullable: column.isNullable() !== false, ...reading(column) };
  });
}

export function readWireRow(columns: readonly WireColumn[], row: WireRow): Cell[] {
  return columns.map(({ name, type, read }, index) => {
    const text = row[index];
    try {
      return text === null ? null : read(text === undefined ? malformed() : String(text));
    } catch {
      const message = `Snowflake sent a value in the ${type.kind} column ${name} that the proxy cannot read.`;
      throw proxyError('COLUMN_UNREADABLE', message, 'Cast it to VARCHAR.');
    }
  });
}
