import { makeData, RecordBatch, RecordBatchStreamWriter, Schema } from 'apache-arrow';
import type { Data, DataType as ArrowType, Struct } from 'apache-arrow';
import { structOf, type DataType, type Field } from '../../compiler/types/data-type.ts';
import type { SparkList, SparkValue } from '../values/value.ts';
import { entryType, FIXED_WIDTH } from './fixed-width.ts';
import { arrowType, type ArrowSettings } from './types.ts';

const utf8 = new TextEncoder();

function bitmap(values: SparkList, isSet: (value: SparkValue) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  values.forEach((value, row) => (bits[row >> 3]! |= Number(isSet(value)) << (row & 7)));
  return bits;
}

function offsetsOf(parts: readonly { readonly length: number }[]): number[] {
  const offsets = [0];
  parts.forEach(({ length }, index) => offsets.push(offsets[index]! + length));
  return offsets;
}

function byteBuffers(values: SparkList, target: ArrowType) {
  const parts = values.map((value) => (value instanceof Uint8Array ? value : utf8.encode((value ?? '') as string)));
  const offsets = offsetsOf(parts);
  const data = new Uint8Array(offsets.at(-1)!);
  parts.forEach((part, index) => data.set(part, offsets[index]));
  const isLarge = target.OffsetArrayType === BigInt64Array;
  return { data, valueOffsets: isLarge ? BigInt64Array.from(offsets, BigInt) : Int32Array.from(offsets) };
}

function buffersOf(type: DataType, target: ArrowType, values: SparkList): object {
  const layout = FIXED_WIDTH[type.kind];
  if (layout) {
    const view = new DataView(new ArrayBuffer(values.length * layout.bytes));
    values.forEach((value, row) => value === null || layout.write(view, row * layout.bytes, value));
    return { data: new Uint8Array(view.buffer) };
  }
  const lists = values as readonly (SparkList | null)[];
  switch (type.kind) {
    case 'null':
      return {};
    case 'boolean':
      return { data: bitmap(values, (value) => value === true) };
    case 'array':
    case 'map': {
      const parts = lists.map((list) => list ?? []);
      const itemType = type.kind === 'array' ? type.element : entryType(type);
      const child = dataOf(itemType, target.children[0]!.type, parts.flat());
      return { child, valueOffsets: Int32Array.from(offsetsOf(parts)) };
    }
    case 'struct': {
      const column = (index: number) => lists.map((list) => list?.[index] ?? null);
      return { children: type.fields.map((field, at) => dataOf(field.type, target.children[at]!.type, column(at))) };
    }
    default:
      return byteBuffers(values, target);
  }
}

/** Arrow's own builders generate code, which the page's content security policy forbids. */
function dataOf(type: DataType, target: ArrowType, values: SparkList): Data {
  return makeData({
    type: target,
    length: values.length,
    nullCount: values.filter((value) => value === null).length,
    nullBitmap: bitmap(values, (value) => value !== null),
    ...buffersOf(type, target, values),
  });
}

/** Rows as an Arrow IPC stream of one batch, in the Arrow types that Spark gives its own. */
export function encodeTable(fields: readonly Field[], rows: readonly SparkList[], settings: ArrowSettings): Uint8Array {
  const rowType = arrowType(structOf(fields), settings);
  const schema = new Schema(rowType.children);
  const data = dataOf(structOf(fields), rowType, rows) as Data<Struct>;
  const writer = new RecordBatchStreamWriter();
  writer.reset(undefined, schema);
  writer.write(new RecordBatch(schema, data));
  return writer.finish().toUint8Array(true);
}
