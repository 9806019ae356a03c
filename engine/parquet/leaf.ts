// hyparquet's own conversions round decimals to doubles and timestamps to milliseconds, so we take the physical values.
import type { SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS, parseFloat16 } from 'hyparquet/src/convert.js';
import { unsupported } from '../errors.ts';
import { NANOS_PER, type ParquetType, type ParquetValue } from './types.ts';

export interface LeafReading {
  readonly type: ParquetType;
  readonly convert: (physical: never) => ParquetValue;
}

const UNIX_EPOCH_JULIAN_DAY = 2_440_588n;
const NANOS_PER_DAY = 86_400_000_000_000n;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const same = (value: ParquetValue) => value;
const text = (bytes: Uint8Array) => utf8.decode(bytes);

function unscaled(physical: number | bigint | Uint8Array): bigint {
  if (typeof physical !== 'object') return BigInt(physical);
  const unsigned = physical.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(physical.length * 8, unsigned);
}

function int96Nanos(packed: bigint): bigint {
  return ((packed >> 64n) - UNIX_EPOCH_JULIAN_DAY) * NANOS_PER_DAY + BigInt.asIntN(64, packed);
}

/** An unsigned integer takes the next wider type, as in Spark. */
function integer({ type, logical_type: logical, converted_type }: SchemaElement): LeafReading {
  const converted = converted_type ?? '';
  const stated = logical?.type === 'INTEGER' ? logical : undefined;
  const bits = stated?.bitWidth ?? (Number(/INT_(\d+)/.exec(converted)?.[1]) || (type === 'INT64' ? 64 : 32));
  if (stated?.isSigned ?? !converted.startsWith('UINT'))
    return { type: { kind: 'integer', bits }, convert: BigInt } as LeafReading;
  return {
    type: bits === 64 ? { kind: 'decimal', precision: 20, scale: 0 } : { kind: 'integer', bits: bits * 2 },
    convert: (physical: number | bigint) => BigInt.asUintN(bits, BigInt(physical)),
  } as LeafReading;
}

function temporal(kind: 'time' | 'timestamp', { logical_type: logical, converted_type }: SchemaElement): LeafReading {
  const stated = logical && 'unit' in logical ? logical : undefined;
  const unit = stated?.unit ?? (converted_type?.endsWith('MILLIS') ? 'MILLIS' : 'MICROS');
  return {
    type: kind === 'time' ? { kind } : { kind, unit, isInstant: stated?.isAdjustedToUTC ?? true },
    convert: (count: number | bigint) => BigInt(count) * NANOS_PER[unit],
  };
}

export function leafReading(element: SchemaElement): LeafReading {
  const { logical_type: logical, converted_type: converted } = element;
  const annotation = logical?.type ?? converted?.replace(/_(MILLIS|MICROS)$/, '');
  switch (annotation) {
    case 'STRING':
    case 'UTF8':
    case 'ENUM':
    case 'NULL':
      return { type: { kind: 'string' }, convert: text };
    case 'JSON':
      return { type: { kind: 'json' }, convert: text };
    case 'UUID':
      return { type: { kind: 'string' }, convert: DEFAULT_PARSERS.uuidFromBytes };
    case 'FLOAT16':
      return { type: { kind: 'float' }, convert: (bytes: Uint8Array) => parseFloat16(bytes)! };
    case 'DATE':
      return { type: { kind: 'date' }, convert: same };
    case 'TIME':
      return temporal('time', element);
    case 'TIMESTAMP':
      return temporal('timestamp', element);
    case 'DECIMAL': {
      const { precision = 38, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
      return { type: { kind: 'decimal', precision, scale }, convert: unscaled };
    }
    case 'INTERVAL':
      throw unsupported(`The Parquet INTERVAL column ${element.name}`, 'Save it as a number or as text.');
  }
  switch (element.type) {
    case 'BOOLEAN':
      return { type: { kind: 'boolean' }, convert: Boolean };
    case 'INT32':
    case 'INT64':
      return integer(element);
    case 'INT96':
      return { type: { kind: 'timestamp', isInstant: true }, convert: int96Nanos };
    case 'FLOAT':
      return { type: { kind: 'float' }, convert: same };
    case 'DOUBLE':
      return { type: { kind: 'double' }, convert: same };
    default:
      return { type: { kind: 'binary' }, convert: (bytes: Uint8Array) => new Uint8Array(bytes) };
  }
}
