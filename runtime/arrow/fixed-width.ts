import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { DataType } from '../../compiler/types/data-type.ts';
import type { CalendarInterval, SparkValue } from '../values/value.ts';

/** How a value of a fixed size lies in an Arrow buffer. */
interface Layout<Value = SparkValue> {
  readonly bytes: number;
  read(view: DataView, at: number): Value;
  write(view: DataView, at: number, value: Value): void;
}

function smallInteger(bits: 8 | 16 | 32): Layout<bigint> {
  return {
    bytes: bits / 8,
    read: (view, at) => BigInt(view[`getInt${bits}`](at, true)),
    write: (view, at, value) => view[`setInt${bits}`](at, Number(value), true),
  };
}

function plainNumber(name: 'Int32' | 'Float32' | 'Float64', bytes: number): Layout<number> {
  return {
    bytes,
    read: (view, at) => view[`get${name}`](at, true),
    write: (view, at, value) => view[`set${name}`](at, value, true),
  };
}

const int64: Layout<bigint> = {
  bytes: 8,
  read: (view, at) => view.getBigInt64(at, true),
  write(view, at, value) {
    if (BigInt.asIntN(64, value) !== value) {
      throw new SparkflakeError('limit', 'A timestamp or an interval is too large for Arrow.', {
        suggestion: 'Cast it to a string.',
      });
    }
    view.setBigInt64(at, value, true);
  },
};

const decimal128: Layout<bigint> = {
  bytes: 16,
  read: (view, at) => (view.getBigInt64(at + 8, true) << 64n) | view.getBigUint64(at, true),
  write(view, at, value) {
    view.setBigUint64(at, value, true);
    view.setBigInt64(at + 8, value >> 64n, true);
  },
};

const monthDayNano: Layout<CalendarInterval> = {
  bytes: 16,
  read: (view, at) => ({
    months: view.getInt32(at, true),
    days: view.getInt32(at + 4, true),
    microseconds: int64.read(view, at + 8) / 1000n,
  }),
  write(view, at, { months, days, microseconds }) {
    view.setInt32(at, months, true);
    view.setInt32(at + 4, days, true);
    int64.write(view, at + 8, microseconds * 1000n);
  },
};

export const FIXED_WIDTH: Partial<Record<DataType['kind'], Layout>> = {
  byte: smallInteger(8),
  short: smallInteger(16),
  integer: smallInteger(32),
  long: int64,
  float: plainNumber('Float32', 4),
  double: plainNumber('Float64', 8),
  decimal: decimal128,
  date: plainNumber('Int32', 4),
  timestamp: int64,
  timestampNtz: int64,
  yearMonthInterval: smallInteger(32),
  dayTimeInterval: int64,
  calendarInterval: monthDayNano,
};

/** The struct that holds each of a map's entries. */
export function entryType(map: Extract<DataType, { kind: 'map' }>): DataType {
  const fields = [
    { name: 'key', type: map.key, nullable: false },
    { name: 'value', type: map.value, nullable: map.valueContainsNull },
  ];
  return { kind: 'struct', fields };
}
