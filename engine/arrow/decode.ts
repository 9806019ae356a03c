import type { Data, RecordBatch } from 'apache-arrow';
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';
import { NANOS_PER_SECOND } from './nanos.ts';
import type { Cell, QueryResult } from './result.ts';

/** Prepares a column, and gives the way to read any of its cells that is not null. */
type Decoder = (data: Data) => (row: number) => Cell;

const plain: Decoder = ({ values }) => {
  return (row) => values[row];
};

const booleans: Decoder = ({ values, offset }) => {
  return (row) => ((values[(offset + row) >> 3] >> ((offset + row) & 7)) & 1) === 1;
};

const decimals: Decoder = ({ values }) => {
  const view = new DataView(values.buffer, values.byteOffset, values.byteLength);
  return (row) => {
    const low = view.getBigUint64(row * 16, true);
    const high = view.getBigInt64(row * 16 + 8, true);
    return high === 0n ? low : (high << 64n) | low;
  };
};

const binaries: Decoder = ({ values, valueOffsets }) => {
  return (row) => new Uint8Array(values.subarray(valueOffsets[row], valueOffsets[row + 1]));
};

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

const texts: Decoder = ({ values, valueOffsets, length }) => {
  const [first = 0, last = 0] = [valueOffsets[0], valueOffsets[length]];
  const whole = utf8.decode(values.subarray(first, last));
  const isAscii = whole.length === last - first;
  if (isAscii) return (row) => whole.slice(valueOffsets[row] - first, valueOffsets[row + 1] - first);
  return (row) => utf8.decode(values.subarray(valueOffsets[row], valueOffsets[row + 1]));
};

function instants({ children: [epochs, fractions] }: Data): (row: number) => bigint {
  return (row) => epochs!.values[row] * NANOS_PER_SECOND + BigInt(fractions!.values[row]);
}

const zonedInstants: Decoder = (data) => {
  const nanosAt = instants(data);
  return (row) => ({ nanos: nanosAt(row), offsetMinutes: data.children[2]!.values[row] });
};

const DECODERS: Record<SnowflakeType['kind'], Decoder> = {
  NUMBER: decimals,
  FLOAT: plain,
  BOOLEAN: booleans,
  BINARY: binaries,
  DATE: plain,
  TIME: plain,
  TIMESTAMP_NTZ: instants,
  TIMESTAMP_LTZ: instants,
  TIMESTAMP_TZ: zonedInstants,
  VARCHAR: texts,
  VARIANT: texts,
  ARRAY: texts,
  OBJECT: texts,
};

/** The cells of one column of a batch that `encodeBatch` made. */
export function readColumn(type: SnowflakeType, batch: RecordBatch, index: number): Cell[] {
  if (batch.numRows === 0) return [];
  const data = batch.data.children[index]!;
  const cellAt = DECODERS[type.kind](data);
  const hasNulls = data.nullCount > 0;
  const cells = new Array<Cell>(batch.numRows);
  for (let row = 0; row < cells.length; row++) cells[row] = hasNulls && !data.getValid(row) ? null : cellAt(row);
  return cells;
}

export function readRows(columns: readonly SnowflakeColumn[], batch: RecordBatch): Cell[][] {
  const cells = columns.map(({ type }, index) => readColumn(type, batch, index));
  return Array.from({ length: batch.numRows }, (_, row) => cells.map((column) => column[row] as Cell));
}

export function allRows({ columns, batches }: QueryResult): Cell[][] {
  return Array.from(batches, (batch) => readRows(columns, batch)).flat();
}
