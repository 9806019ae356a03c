import { runtimeError } from '../errors.ts';
import type { ParquetField, ParquetRow, ParquetType, ParquetValue } from '../parquet/index.ts';
import { NANOS_PER } from '../parquet/types.ts';
import type { Settings } from '../settings.ts';
import { isSemiStructured, type SqlType } from '../types/sql-type.ts';
import { dateOfDays } from '../values/calendar.ts';
import { valueText } from '../values/convert.ts';
import { decimal } from '../values/decimal.ts';
import { toJson } from '../values/json.ts';
import {
  isArray,
  isObject,
  type DateValue,
  type Decimal,
  type Nullable,
  type ObjectValue,
  type Timestamp,
  type Value,
} from '../values/value.ts';
import type { FormatOf } from './file-format.ts';

type Format = FormatOf<'PARQUET'>;

/** Only the vectorized scanner shows the fields that are NULL. */
export function objectOfRow(
  fields: readonly ParquetField[],
  row: ParquetRow,
  format: Format,
  settings: Settings,
): ObjectValue {
  const entries = fields.map(({ name, type }, index) => [name, valueOf(row[index]!, type, format, settings)] as const);
  return new Map(format.USE_VECTORIZED_SCANNER ? entries : entries.filter(([, value]) => value !== null));
}

function timestampOf(
  nanos: bigint,
  { isInstant, unit }: Extract<ParquetType, { kind: 'timestamp' }>,
  format: Format,
): Value {
  const isLogical = format.USE_VECTORIZED_SCANNER || format.USE_LOGICAL_TYPE;
  if (!isLogical && unit && (!isInstant || unit === 'NANOS')) return decimal(nanos / NANOS_PER[unit]);
  return { kind: isLogical && isInstant ? 'TIMESTAMP_LTZ' : 'TIMESTAMP_NTZ', nanos, offsetMinutes: 0 };
}

function valueOf(value: ParquetValue, type: ParquetType, format: Format, settings: Settings): Value {
  if (value === null) return null;
  const part = (item: ParquetValue | undefined, itemType: ParquetType) =>
    valueOf(item ?? null, itemType, format, settings);
  switch (type.kind) {
    case 'integer':
    case 'decimal':
      return decimal(value as bigint, type.kind === 'decimal' ? type.scale : 0);
    case 'date':
      return dateOfDays(value as number);
    case 'time':
      return { kind: 'TIME', nanos: value as bigint };
    case 'timestamp':
      return timestampOf(value as bigint, type, format);
    case 'binary':
      return format.BINARY_AS_TEXT && !format.USE_VECTORIZED_SCANNER
        ? new TextDecoder().decode(value as Uint8Array)
        : (value as Uint8Array);
    case 'list':
      return (value as ParquetRow).map((item) => part(item, type.element));
    case 'struct':
      return objectOfRow(type.fields, value as ParquetRow, format, settings);
    case 'map': {
      const pairs = (value as ParquetRow[]).map(
        ([key, item]) => [part(key, type.key), part(item, type.value)] as const,
      );
      if (format.USE_VECTORIZED_SCANNER) return new Map(pairs.map(([key, item]) => [valueText(key, settings), item]));
      return new Map([
        [
          'key_value',
          pairs.map(
            ([key, item]) =>
              new Map([
                ['key', key],
                ['value', item],
              ]),
          ),
        ],
      ]);
    }
    default:
      return value as Value;
  }
}

export function parquetTypeOf(type: SqlType): ParquetType {
  switch (type.kind) {
    case 'NUMBER':
      return { kind: 'decimal', precision: type.precision, scale: type.scale };
    case 'FLOAT':
      return { kind: 'double' };
    case 'BOOLEAN':
    case 'BINARY':
    case 'DATE':
    case 'TIME':
      return { kind: type.kind.toLowerCase() as 'boolean' | 'binary' | 'date' | 'time' };
    case 'TIMESTAMP_NTZ':
      return { kind: 'timestamp', isInstant: false };
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_TZ':
      throw runtimeError(
        'Error encountered when unloading to PARQUET: TIMESTAMP_TZ and LTZ types are not supported for unloading to Parquet.',
        '100171',
      );
    default:
      return { kind: 'string' };
  }
}

/** A semi-structured value is unloaded as its JSON text. */
export function parquetValueOf(value: Nullable, type: SqlType, settings: Settings): ParquetValue {
  if (value === undefined) return null;
  if (isSemiStructured(type) || value === null || isArray(value) || isObject(value)) return toJson(value, settings);
  if (type.kind === 'NUMBER') return (value as Decimal).unscaled;
  if (type.kind === 'DATE') return (value as DateValue).days;
  return type.kind.startsWith('TIME') ? (value as Timestamp).nanos : (value as ParquetValue);
}
