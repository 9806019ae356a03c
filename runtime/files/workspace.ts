// The user's files as a session sees them. Free of the readers and of Arrow, so that a preview can import it.
import type { TableInfo } from '../../compiler/index.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import type { SparkList } from '../values/value.ts';

export const MAX_FILE_MEGABYTES = 200;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 2 ** 20;

export interface FileTable {
  readonly name: string;
  readonly columns: readonly Field[];
  rows(): Iterable<SparkList>;
}

/** Pass the same object to each run for as long as the file stays the same: what was read of it is then kept. */
export interface WorkspaceFile {
  /** `sales.csv`, or `logs/part-0.json` for a file in a folder. */
  readonly name: string;
  readonly size: number;
  /** The bytes as the user saved them. */
  read(): Uint8Array;
  readonly table?: FileTable;
}

export function checkSize(name: string, size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  const message = `${name} is ${Math.ceil(size / 2 ** 20)} MB, and the limit for a file is ${MAX_FILE_MEGABYTES} MB.`;
  const suggestion = 'Split it, or save it as Parquet, which is smaller.';
  throw new SparkflakeError('limit', message, { code: 'FILE_TOO_LARGE', suggestion });
}

/** `Sales Q1 (é).csv` is the table `sales_q1_e`. */
export function tableNameOf(fileName: string): string {
  const stem = fileName.replace(/^.*\//, '').replace(/(?<=.)(\.(snappy|zstd|gz))?\.[^.]*(\.gz)?$/i, '');
  const unaccented = stem.normalize('NFD').replace(/(?<=[a-z])\p{M}+/giu, '');
  const name = unaccented
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_')
    .replace(/^_+|_+$/g, '');
  return /^\d*$/.test(name) ? `data${name && '_'}${name}` : name;
}

export function fileTables(files: readonly WorkspaceFile[] = []): TableInfo[] {
  return files.flatMap(({ table }) => (table ? [{ name: [table.name], columns: table.columns }] : []));
}
