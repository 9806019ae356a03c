import type { Cell, ZonedInstant } from '../arrow/result.ts';
import type { Settings } from '../settings.ts';
import { isSemiStructured, isTimestampKind, type SqlType } from '../types/sql-type.ts';
import { dateOfDays } from './calendar.ts';
import { decimal, fitDecimal } from './decimal.ts';
import { toJson } from './json.ts';
import { parseJson } from './parse-json.ts';
import { isArray, isObject, type Decimal, type Nullable, type Temporal } from './value.ts';

/** JSON in which a structured OBJECT keeps the order of its fields. */
function typedJson(value: Nullable, type: SqlType, settings: Settings): string {
  if (type.kind === 'ARRAY' && type.element && isArray(value))
    return `[${value.map((item) => typedJson(item, type.element!, settings)).join(',')}]`;
  if (type.kind !== 'OBJECT' || !type.fields || !isObject(value)) return toJson(value, settings);
  return `{${type.fields.map((field) => `${JSON.stringify(field.name)}:${typedJson(value.get(field.name) ?? null, field.type, settings)}`).join(',')}}`;
}

export function toCell(value: Nullable, type: SqlType, settings: Settings): Cell {
  if (value === undefined) return null;
  if (isSemiStructured(type)) return typedJson(value, type, settings);
  if (typeof value !== 'object' || value instanceof Uint8Array) return value;
  const scalar = value as Decimal | Temporal;
  if (scalar.kind === 'NUMBER') return scalar.unscaled;
  if (scalar.kind === 'DATE') return scalar.days;
  return scalar.kind === 'TIMESTAMP_TZ' ? { nanos: scalar.nanos, offsetMinutes: scalar.offsetMinutes } : scalar.nanos;
}

export function fromCell(cell: Cell, type: SqlType): Nullable {
  if (cell === null) return undefined;
  if (isSemiStructured(type)) return parseJson(cell as string);
  if (type.kind === 'NUMBER') return fitDecimal(decimal(cell as bigint, type.scale), type);
  if (type.kind === 'DATE') return dateOfDays(cell as number);
  if (type.kind === 'TIME') return { kind: 'TIME', nanos: cell as bigint };
  if (type.kind === 'TIMESTAMP_TZ') return { kind: type.kind, ...(cell as ZonedInstant) };
  return isTimestampKind(type.kind) ? { kind: type.kind, nanos: cell as bigint, offsetMinutes: 0 } : (cell as Nullable);
}
