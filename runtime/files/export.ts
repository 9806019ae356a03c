// A result as a file to download.
import { RecordBatchFileWriter, tableFromIPC } from 'apache-arrow';
import { isNested, isNumeric, type DataType, type Field } from '../../compiler/types/data-type.ts';
import { fieldKeys } from '../../compiler/types/storage.ts';
import { readTable } from '../arrow/table-reader.ts';
import type { TableOutput } from '../outcome.ts';
import { hexBytes, valueText } from '../values/text.ts';
import type { MapEntries, SparkList, SparkValue } from '../values/value.ts';
import { parquetOf } from './parquet.ts';
import { columnNames } from './table.ts';

export type ExportFormat = 'csv' | 'json' | 'parquet' | 'arrow';
type Part = string | Uint8Array<ArrayBuffer>;
type Result = Pick<TableOutput, 'arrow' | 'columns' | 'timeZone'>;

/** What a spreadsheet would run as a formula. */
const FORMULA = /^\s*[-=+@＝＋－＠]|^[\t\r]/;

const isFiniteNumber = (type: DataType, value: SparkValue) =>
  isNumeric(type) && (typeof value === 'bigint' || Number.isFinite(value));

function scalarText(type: DataType, value: SparkValue, timeZone: string): string {
  return type.kind === 'binary' ? hexBytes(value as Uint8Array).join('') : valueText(type, value, timeZone);
}

function jsonOf(type: DataType, value: SparkValue | undefined, timeZone: string): string {
  if (value === null || value === undefined) return 'null';
  const member = (key: string, partType: DataType, part: SparkValue | undefined) =>
    `${JSON.stringify(key)}:${jsonOf(partType, part, timeZone)}`;
  const parts = value as SparkList;
  if (type.kind === 'array') return `[${parts.map((item) => jsonOf(type.element, item, timeZone))}]`;
  if (type.kind === 'struct')
    return `{${fieldKeys(type).map((key, at) => member(key, type.fields[at]!.type, parts[at]))}}`;
  if (type.kind === 'map')
    return `{${(value as MapEntries).map(([key, item]) => member(scalarText(type.key, key, timeZone), type.value, item))}}`;
  const text = scalarText(type, value, timeZone);
  return isFiniteNumber(type, value) || type.kind === 'boolean' || type.kind === 'variant'
    ? text
    : JSON.stringify(text);
}

/** Semicolons and tabs are quoted too, since some spreadsheets split at them. */
function csvText(text: string): string {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /^$|^\s|\s$|[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvField(type: DataType, value: SparkValue, timeZone: string): string {
  if (value === null) return '';
  const text = isNested(type) ? jsonOf(type, value, timeZone) : scalarText(type, value, timeZone);
  return isFiniteNumber(type, value) ? text : csvText(text);
}

/** The parts of the file, in order. */
export function exportResult(result: Result, format: ExportFormat): Part[] {
  if (format === 'arrow')
    return [RecordBatchFileWriter.writeAll(tableFromIPC(result.arrow)).toUint8Array(true) as Part];
  const { timeZone } = result;
  const names = columnNames(
    result.columns.map(({ name }) => name),
    [],
  );
  const fields = result.columns.map(({ reported }, at): Field => ({ ...reported, name: names[at]! }));
  const { rowCount, value } = readTable(result);
  const eachRow = <Item>(make: (row: SparkList) => Item) =>
    Array.from({ length: rowCount }, (_, row) => make(fields.map((_, column) => value(row, column))));

  if (format === 'parquet')
    return [
      parquetOf(
        fields,
        eachRow((row) => row),
      ) as Part,
    ];
  if (format === 'json') {
    const objects = eachRow((row) => jsonOf({ kind: 'struct', fields }, row, timeZone));
    return ['[\n', ...objects.map((text, row) => (row + 1 < rowCount ? `${text},\n` : `${text}\n`)), ']\n'];
  }
  const lines = eachRow((row) => `${row.map((cell, at) => csvField(fields[at]!.type, cell, timeZone))}\r\n`);
  // Without the byte-order mark, Excel would not read the file as UTF-8.
  return [`\ufeff${names.map(csvText)}\r\n`, ...lines];
}
