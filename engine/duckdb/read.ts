import type { RecordBatch, Vector } from 'apache-arrow';
import type { Typed } from '../emit/typed.ts';
import { isTimestampKind, type SqlType } from '../types/sql-type.ts';
import { decimal } from '../values/decimal.ts';
import type { Nullable } from '../values/value.ts';
import { fromWire, sqlToWire, unpackZoned } from '../values/wire.ts';
import type { WireValue } from './bridge.ts';

/** Arrow's own decoder drops a U+FEFF at the start of a value. */
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function isWhole({ kind }: SqlType): boolean {
  return kind === 'NUMBER' || kind === 'TIME' || isTimestampKind(kind);
}

/** A select list whose result `readBatch` can read. */
export function readable(columns: readonly Typed[]): string {
  const forms = columns.map(({ type, sql }) =>
    isWhole(type) ? `CAST(${sql} AS DECIMAL(38,${type.kind === 'NUMBER' ? type.scale : 0}))` : sqlToWire(sql, type),
  );
  return forms.map((sql, index) => `${sql} AS r${index}`).join(', ');
}

function wholeValue(whole: bigint, type: SqlType): Nullable {
  if (type.kind === 'NUMBER') return decimal(whole, type.scale);
  if (type.kind === 'TIMESTAMP_TZ') return { kind: type.kind, ...unpackZoned(whole) };
  return isTimestampKind(type.kind)
    ? { kind: type.kind, nanos: whole, offsetMinutes: 0 }
    : { kind: 'TIME', nanos: whole };
}

function readerOf(vector: Vector, type: SqlType): (row: number) => Nullable {
  if (type.kind === 'VARCHAR') {
    const { values, valueOffsets } = vector.data[0]!;
    const textAt = (row: number) => decoder.decode(values.subarray(valueOffsets[row], valueOffsets[row + 1]));
    return (row) => (vector.isValid(row) ? textAt(row) : undefined);
  }
  if (!isWhole(type)) return (row) => fromWire(vector.get(row) as WireValue, type);
  const words = vector.data[0]!.values as Uint32Array;
  const view = new DataView(words.buffer, words.byteOffset, words.byteLength);
  return (row) =>
    vector.isValid(row)
      ? wholeValue((view.getBigInt64(16 * row + 8, true) << 64n) + view.getBigUint64(16 * row, true), type)
      : undefined;
}

export function readBatch(batch: RecordBatch, types: readonly SqlType[]): Nullable[][] {
  if (batch.numRows === 0) return [];
  const readers = types.map((type, index) => readerOf(batch.getChildAt(index)!, type));
  return Array.from({ length: batch.numRows }, (_, row) => readers.map((read) => read(row)));
}
