import { convertTo } from '../emit/cast.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError, unsupported } from '../errors.ts';
import type { FrameBound, IntervalTerm, Window } from '../parse/ast.ts';
import { FLOAT, INTEGER, isTimestampKind, numberType, TIMESTAMP_LTZ, TIMESTAMP_NTZ } from '../types/sql-type.ts';
import { NANOS_PER_DAY } from '../values/calendar.ts';
import { DAYS_IN, MONTHS_IN, NANOS_IN } from '../values/date-parts.ts';
import { decimalText, toFloat } from '../values/decimal.ts';
import { is } from '../values/value.ts';
import { bindExpression } from './expression.ts';
import type { Scope } from './scope.ts';
import { direction, orderBy, type SortKey } from './sort.ts';

type Frame = NonNullable<Window['frame']>;

interface Offset {
  readonly sql: string;
  /** Roughly, to tell which end of the frame comes first. */
  readonly size: number;
  readonly scale: number;
}

const SIDES = { PRECEDING: -1, 'CURRENT ROW': 0, FOLLOWING: 1 };

function invalidFrame(problem: string): Error {
  return compileError(`Invalid window frame: ${problem}.`, { code: '002303' });
}

function intervalOffset(terms: readonly IntervalTerm[], asCalendar: boolean): Offset {
  const months = terms.reduce((sum, { part, count }) => sum + count * BigInt(MONTHS_IN[part] ?? 0), 0n);
  const nanos = terms.reduce(
    (sum, { part, count }) => sum + count * (NANOS_IN[part] ?? BigInt(DAYS_IN[part] ?? 0) * NANOS_PER_DAY),
    0n,
  );
  if (months < 0n || nanos < 0n) throw invalidFrame('an offset cannot be negative');
  const sql = asCalendar ? `(to_months(${months}) + to_microseconds(${nanos / 1000n}))` : `CAST('${nanos}' AS HUGEINT)`;
  return { sql, size: Number(months * 30n * NANOS_PER_DAY + nanos), scale: 0 };
}

function offsetOf({ offset }: FrameBound, asCalendar: boolean, scope: Scope): Offset | undefined {
  if (!offset) return undefined;
  if (offset.kind === 'interval') return intervalOffset(offset.terms, asCalendar);
  const value = bindExpression(offset, scope).constant?.value;
  if (!is(value, 'NUMBER') || value.unscaled < 0n) throw invalidFrame('an offset must be an unsigned constant');
  return { sql: decimalText(value), size: toFloat(value), scale: value.scale };
}

/** The one key of a RANGE frame, in a form to which DuckDB can add the offsets. */
function rangeKey(key: Typed, intervals: boolean, asCalendar: boolean, scale: number, { emitter }: Scope): string {
  const { type } = key;
  if (intervals && (type.kind === 'DATE' || isTimestampKind(type.kind))) {
    if (asCalendar && type.kind !== 'DATE' && type.kind !== 'TIMESTAMP_NTZ' && emitter.settings.TIMEZONE !== 'UTC') {
      throw unsupported(
        'A frame of months over a timestamp with a time zone, in the local engine,',
        'Order by a TIMESTAMP_NTZ.',
      );
    }
    const nanos = convertTo(
      key,
      type.kind === 'DATE' ? TIMESTAMP_NTZ : type.kind === 'TIMESTAMP_TZ' ? TIMESTAMP_LTZ : type,
      emitter,
    ).sql;
    return asCalendar ? `make_timestamp(CAST(${nanos} // 1000 AS BIGINT))` : nanos;
  }
  if (!intervals && type.kind === 'DATE') return `(${key.sql} - DATE '1970-01-01')`;
  if (!intervals && type.kind === 'FLOAT') return convertTo(key, FLOAT, emitter).sql;
  if (intervals || type.kind !== 'NUMBER')
    throw invalidFrame(`these offsets do not suit an ORDER BY of type ${type.kind}`);
  return `CAST(${key.sql} AS DECIMAL(${INTEGER.precision},${numberType(1, Math.max(type.scale, scale)).scale}))`;
}

export function hasRangeOffset(frame: Frame | undefined): boolean {
  return frame?.unit === 'RANGE' && !!(frame.start.offset ?? frame.end.offset);
}

/** The ORDER BY and frame of a window. */
export function orderedFrame(frame: Frame, keys: readonly SortKey[], scope: Scope): string {
  const { unit, start, end } = frame;
  const written = [start.offset, end.offset].filter((offset) => offset !== undefined);
  const intervals = written.filter((offset) => offset.kind === 'interval');
  const asCalendar = intervals.some(({ terms }) => terms.some(({ part }) => MONTHS_IN[part]));
  const [from, to] = [offsetOf(start, asCalendar, scope), offsetOf(end, asCalendar, scope)];
  const position = ({ side }: FrameBound, offset?: Offset) => SIDES[side] && SIDES[side] * (offset?.size ?? Infinity);
  const [first, last] = [position(start, from), position(end, to)];
  if (first > last || first === Infinity || last === -Infinity) throw invalidFrame('it ends before it starts');
  const scale = Math.max(from?.scale ?? 0, to?.scale ?? 0);
  if (unit === 'ROWS' && (intervals.length > 0 || scale > 0)) throw invalidFrame('ROWS takes whole numbers');
  const bound = ({ side }: FrameBound, offset?: Offset) =>
    side === 'CURRENT ROW' ? side : `${offset?.sql ?? 'UNBOUNDED'} ${side}`;
  const extent = `${unit} BETWEEN ${bound(start, from)} AND ${bound(end, to)}`;
  if (!hasRangeOffset(frame)) return `${orderBy(keys, scope.emitter)} ${extent}`;
  if (keys.length !== 1) throw invalidFrame('RANGE with an offset needs exactly one ORDER BY expression');
  if (intervals.length > 0 && intervals.length < written.length) throw invalidFrame('both offsets must be of one type');
  return ` ORDER BY ${rangeKey(keys[0]!.value, intervals.length > 0, asCalendar, scale, scope)} ${direction(keys[0]!, scope.emitter)} ${extent}`;
}
