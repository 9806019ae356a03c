import { gzipSync } from 'fflate';
import type { ParquetWriteOptions } from 'hyparquet-writer';
import { parquetWriteBuffer } from 'hyparquet-writer/src/write.js';
import { runtimeError } from '../errors.ts';
import { NANOS_PER, type ParquetField, type ParquetRow, type ParquetType, type ParquetValue } from './types.ts';

export interface ParquetOptions {
  readonly compression?: 'SNAPPY' | 'GZIP' | 'UNCOMPRESSED';
  readonly metadata?: Readonly<Record<string, string>>;
}

type SchemaElement = NonNullable<ParquetWriteOptions['schema']>[number];
type Leaf = Exclude<ParquetType, { kind: 'list' | 'map' | 'struct' }>;

const ROWS_PER_GROUP = 100_000;
const utf8 = new TextEncoder();

function decimalStorage(precision: number): Partial<SchemaElement> {
  if (precision <= 18) return { type: precision <= 9 ? 'INT32' : 'INT64' };
  return { type: 'FIXED_LEN_BYTE_ARRAY', type_length: Math.ceil((precision * Math.log2(10) + 1) / 8) };
}

function leafElement(type: Leaf): Partial<SchemaElement> {
  switch (type.kind) {
    case 'boolean':
    case 'float':
    case 'double':
      return { type: type.kind.toUpperCase() as Uppercase<typeof type.kind> };
    case 'string':
    case 'json':
      return { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } };
    case 'binary':
      return { type: 'BYTE_ARRAY' };
    case 'date':
      return { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } };
    case 'time':
      return { type: 'INT64', logical_type: { type: 'TIME', isAdjustedToUTC: false, unit: 'NANOS' } };
    case 'timestamp': {
      const { isInstant, unit = 'MICROS' } = type;
      return { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: isInstant, unit } };
    }
    case 'integer':
      return type.bits === 64 ? { type: 'INT64' } : { type: 'INT32', converted_type: `INT_${type.bits}` };
    case 'decimal': {
      const { precision, scale } = type;
      const logical_type = { type: 'DECIMAL', precision, scale } as const;
      return { ...decimalStorage(precision), converted_type: 'DECIMAL', logical_type, precision, scale };
    }
  }
}

function fieldElements(fields: readonly ParquetField[]): SchemaElement[] {
  const names = new Set<string>();
  const repeated = fields.find(({ name }) => names.size === names.add(name).size);
  if (repeated) throw runtimeError(`Parquet cannot hold two fields named ${repeated.name}.`);
  if (fields.length === 0) throw runtimeError('Parquet cannot hold a row or a struct with no fields.');
  return fields.flatMap(({ name, type }) => elements(name, type));
}

function elements(name: string, type: ParquetType, isRequired = false): SchemaElement[] {
  const head = { name, repetition_type: isRequired ? 'REQUIRED' : 'OPTIONAL' } as const;
  switch (type.kind) {
    case 'list':
      return [
        { ...head, converted_type: 'LIST', logical_type: { type: 'LIST' }, num_children: 1 },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...elements('element', type.element),
      ];
    case 'map':
      return [
        { ...head, converted_type: 'MAP', logical_type: { type: 'MAP' }, num_children: 1 },
        { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
        ...elements('key', type.key, true),
        ...elements('value', type.value),
      ];
    case 'struct':
      return [{ ...head, num_children: type.fields.length }, ...fieldElements(type.fields)];
    default:
      return [{ ...head, ...leafElement(type) }];
  }
}

/** A value as hyparquet-writer takes it. */
function written(type: ParquetType, value: ParquetValue | undefined): unknown {
  if (value === null || value === undefined) return null;
  const parts = value as readonly ParquetRow[];
  switch (type.kind) {
    case 'list':
      return parts.map((item) => written(type.element, item));
    case 'map':
      return parts.map(([key, item]) => ({ key: written(type.key, key), value: written(type.value, item) }));
    case 'struct':
      return Object.fromEntries(type.fields.map((field, at) => [field.name, written(field.type, parts[at])]));
    case 'integer':
      return type.bits === 64 ? value : Number(value);
    case 'string':
    case 'json':
      return utf8.encode(value as string);
    case 'timestamp': {
      const [nanos, step] = [value as bigint, NANOS_PER[type.unit ?? 'MICROS']];
      return (nanos < 0n ? nanos - step + 1n : nanos) / step;
    }
    default:
      return value;
  }
}

/** Every column is written as optional. */
export function writeParquet(
  fields: readonly ParquetField[],
  rows: readonly ParquetRow[],
  { compression = 'SNAPPY', metadata = {} }: ParquetOptions = {},
): Uint8Array {
  const buffer = parquetWriteBuffer({
    schema: [{ name: 'schema', num_children: fields.length }, ...fieldElements(fields)],
    columnData: fields.map(({ name, type }, at) => ({
      name,
      data: rows.map((row) => written(type, row[at])),
      // A dictionary would take -0.0 for 0.0.
      encoding: elements(name, type).some((leaf) => leaf.type === 'FLOAT' || leaf.type === 'DOUBLE')
        ? 'PLAIN'
        : undefined,
    })),
    codec: compression,
    compressors: { GZIP: (bytes) => gzipSync(bytes, { mtime: 0 }) },
    rowGroupSize: ROWS_PER_GROUP,
    kvMetadata: Object.entries(metadata).map(([key, value]) => ({ key, value })),
  });
  return new Uint8Array(buffer);
}
