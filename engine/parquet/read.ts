// hyparquet's reader is asynchronous and a query is not, so this drives its metadata and page decoders directly.
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { runtimeError, SparkflakeError } from '../errors.ts';
import { struct, type Leaf } from './assemble.ts';
import { ColumnCursor } from './column-cursor.ts';
import type { ParquetField, ParquetRow } from './types.ts';

export interface ParquetFile {
  readonly fields: readonly ParquetField[];
  readonly rowCount: number;
  /** The writer's notes, such as Spark's own schema. */
  readonly metadata: ReadonlyMap<string, string>;
  /** Decodes a page at a time, as the rows are read. */
  rows(): Generator<ParquetRow>;
}

const MAGIC = 'PAR1';
const FOOTER_END_BYTES = 8;

export function isParquet(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === MAGIC;
}

function damaged(error: unknown): SparkflakeError {
  if (error instanceof SparkflakeError) return error;
  const cause = error instanceof Error ? error.message : String(error);
  return runtimeError(`The file is not Parquet, or is damaged or cut short (${cause}).`, 'BAD_PARQUET');
}

/** A copy of the footer alone, since hyparquet wants a whole buffer and `bytes` may be a part of one. */
function footerOf(bytes: Uint8Array): ArrayBuffer {
  if (bytes.length < FOOTER_END_BYTES) throw new Error('it has no footer');
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - FOOTER_END_BYTES, true);
  return new Uint8Array(bytes.subarray(Math.max(0, bytes.length - length - FOOTER_END_BYTES))).buffer;
}

function open(bytes: Uint8Array): ParquetFile {
  const metadata = parquetMetadata(footerOf(bytes), { geoparquet: false });
  const leaves: Leaf[] = [];
  const { type, read } = struct([parquetSchema(metadata)], leaves);
  return {
    fields: type.kind === 'struct' ? type.fields : [],
    rowCount: Number(metadata.num_rows),
    metadata: new Map(metadata.key_value_metadata?.map(({ key, value = '' }) => [key, value])),
    *rows() {
      try {
        for (const { columns, num_rows } of metadata.row_groups) {
          const cursors = leaves.map(
            ({ path, reading }, index) => new ColumnCursor(bytes, columns[index]!.meta_data!, path, reading),
          );
          for (let row = Number(num_rows); row > 0; row--) yield read(cursors) as ParquetRow;
        }
      } catch (error) {
        throw damaged(error);
      }
    },
  };
}

export function readParquet(bytes: Uint8Array): ParquetFile {
  try {
    return open(bytes);
  } catch (error) {
    throw damaged(error);
  }
}
