import { gzipSync } from 'fflate';
import { compileError, runtimeError, SparkflakeError } from '../errors.ts';
import { readParquet, writeParquet } from '../parquet/index.ts';
import type { Settings } from '../settings.ts';
import { isSemiStructured, type Field } from '../types/sql-type.ts';
import { valueText } from '../values/convert.ts';
import { toJson } from '../values/json.ts';
import { parseJsonDocuments } from '../values/parse-json.ts';
import { isArray, isObject, type Nullable, type Value } from '../values/value.ts';
import { csvField, readCsv } from './csv.ts';
import type { FileFormat, FormatOf } from './file-format.ts';
import { objectOfRow, parquetTypeOf, parquetValueOf } from './parquet-values.ts';
import { fileText } from './text.ts';

type Row = readonly Nullable[];

function withoutNulls(value: Value): Value {
  if (isArray(value))
    return value.map((item) => (item === null || item === undefined ? undefined : withoutNulls(item)));
  return isObject(value)
    ? new Map([...value].flatMap(([key, item]) => (item === null ? [] : [[key, withoutNulls(item)] as const])))
    : value;
}

function parse(bytes: Uint8Array, format: FileFormat, settings: Settings): Row[] {
  if (format.TYPE === 'PARQUET') {
    const file = readParquet(bytes);
    return Array.from(file.rows(), (row) => [objectOfRow(file.fields, row, format, settings)]);
  }
  const reading = { replaces: format.REPLACE_INVALID_CHARACTERS, keepsMark: !format.SKIP_BYTE_ORDER_MARK };
  if (format.TYPE === 'CSV') return readCsv(fileText(bytes, format.ENCODING, reading), format);
  return parseJsonDocuments(fileText(bytes, 'UTF8', reading), format.ALLOW_DUPLICATE)
    .flatMap((document) => (format.STRIP_OUTER_ARRAY && isArray(document) ? document : [document]))
    .map((document) => [format.STRIP_NULL_VALUES && document ? withoutNulls(document) : document]);
}

/** A CSV record has a text for each field. Any other has one VARIANT. */
export function readRecords(name: string, bytes: Uint8Array, format: FileFormat, settings: Settings): Row[] {
  try {
    return parse(bytes, format, settings);
  } catch (error) {
    if (error instanceof SparkflakeError) error.message += ` File '${name}'`;
    throw error;
  }
}

/** The session's formats for dates and times, with those of the file format in their place. */
export function withFormats(settings: Settings, format: FileFormat, direction: 'INPUT' | 'OUTPUT'): Settings {
  if (format.TYPE !== 'CSV') return settings;
  const { DATE_FORMAT: DATE, TIME_FORMAT: TIME, TIMESTAMP_FORMAT: TIMESTAMP, BINARY_FORMAT: BINARY } = format;
  const kinds = {
    DATE,
    TIME,
    TIMESTAMP,
    BINARY,
    TIMESTAMP_NTZ: TIMESTAMP,
    TIMESTAMP_LTZ: TIMESTAMP,
    TIMESTAMP_TZ: TIMESTAMP,
  };
  const own = Object.entries(kinds).filter(([, model]) => model.toUpperCase() !== 'AUTO');
  return { ...settings, ...Object.fromEntries(own.map(([kind, model]) => [`${kind}_${direction}_FORMAT`, model])) };
}

function csvText(
  columns: readonly Field[],
  rows: readonly Row[],
  format: FormatOf<'CSV'>,
  header: boolean,
  settings: Settings,
): string {
  const line = (fields: string[]) => fields.join(format.FIELD_DELIMITER) + format.RECORD_DELIMITER;
  const fields = (row: Row) =>
    columns.map(({ type }, index) => {
      const value = row[index];
      const text =
        value === undefined ? undefined : isSemiStructured(type) ? toJson(value, settings) : valueText(value, settings);
      return csvField(text, !/NUMBER|FLOAT|BOOLEAN/.test(type.kind), format);
    });
  return (
    (header ? line(columns.map(({ name }) => csvField(name, true, format))) : '') +
    rows.map((row) => line(fields(row))).join('')
  );
}

export interface Unloaded {
  readonly bytes: Uint8Array;
  /** Before compression. */
  readonly size: number;
  readonly extension: string;
}

export function writeRecords(
  columns: readonly Field[],
  rows: readonly Row[],
  format: FileFormat,
  header: boolean,
  settings: Settings,
): Unloaded {
  const compresses = format.COMPRESSION !== 'NONE';
  if (format.TYPE === 'PARQUET') {
    const fields = columns.map(({ name, type }, index) => ({
      name: header ? name : `_COL_${index}`,
      type: parquetTypeOf(type),
    }));
    const values = rows.map((row) => columns.map(({ type }, index) => parquetValueOf(row[index], type, settings)));
    const bytes = writeParquet(fields, values, { compression: compresses ? 'SNAPPY' : 'UNCOMPRESSED' });
    return { bytes, size: bytes.length, extension: compresses ? '.snappy.parquet' : '.parquet' };
  }
  if (format.TYPE === 'JSON' && (columns.length !== 1 || !isSemiStructured(columns[0]!.type))) {
    throw compileError('Unsupported feature: unloading of more than one column or non-json values', { code: '000002' });
  }
  if (format.TYPE === 'CSV' && !format.FIELD_DELIMITER && columns.length > 1)
    throw runtimeError('Cannot unload several columns with no FIELD_DELIMITER.');
  const text =
    format.TYPE === 'CSV'
      ? csvText(columns, rows, format, header, withFormats(settings, format, 'OUTPUT'))
      : rows.map(([value]) => `${toJson(value ?? null, settings)}\n`).join('');
  const bytes = new TextEncoder().encode(text);
  const usual = `${format.TYPE.toLowerCase()}${compresses ? '.gz' : ''}`;
  const extension = `.${format.FILE_EXTENSION === 'NONE' ? usual : format.FILE_EXTENSION.replace(/^\./, '')}`;
  return { bytes: compresses ? gzipSync(bytes, { mtime: 0 }) : bytes, size: bytes.length, extension };
}
