import {
  type Binary,
  type Bool,
  type Data,
  type DataType,
  type DateDay,
  type Decimal,
  type Float64,
  Int32,
  Int64,
  makeData,
  RecordBatch,
  Struct,
  type TimeNanosecond,
  type Utf8,
} from 'apache-arrow';
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';
import { splitNanos } from './nanos.ts';
import type { Cell, ZonedInstant } from './result.ts';
import { schemaOf } from './schema.ts';

// Buffers are filled by hand: Arrow's builders are slower, and compile code at run time, which the page's CSP forbids.

type Cells<Value> = readonly (Value | null)[];

interface Frame<Type> {
  readonly type: Type;
  readonly length: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
}

function bitmap<Value>(values: readonly Value[], isSet: (value: Value) => boolean): Uint8Array {
  const bits = new Uint8Array(((values.length + 63) >> 6) << 3);
  for (let row = 0; row < values.length; row++) if (isSet(values[row]!)) bits[row >> 3]! |= 1 << (row & 7);
  return bits;
}

function frame<Type>(type: Type, cells: Cells<unknown>): Frame<Type> {
  const nullCount = cells.reduce<number>((count, cell) => count + Number(cell === null), 0);
  return { type, length: cells.length, nullCount, nullBitmap: bitmap(cells, (cell) => cell !== null) };
}

function filled<Value, Buffer extends Record<number, Value>>(buffer: Buffer, cells: Cells<Value>): Buffer {
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] as Value | null;
    if (cell !== null) (buffer as Record<number, Value>)[row] = cell;
  }
  return buffer;
}

function decimals(type: Decimal, cells: Cells<bigint>): Data {
  const halves = new BigInt64Array(cells.length * 2);
  cells.forEach((cell, row) => {
    if (cell === null) return;
    halves[row * 2] = cell;
    halves[row * 2 + 1] = cell >> 64n;
  });
  return makeData({ ...frame(type, cells), data: new Uint32Array(halves.buffer) });
}

function offsetsOf<Value>(cells: Cells<Value>, sizeOf: (cell: Value) => number): Int32Array {
  const offsets = new Int32Array(cells.length + 1);
  cells.forEach((cell, row) => (offsets[row + 1] = offsets[row]! + (cell === null ? 0 : sizeOf(cell))));
  return offsets;
}

function binaries(type: Binary, cells: Cells<Uint8Array>): Data {
  const valueOffsets = offsetsOf(cells, (cell) => cell.length);
  const data = new Uint8Array(valueOffsets[cells.length]!);
  cells.forEach((cell, row) => cell && data.set(cell, valueOffsets[row]));
  return makeData({ ...frame(type, cells), valueOffsets, data });
}

const utf8 = new TextEncoder();

function texts(type: Utf8, cells: Cells<string>): Data {
  const joined = cells.join('');
  const ascii = utf8.encode(joined);
  if (ascii.length === joined.length) {
    return makeData({ ...frame(type, cells), valueOffsets: offsetsOf(cells, (cell) => cell.length), data: ascii });
  }
  const room = new Uint8Array(joined.length * 3);
  let used = 0;
  const valueOffsets = offsetsOf(cells, (cell) => {
    const { written } = utf8.encodeInto(cell, room.subarray(used));
    used += written;
    return written;
  });
  return makeData({ ...frame(type, cells), valueOffsets, data: room.slice(0, used) });
}

function instants(type: Struct, cells: Cells<bigint | ZonedInstant>): Data {
  const { length } = cells;
  const [epochs, fractions, offsets] = [new BigInt64Array(length), new Int32Array(length), new Int32Array(length)];
  cells.forEach((cell, row) => {
    if (cell === null) return;
    const { seconds, fraction } = splitNanos(typeof cell === 'bigint' ? cell : cell.nanos);
    epochs[row] = seconds;
    fractions[row] = fraction;
    if (typeof cell !== 'bigint') offsets[row] = cell.offsetMinutes;
  });
  const children = [
    makeData({ type: new Int64(), length, nullCount: 0, data: epochs }),
    makeData({ type: new Int32(), length, nullCount: 0, data: fractions }),
    makeData({ type: new Int32(), length, nullCount: 0, data: offsets }),
  ];
  return makeData({ ...frame(type, cells), children: children.slice(0, type.children.length) });
}

interface Encoder {
  /** What `typeof` gives for a cell. Typed arrays coerce whatever they are given, which would hide a caller's slip. */
  readonly cellType: string;
  readonly encode: (type: never, cells: Cells<never>) => Data;
}

const TEXT: Encoder = { cellType: 'string', encode: texts };

const ENCODERS: Record<SnowflakeType['kind'], Encoder> = {
  NUMBER: { cellType: 'bigint', encode: decimals },
  FLOAT: {
    cellType: 'number',
    encode: (type: Float64, cells: Cells<number>) =>
      makeData({ ...frame(type, cells), data: filled(new Float64Array(cells.length), cells) }),
  },
  BOOLEAN: {
    cellType: 'boolean',
    encode: (type: Bool, cells: Cells<boolean>) => makeData({ ...frame(type, cells), data: bitmap(cells, Boolean) }),
  },
  BINARY: { cellType: 'object', encode: binaries },
  DATE: {
    cellType: 'number',
    encode: (type: DateDay, cells: Cells<number>) =>
      makeData({ ...frame(type, cells), data: filled(new Int32Array(cells.length), cells) }),
  },
  TIME: {
    cellType: 'bigint',
    encode: (type: TimeNanosecond, cells: Cells<bigint>) =>
      makeData({ ...frame(type, cells), data: filled(new BigInt64Array(cells.length), cells) }),
  },
  TIMESTAMP_NTZ: { cellType: 'bigint', encode: instants },
  TIMESTAMP_LTZ: { cellType: 'bigint', encode: instants },
  TIMESTAMP_TZ: { cellType: 'object', encode: instants },
  VARCHAR: TEXT,
  VARIANT: TEXT,
  ARRAY: TEXT,
  OBJECT: TEXT,
};

function encodeColumn(
  { name, type }: SnowflakeColumn,
  arrowType: DataType,
  cells: readonly (Cell | undefined)[],
): Data {
  const { cellType, encode } = ENCODERS[type.kind];
  const stray = cells.findIndex((cell) => cell !== null && typeof cell !== cellType);
  if (stray >= 0) {
    throw new TypeError(`A cell of the ${type.kind} column ${name} is a ${typeof cells[stray]}, not a ${cellType}.`);
  }
  return encode(arrowType as never, cells as Cells<never>);
}

export function encodeBatch(columns: readonly SnowflakeColumn[], rows: readonly (readonly Cell[])[]): RecordBatch {
  const schema = schemaOf(columns);
  const children = columns.map((column, index) => {
    const cells = rows.map((row) => row[index]);
    return encodeColumn(column, schema.fields[index]!.type, cells);
  });
  const type = new Struct(schema.fields);
  return new RecordBatch(schema, makeData({ type, length: rows.length, nullCount: 0, children }));
}
