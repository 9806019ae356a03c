// Reads a file as a table: finds its format, and hands it to that format's reader.
import { Gunzip } from 'fflate';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { STRING } from '../../compiler/types/data-type.ts';
import { isParquet } from '../../engine/parquet/index.ts';
import { readCsv } from './csv.ts';
import { decodeText } from './encoding.ts';
import { readJson } from './json.ts';
import { fileError, quoted, skipsLine, type Format, type ImportNote, type ImportOptions } from './options.ts';
import { sparkParquet } from './parquet.ts';
import { checkWidth, columnNames, type OnProgress, type Table } from './table.ts';
import { checkSize, tableNameOf } from './workspace.ts';

export interface ImportedTable extends Table {
  readonly name: string;
}

const FORMATS: readonly (readonly [RegExp, Format])[] = [
  [/\.(csv|tsv|tab|psv)$/i, 'csv'],
  [/\.(json|jsonl|ndjson|geojson)$/i, 'json'],
  [/\.(log|md|text)$/i, 'text'],
];

/** Formats that we know by their first bytes, and cannot read. */
const FOREIGN: readonly (readonly [start: string, what: string])[] = [
  ['PK\x03\x04', 'an Excel workbook or a ZIP archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook'],
  ['%PDF', 'a PDF'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
  ['Obj\x01', 'Avro'],
  ['ORC\n', 'ORC'],
  ['ARROW1', 'Arrow'],
  ['\xff\xff\xff\xff', 'Arrow'],
  ['SQLite format', 'a SQLite database'],
];
const INFLATE_STEP = 16_384;

const startsWith = (bytes: Uint8Array, start: string) =>
  String.fromCharCode(...bytes.subarray(0, start.length)) === start;

/** In steps, so that a small file which unpacks to too much is refused on the way. */
function gunzipped(name: string, packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const inflater = new Gunzip((part) => {
    checkSize(`Unpacked, ${name}`, (size += part.length));
    parts.push(part);
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_STEP)
      inflater.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
  } catch (error) {
    throw error instanceof SparkflakeError ? error : fileError('The gzip file is damaged or cut short.');
  }
  const whole = new Uint8Array(size);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function refuseBinary(bytes: Uint8Array): void {
  const [, what] = FOREIGN.find(([start]) => startsWith(bytes, start)) ?? [];
  if (!what) return;
  const suggestion = 'Save it as CSV, JSON or Parquet.';
  throw new SparkflakeError('unsupported', `The file is ${what}, which is not supported.`, {
    code: 'BAD_FILE',
    suggestion,
  });
}

/** Text that was copied from a chat or a README. The first line stays, empty, so that line numbers hold. */
function withoutFence(text: string): string {
  const opening = /^\s*```\w*(?=\n)/.exec(text.slice(0, 100))?.[0];
  const rest = opening && text.slice(opening.length).trimEnd();
  return rest && rest.endsWith('\n```') ? rest.slice(0, -3) : text;
}

function readLines(text: string, options: ImportOptions): Table {
  const skips = skipsLine(options.skip);
  function* rows(): Generator<[string]> {
    for (let at = 0, line = 1; at < text.length; at++, line++) {
      const end = text.indexOf('\n', at);
      const value = text.slice(at, (at = end < 0 ? text.length : end));
      if (!skips(line)) yield [value];
    }
  }
  let rowCount = 0;
  for (const lines = rows(); !lines.next().done;) rowCount++;
  return { columns: [{ name: 'value', type: STRING, nullable: true }], rowCount, detected: {}, notes: [], rows };
}

/** For a name that does not tell, such as `export.txt`. It is CSV only if its first lines split evenly. */
function formatOfText(text: string): Format {
  if (/^\s*(\{\s*"|\[\s*[{\]])/.test(text.slice(0, 200))) return 'json';
  const lines = text.slice(0, 20_000).split('\n', 21).slice(0, -1).filter(Boolean);
  const widths = (delimiter: string) =>
    new Set(lines.map((line) => line.replace(/"[^"]*"/g, '').split(delimiter).length));
  const isEven = (delimiter: string) => widths(delimiter).size === 1 && !widths(delimiter).has(1);
  return lines.length > 1 && [...'\t;|,'].some(isEven) ? 'csv' : 'text';
}

function readText(name: string, bytes: Uint8Array, options: ImportOptions, onProgress: OnProgress): Table {
  refuseBinary(bytes);
  const { text: decoded, encoding, note } = decodeText(bytes, options.encoding);
  const head = decoded.slice(0, 4096);
  if (head.split('\0').length > 2 + head.length / 10)
    throw fileError('The file is not text.', 'Save it as CSV, JSON or Parquet.');
  const lines = decoded.includes('\r') ? decoded.replace(/\r\n?/g, '\n') : decoded;
  if (!/\S/.test(lines)) throw fileError('The file is empty.', 'Export it again.');
  const text = withoutFence(lines);
  const format = options.format ?? FORMATS.find(([pattern]) => pattern.test(name))?.[1] ?? formatOfText(text);
  const isJsonLines = /\.(jsonl|ndjson)$/i.test(name);
  const table =
    format === 'csv'
      ? readCsv(text, options, onProgress)
      : format === 'json'
        ? readJson(text, isJsonLines ? { records: 'none', ...options } : options, onProgress)
        : readLines(lines, options);
  return {
    ...table,
    detected: { format, encoding, ...table.detected },
    notes: [...(note ? [note] : []), ...table.notes],
  };
}

function readParquetTable(bytes: Uint8Array): Table {
  const { fields, notes, rowCount, rows } = sparkParquet(bytes);
  checkWidth(fields.length);
  const names = columnNames(
    fields.map(({ name }) => name),
    notes,
  );
  const columns = fields.map((field, at) => ({ ...field, name: names[at]! }));
  return { columns, rowCount, notes, rows, detected: { format: 'parquet' } };
}

function unusedTypes(options: ImportOptions, { columns, detected }: Table): ImportNote[] {
  const isUsed = (key: string) =>
    ['csv', 'json'].includes(detected.format!) && columns.some(({ name }) => key === `type.${name}`);
  return Object.keys(options)
    .filter((key) => key.startsWith('type.') && !isUsed(key))
    .map((key) => ({ severity: 'warning', message: `The option ${quoted(key)} names no column of CSV or JSON.` }));
}

/** Looks at every row, to find the types. `rows()` then reads them again, one at a time. */
export function importTable(
  fileName: string,
  saved: Uint8Array,
  options: ImportOptions = {},
  onProgress: OnProgress = () => {},
): ImportedTable {
  checkSize(fileName, saved.length);
  const bytes = startsWith(saved, '\x1f\x8b') ? gunzipped(fileName, saved) : saved;
  const plainName = fileName.replace(/\.gz$/i, '');
  const looksParquet = /\.parquet$/i.test(plainName) || (isParquet(bytes) && isParquet(bytes.subarray(-4)));
  const table = (options.format ? options.format === 'parquet' : looksParquet)
    ? readParquetTable(bytes)
    : readText(plainName, bytes, options, onProgress);
  const name = tableNameOf(options.table ? `${options.table}.` : plainName);
  return { ...table, name, notes: [...table.notes, ...unusedTypes(options, table)] };
}
