import type { SnowflakeType } from '../../compiler/snowflake/types.ts';
import { snowflakeTypeName } from '../../compiler/snowflake/types.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { DataType, MapType } from '../../compiler/types/data-type.ts';
import { INT, isNested, LONG } from '../../compiler/types/data-type.ts';
import { sqlName } from '../../compiler/types/names.ts';
import { javaNumberText } from '../../compiler/types/number-text.ts';
import { fieldKeys } from '../../compiler/types/storage.ts';
import type { Cell, ZonedInstant } from '../../engine/arrow/result.ts';
import { cellText, decimalText } from '../../engine/arrow/text.ts';
import { microsOf, parseDate, parseTimestamp } from './datetimes.ts';
import { JsonNumber, jsonText, parseJson, type Json } from './json.ts';
import { parseDecimal, parseDouble, rescale } from './numbers.ts';
import { compareValues, type SparkValue } from './value.ts';

export interface DecodeSettings {
  readonly ansi: boolean;
  readonly timeZone: string;
}

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  byte: 8,
  short: 16,
  integer: 32,
  long: 64,
  yearMonthInterval: 32,
  dayTimeInterval: 64,
};

const isExact = (type: DataType) => type.kind === 'decimal' || type.kind in INTEGER_BITS;
const scaleOf = (type: DataType) => (type.kind === 'decimal' ? type.scale : 0);

function mismatch(type: DataType, found: string): never {
  throw new SparkflakeError('internal', `The SQL gave ${found.slice(0, 80)} where Spark has ${sqlName(type)}.`);
}

/** Snowflake's numbers are wider than Spark's, and a value that does not fit must not pass as Spark's answer. */
function fitted(type: DataType, unscaled: bigint, { ansi }: DecodeSettings): bigint {
  const fits =
    type.kind === 'decimal'
      ? (unscaled < 0n ? -unscaled : unscaled) < 10n ** BigInt(type.precision)
      : BigInt.asIntN(INTEGER_BITS[type.kind]!, unscaled) === unscaled;
  if (fits) return unscaled;
  const message = `The value ${decimalText(unscaled, scaleOf(type))} does not fit in ${sqlName(type)}.`;
  const emulation = ', or set snowpark.connect.handleIntegralOverflow to true to overflow as Spark does';
  throw new SparkflakeError(ansi ? 'runtime' : 'unsupported', message, {
    code: 'ARITHMETIC_OVERFLOW',
    suggestion: `Cast to a wider type first${type.kind === 'decimal' ? '' : emulation}.`,
  });
}

/** Snowflake writes a double with an exponent, and Spark writes it as Java does. */
function variantNumber(text: string): string {
  if (/^-?[\d.]+$/.test(text)) return text;
  const value = parseDouble(text) ?? NaN;
  return Number.isFinite(value) ? javaNumberText(value) : `"${value}"`;
}

function parseHex(text: string): Uint8Array | undefined {
  if (/[^0-9a-f]/i.test(text)) return undefined;
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

function fromText(type: DataType, text: string, settings: DecodeSettings): SparkValue | undefined {
  if (isExact(type)) {
    const unscaled = parseDecimal(text, scaleOf(type));
    return unscaled === undefined ? undefined : fitted(type, unscaled, settings);
  }
  switch (type.kind) {
    case 'string':
    case 'char':
    case 'varchar':
      return text;
    case 'boolean':
      return text === 'true' ? true : text === 'false' ? false : undefined;
    case 'float':
    case 'double': {
      const value = parseDouble(text);
      return value !== undefined && type.kind === 'float' ? Math.fround(value) : value;
    }
    case 'binary':
      return parseHex(text);
    case 'date':
      return parseDate(text);
    case 'timestamp':
    case 'timestampNtz':
      return parseTimestamp(text);
    default:
      return undefined;
  }
}

function mapEntries(type: MapType, members: Map<string, Json>, settings: DecodeSettings): SparkValue {
  const keyIsJson = isNested(type.key) || type.key.kind === 'calendarInterval';
  const entries = Array.from(members, ([key, value]): [SparkValue, SparkValue] => [
    fromJson(type.key, keyIsJson ? parseJson(key) : key, settings),
    fromJson(type.value, value, settings),
  ]);
  return entries.sort(([a], [b]) => compareValues(a, b));
}

function fromObject(type: DataType, members: Map<string, Json>, settings: DecodeSettings): SparkValue | undefined {
  const member = (key: string, memberType: DataType) => fromJson(memberType, members.get(key), settings);
  if (type.kind === 'map') return mapEntries(type, members, settings);
  if (type.kind === 'struct') return fieldKeys(type).map((key, index) => member(key, type.fields[index]!.type));
  if (type.kind !== 'calendarInterval') return undefined;
  const microseconds = (member('microseconds', LONG) ?? 0n) as bigint;
  return { months: Number(member('months', INT)), days: Number(member('days', INT)), microseconds };
}

function fromJson(type: DataType, json: Json, settings: DecodeSettings): SparkValue {
  if (json === undefined) return null;
  if (type.kind === 'variant') return jsonText(json, variantNumber);
  if (json === null) return null;
  let value: SparkValue | undefined;
  if (json instanceof Map) value = fromObject(type, json, settings);
  else if (!Array.isArray(json)) value = fromText(type, json instanceof JsonNumber ? json.text : `${json}`, settings);
  else if (type.kind === 'array') value = json.map((item) => fromJson(type.element, item, settings));
  return value ?? mismatch(type, jsonText(json));
}

const SAME_FORM: Partial<Record<SnowflakeType['kind'], DataType['kind']>> = {
  VARCHAR: 'string',
  BOOLEAN: 'boolean',
  BINARY: 'binary',
  DATE: 'date',
  FLOAT: 'double',
};

type Decoder = (cell: Exclude<Cell, null>) => SparkValue;

function presentCellDecoder(stored: SnowflakeType, type: DataType, settings: DecodeSettings): Decoder {
  const refuse = () => mismatch(type, snowflakeTypeName(stored));
  const throughText: Decoder = (cell) =>
    fromText(type, cellText(stored, cell, settings.timeZone)!, settings) ?? refuse();
  if (SAME_FORM[stored.kind] === type.kind) return (cell) => cell as SparkValue;
  switch (stored.kind) {
    case 'VARIANT':
    case 'ARRAY':
    case 'OBJECT':
      return (cell) => fromJson(type, parseJson(cell as string), settings);
    case 'NUMBER':
      if (isExact(type)) return (cell) => fitted(type, rescale(cell as bigint, stored.scale, scaleOf(type)), settings);
      return type.kind === 'double' || type.kind === 'float' ? throughText : refuse;
    case 'FLOAT':
      return type.kind === 'float' || isExact(type) ? throughText : refuse;
    case 'TIME':
    case 'VARCHAR':
      return type.kind === 'string' || type.kind === 'char' || type.kind === 'varchar' ? throughText : refuse;
    case 'TIMESTAMP_NTZ':
      return type.kind === 'timestampNtz' ? (cell) => microsOf(cell as bigint) : refuse;
    case 'TIMESTAMP_LTZ':
      return type.kind === 'timestamp' ? (cell) => microsOf(cell as bigint) : refuse;
    case 'TIMESTAMP_TZ':
      return type.kind === 'timestamp' ? (cell) => microsOf((cell as ZonedInstant).nanos) : refuse;
    case 'BOOLEAN':
    case 'BINARY':
    case 'DATE':
      return refuse;
  }
}

/** Reads the cells of a Snowflake column as values of a Spark type. */
export function cellDecoder(stored: SnowflakeType, type: DataType, settings: DecodeSettings) {
  const decode = presentCellDecoder(stored, type, settings);
  return (cell: Cell): SparkValue => (cell === null ? null : decode(cell));
}
