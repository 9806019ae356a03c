import { runtimeError } from '../errors.ts';
import type { Settings } from '../settings.ts';
import {
  fractionDigits,
  isSemiStructured,
  isStructured,
  isTimestampKind,
  typeName,
  type SqlType,
  type TimestampKind,
} from '../types/sql-type.ts';
import { binaryFormat, toHex } from './binary.ts';
import { dateOfDays, dayOfWallClock, NANOS_PER_DAY, timestampAt, timestampShowing, wallClock } from './calendar.ts';
import { formatDatetime, outputFormat, parseDatetime, parseTime } from './datetime-text.ts';
import {
  decimal,
  decimalText,
  fitDecimal,
  floatText,
  floatToDecimal,
  floorQuotient,
  magnitude,
  parseDecimal,
  parseNumberLiteral,
  powerOfTen,
  rescale,
  toFloat,
} from './decimal.ts';
import { toJson } from './json.ts';
import {
  is,
  isArray,
  isObject,
  isTemporal,
  isTimestamp,
  type Nullable,
  type ObjectValue,
  type TimeValue,
  type Timestamp,
  type Value,
} from './value.ts';
import { elementText, isElement } from './xml.ts';

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);
const SPECIAL_FLOAT = /^([-+]?)(?:(inf|infinity)|nan)$/i;
const SECONDS_IN_1000_YEARS = 31_536_000_000n;

function unrecognized(what: string, text: string, code: string): never {
  throw runtimeError(`${what} '${text}' is not recognized`, code);
}

export function valueText(value: Value, settings: Settings): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return floatText(value);
  if (is(value, 'NUMBER')) return decimalText(value);
  if (isElement(value))
    return elementText(value, (item) =>
      typeof item === 'number' ? toJson(item, settings) : valueText(item, settings),
    );
  if (is(value, 'BINARY')) return binaryFormat(settings.BINARY_OUTPUT_FORMAT).write(value);
  return isTemporal(value)
    ? formatDatetime(value, outputFormat(value, settings), settings.TIMEZONE)
    : toJson(value, settings);
}

function parseFloatText(text: string): number {
  const [special, sign, infinite] = SPECIAL_FLOAT.exec(text.trim()) ?? [];
  if (special) return infinite ? Number(`${sign}Infinity`) : NaN;
  return parseNumberLiteral(text.trim()) === undefined ? unrecognized('Numeric value', text, '100038') : Number(text);
}

/** Text of digits counts seconds since 1970, or a finer unit if that would be over 1,000 years. */
export function epochNanosOfText(text: string): bigint | undefined {
  if (!/^[-+]?\d+$/.test(text.trim())) return undefined;
  const count = BigInt(text.trim());
  const digits = [0, 3, 6].find((finer) => magnitude(count) < SECONDS_IN_1000_YEARS * powerOfTen(finer)) ?? 9;
  return count * powerOfTen(9 - digits);
}

export function timestampOfEpoch(kind: TimestampKind, nanos: bigint, settings: Settings): Timestamp {
  return timestampAt(kind, nanos, kind === 'TIMESTAMP_NTZ' ? 'UTC' : settings.TIMEZONE);
}

function toTimestamp(value: Value, kind: TimestampKind, settings: Settings): Timestamp | undefined {
  const zone = settings.TIMEZONE;
  if (is(value, 'NUMBER')) return timestampOfEpoch(kind, rescale(value, 9).unscaled, settings);
  if (typeof value === 'string') {
    const parsed = parseDatetime(value, settings.TIMESTAMP_INPUT_FORMAT, settings);
    if (parsed) return timestampShowing(kind, parsed.wallNanos, zone, parsed.offsetMinutes);
    return timestampOfEpoch(kind, epochNanosOfText(value) ?? unrecognized('Timestamp', value, '100035'), settings);
  }
  if (!isTimestamp(value) && !is(value, 'DATE')) return undefined;
  if (value.kind === kind) return value;
  if (value.kind === 'DATE' || value.kind === 'TIMESTAMP_NTZ' || kind === 'TIMESTAMP_NTZ') {
    return timestampShowing(kind, wallClock(value, zone), zone);
  }
  return timestampAt(kind, value.nanos, zone);
}

function toDate(value: Value, settings: Settings): Nullable {
  if (isTimestamp(value) || is(value, 'DATE')) return dateOfDays(dayOfWallClock(wallClock(value, settings.TIMEZONE)));
  if (typeof value !== 'string') return undefined;
  const nanos = parseDatetime(value, settings.DATE_INPUT_FORMAT, settings)?.wallNanos ?? epochNanosOfText(value);
  return dateOfDays(dayOfWallClock(nanos ?? unrecognized('Date', value, '100040')));
}

function toTime(value: Value, settings: Settings): TimeValue | undefined {
  let nanos: bigint;
  if (isTimestamp(value) || is(value, 'TIME')) nanos = wallClock(value, settings.TIMEZONE);
  else if (typeof value !== 'string') return undefined;
  else
    nanos =
      parseTime(value, settings.TIME_INPUT_FORMAT, settings) ??
      epochNanosOfText(value) ??
      unrecognized('Time', value, '100108');
  return { kind: 'TIME', nanos: nanos - BigInt(dayOfWallClock(nanos)) * NANOS_PER_DAY };
}

function truncated(value: TimeValue | Timestamp | undefined, type: SqlType): Nullable {
  const unit = powerOfTen(9 - fractionDigits(type));
  return value && { ...value, nanos: floorQuotient(value.nanos, unit) * unit };
}

function toText(value: Value, length: number | undefined, settings: Settings): string {
  const text = valueText(value, settings);
  if (length !== undefined && text.length > length && [...text].length > length) {
    throw runtimeError(`String '${text}' is too long and would be truncated`, '100078');
  }
  return text;
}

function toBinary(value: Value, length: number | undefined, settings: Settings): Nullable {
  const bytes = typeof value === 'string' ? binaryFormat(settings.BINARY_INPUT_FORMAT).read(value) : value;
  if (!is(bytes, 'BINARY')) return undefined;
  if (bytes.length > (length ?? Infinity))
    throw runtimeError(`Binary value '${toHex(bytes)}' is too long and would be truncated`, '100079');
  return bytes;
}

function toStructuredObject(value: ObjectValue, type: Extract<SqlType, { kind: 'OBJECT' }>, settings: Settings): Value {
  const { fields, entries } = type;
  if (fields && (fields.length !== value.size || fields.some(({ name }) => !value.has(name)))) {
    throw runtimeError('Typed object schema mismatch in conversion', '220000');
  }
  return new Map(
    [...value].map(([key, item]) => {
      const itemType = entries?.value ?? fields!.find(({ name }) => name === key)!.type;
      const name = entries ? valueText(convert(key, entries.key, settings)!, settings) : key;
      return [name, convert(item, itemType, settings) ?? null];
    }),
  );
}

/** `undefined` here means that no such conversion exists. */
function converted(value: Value, type: SqlType, settings: Settings): Nullable {
  switch (type.kind) {
    case 'NULL':
    case 'VARIANT':
      return value;
    case 'VARCHAR':
      return toText(value, type.length, settings);
    case 'BINARY':
      return toBinary(value, type.length, settings);
    case 'NUMBER':
      if (typeof value === 'string')
        return fitDecimal(parseDecimal(value.trim()) ?? unrecognized('Numeric value', value, '100038'), type);
      if (typeof value === 'boolean') return fitDecimal(decimal(Number(value)), type);
      return typeof value === 'number'
        ? floatToDecimal(value, type)
        : is(value, 'NUMBER')
          ? fitDecimal(value, type)
          : undefined;
    case 'FLOAT':
      if (typeof value === 'string') return parseFloatText(value);
      return is(value, 'NUMBER')
        ? toFloat(value)
        : typeof value === 'number' || typeof value === 'boolean'
          ? Number(value)
          : undefined;
    case 'BOOLEAN':
      if (typeof value === 'string')
        return BOOLEANS.get(value.trim().toLowerCase()) ?? unrecognized('Boolean value', value, '100037');
      if (typeof value === 'number')
        return Number.isFinite(value) ? value !== 0 : unrecognized('Boolean value', floatText(value), '100037');
      return is(value, 'NUMBER') ? value.unscaled !== 0n : typeof value === 'boolean' ? value : undefined;
    case 'DATE':
      return toDate(value, settings);
    case 'TIME':
      return truncated(toTime(value, settings), type);
    case 'TIMESTAMP_NTZ':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_TZ':
      return truncated(toTimestamp(value, type.kind, settings), type);
    case 'ARRAY': {
      const { element } = type;
      if (!element) return isArray(value) ? value : [value];
      return isArray(value) ? value.map((item) => convert(item, element, settings)) : undefined;
    }
    case 'OBJECT':
      if (!isObject(value)) return undefined;
      return isStructured(type) ? toStructuredObject(value, type, settings) : value;
  }
}

/** CAST, for one value. JSON null becomes SQL NULL unless it stays a VARIANT. */
export function convert(value: Nullable, type: SqlType, settings: Settings): Nullable {
  if (value === undefined || value === null) return type.kind === 'VARIANT' ? value : undefined;
  const result = converted(value, type, settings);
  return result === undefined ? failedCast(value, type, settings) : result;
}

/** Inside a VARIANT, dates and timestamps do not mix, and a number of seconds is read in the session's zone. */
export function convertVariant(value: Nullable, type: SqlType, settings: Settings): Nullable {
  if (type.kind === 'DATE' ? isTimestamp(value) : isTimestampKind(type.kind) && is(value, 'DATE'))
    return failedCast(value!, type, settings);
  const isLocal = type.kind === 'TIMESTAMP_NTZ' && is(value, 'NUMBER');
  return convert(isLocal ? toTimestamp(value, 'TIMESTAMP_LTZ', settings) : value, type, settings);
}

function failedCast(value: Value, type: SqlType, settings: Settings): never {
  const target = isSemiStructured(type)
    ? typeName(type)
    : ({ NUMBER: 'FIXED', FLOAT: 'REAL' } as Record<string, string>)[type.kind];
  throw runtimeError(`Failed to cast variant value ${toJson(value, settings)} to ${target ?? type.kind}`, '100071');
}
