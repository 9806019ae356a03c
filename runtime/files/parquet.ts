// Parquet in Spark's types and values.
import { arrayOf, decimal, mapOf, STRING, structOf } from '../../compiler/types/data-type.ts';
import type { DataType, Field } from '../../compiler/types/data-type.ts';
import { cellText, decimalText } from '../../engine/arrow/text.ts';
import { readParquet, writeParquet } from '../../engine/parquet/index.ts';
import type { ParquetField, ParquetRow, ParquetType, ParquetValue } from '../../engine/parquet/index.ts';
import { microsOf } from '../values/datetimes.ts';
import { valueText } from '../values/text.ts';
import type { SparkList, SparkValue } from '../values/value.ts';
import type { ImportNote } from './options.ts';

const INTEGER_KINDS = { 8: 'byte', 16: 'short', 32: 'integer', 64: 'long' } as const;
const INTEGER_BITS = { byte: 8, short: 16, integer: 32, long: 64 } as const;
const MAX_PRECISION = 38;

interface Mapping<Type, From, To> {
  readonly type: Type;
  readonly convert: (value: From) => To;
}
type ToSpark = Mapping<DataType, ParquetValue, SparkValue>;
type ToParquet = Mapping<ParquetType, SparkValue, ParquetValue>;

/** `convert` never sees NULL. Without it, the two sides have the same form. */
function mapping<Type, From, To>(type: Type, convert?: (value: never) => To): Mapping<Type, From, To> {
  return { type, convert: (value) => (value === null || !convert ? (value as never) : convert(value as never)) };
}

function toSpark(type: ParquetType, remark: (text: string) => void): ToSpark {
  switch (type.kind) {
    case 'integer':
      return mapping({ kind: INTEGER_KINDS[type.bits] });
    case 'decimal':
      if (type.precision <= MAX_PRECISION) return mapping(decimal(type.precision, type.scale));
      remark('decimals of over 38 digits were read as text');
      return mapping(STRING, (unscaled: bigint) => decimalText(unscaled, type.scale));
    case 'json':
      return mapping(STRING);
    case 'time':
      remark('times of day were read as text, since Spark has no type for them');
      return mapping(STRING, (nanos: bigint) => cellText({ kind: 'TIME' }, nanos, 'UTC'));
    case 'timestamp':
      if (type.unit === 'NANOS') remark('times are cut to microseconds, which is all that Spark holds');
      return mapping({ kind: type.isInstant ? 'timestamp' : 'timestampNtz' }, microsOf);
    case 'list': {
      const element = toSpark(type.element, remark);
      return mapping(arrayOf(element.type), (items: ParquetRow) => items.map(element.convert));
    }
    case 'map': {
      const [key, value] = [toSpark(type.key, remark), toSpark(type.value, remark)];
      const convert = (pairs: ParquetRow[]) => pairs.map((pair) => [key.convert(pair[0]!), value.convert(pair[1]!)]);
      return mapping(mapOf(key.type, value.type), convert);
    }
    case 'struct': {
      const parts = type.fields.map((field) => toSpark(field.type, remark));
      const fields = type.fields.map(({ name }, at) => ({ name, type: parts[at]!.type, nullable: true }));
      return mapping(structOf(fields), (row: ParquetRow) => parts.map(({ convert }, at) => convert(row[at]!)));
    }
    default:
      return mapping({ kind: type.kind });
  }
}

export function sparkParquet(bytes: Uint8Array) {
  const file = readParquet(bytes);
  const notes: ImportNote[] = [];
  const parts = file.fields.map(({ name, type }) =>
    toSpark(type, (text) => notes.push({ severity: 'note', message: `In the column ${name}, ${text}.` })),
  );
  return {
    fields: file.fields.map(({ name }, at): Field => ({ name, type: parts[at]!.type, nullable: true })),
    rowCount: file.rowCount,
    notes,
    *rows(): Generator<SparkList> {
      for (const row of file.rows()) yield parts.map(({ convert }, at) => convert(row[at]!));
    },
  };
}

function structToParquet(fields: readonly Field[]) {
  const parts = fields.map(({ type }) => toParquet(type));
  return {
    fields: fields.map(({ name }, at): ParquetField => ({ name, type: parts[at]!.type })),
    convert: (row: SparkList) => parts.map(({ convert }, at) => convert(row[at] ?? null)),
  };
}

function toParquet(type: DataType): ToParquet {
  switch (type.kind) {
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
      return mapping({ kind: 'integer', bits: INTEGER_BITS[type.kind] });
    case 'decimal':
      return mapping(type);
    case 'boolean':
    case 'float':
    case 'double':
    case 'binary':
    case 'date':
      return mapping({ kind: type.kind });
    case 'timestamp':
    case 'timestampNtz':
      return mapping({ kind: 'timestamp', isInstant: type.kind === 'timestamp' }, (micros: bigint) => micros * 1000n);
    case 'array': {
      const element = toParquet(type.element);
      return mapping({ kind: 'list', element: element.type }, (items: SparkList) => items.map(element.convert));
    }
    case 'map': {
      const [key, value] = [toParquet(type.key), toParquet(type.value)];
      const convert = (pairs: SparkList[]) => pairs.map((pair) => [key.convert(pair[0]!), value.convert(pair[1]!)]);
      return mapping({ kind: 'map', key: key.type, value: value.type }, convert);
    }
    case 'struct': {
      const { fields, convert } = structToParquet(type.fields);
      return mapping({ kind: 'struct', fields }, convert);
    }
    default:
      return mapping({ kind: 'string' }, (value: SparkValue) => valueText(type, value, 'UTC'));
  }
}

/** Intervals and variants are written as their text. */
export function parquetOf(columns: readonly Field[], rows: readonly SparkList[]): Uint8Array {
  const { fields, convert } = structToParquet(columns);
  return writeParquet(fields, rows.map(convert));
}
