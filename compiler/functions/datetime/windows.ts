// Windows of time. The analyzer adds one as a column before the operator that names it: see analyze/time-windows.ts.

import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, lambda, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import { arrayOf, isTimestamp, structOf, TIMESTAMP } from '../../types/data-type.ts';
import type { DataType, StructType } from '../../types/data-type.ts';
import { FIELDS, parseInterval } from '../../types/interval-text.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { addedMicros, DAY } from '../operator/time-steps.ts';
import { accepting, anything, optional } from '../parameters.ts';
import { fieldOf, structValue } from '../stored.ts';
import { instantOfUtc, utcClockOf } from './zones.ts';

export const windowType = (time: DataType): StructType =>
  structOf(['start', 'end'].map((name) => ({ name, type: time, nullable: true })));

export function isWindowType(type: DataType): type is StructType {
  if (type.kind !== 'struct') return false;
  return type.fields.map((field) => isTimestamp(field.type) && field.name).join() === 'start,end';
}

/** A point in time, or a window, which stands for its last microsecond. */
export const windowedTime = accepting('TIMESTAMP', (type) => isTimestamp(type) || isWindowType(type), TIMESTAMP);

function microsOf(duration: Typed): bigint {
  const value = duration.kind === 'literal' ? duration.value : undefined;
  if (typeof value === 'string' && ['integer', 'long'].includes(duration.type.kind)) return BigInt(value);
  const isText = typeof value === 'string' && duration.type.kind === 'string';
  const parts = isText ? parseInterval(value, { kind: 'calendarInterval' }) : undefined;
  const [months, days = 0n, micros = 0n] = parts?.split(' ').map(BigInt) ?? [];
  if (months === 0n) return days * DAY + micros;
  const problem = months ? 'Months vary in length: use days or weeks.' : "Write it as a literal, such as '10 minutes'.";
  throw analysisError('FAILED_FUNCTION_CALL', `${duration.label} cannot be the duration of a window. ${problem}`, {
    span: duration.span,
  });
}

interface Durations {
  readonly windowDuration: Typed;
  readonly slideDuration?: Typed;
  readonly startTime?: Typed;
}

function timingOf({ windowDuration, slideDuration, startTime }: Durations) {
  const [length, slide] = [microsOf(windowDuration), microsOf(slideDuration ?? windowDuration)];
  const offset = startTime ? microsOf(startTime) : 0n;
  if (length <= 0n || slide <= 0n)
    throw typeMismatch('VALUE_OUT_OF_RANGE', 'window', 'Its durations must be positive.');
  if (slide > length || offset >= slide || -offset >= slide) {
    const problem = 'The slide may not be longer than the window, and the start time must be shorter than the slide.';
    throw typeMismatch('PARAMETER_CONSTRAINT_VIOLATION', 'window', problem);
  }
  return { length, slide, offset };
}

/** The start of the last window that holds `time`. Windows are counted from 1970 in UTC. */
function lastStart(time: Sql, type: DataType, slide: bigint, offset: bigint, settings: Settings): Sql {
  const unit = (['day', 'hour', 'minute', 'second'] as const).find((field) => slide % FIELDS[field].size === 0n);
  if (!unit) {
    const past = sql`((DATE_PART(EPOCH_MICROSECOND, ${time}) - ${offset}) % ${slide} + ${slide}) % ${slide}`;
    return sql`DATEADD(MICROSECOND, -${past}, ${time})`;
  }
  const isInstant = type.kind === 'timestamp';
  const clock = addedMicros(isInstant ? utcClockOf(time, settings) : time, -offset);
  const start = addedMicros(call('TIME_SLICE', clock, slide / FIELDS[unit].size, unit.toUpperCase()), offset);
  return isInstant ? instantOfUtc(start, settings) : start;
}

const WINDOW_ARGUMENTS = {
  timeColumn: windowedTime,
  windowDuration: anything,
  slideDuration: optional(anything),
  startTime: optional(anything),
};

/** The window that holds a timestamp, or an array of them when windows overlap. */
export const windowsAround = scalar({
  help: '',
  args: WINDOW_ARGUMENTS,
  returns(args) {
    const { length, slide } = timingOf(args);
    return slide === length ? windowType(args.timeColumn.type) : arrayOf(windowType(args.timeColumn.type), false);
  },
  nullable: false,
  sql({ timeColumn }, { args, call: { settings } }) {
    const { length, slide, offset } = timingOf(args);
    const { type } = args.timeColumn;
    const last = lastStart(timeColumn, type, slide, offset, settings);
    const from = (start: Sql): Sql => structValue(windowType(type), [start, addedMicros(start, length)]);
    if (slide === length) return from(last);
    const earlier = (index: Sql): Sql => sql`DATEADD(MICROSECOND, ${cast(index, 'INT')} * ${-slide}, ${last})`;
    const all = sql`ARRAY_GENERATE_RANGE(0, ${(length + slide - 1n) / slide})`;
    const reaches = lambda('i', (index) => sql`${addedMicros(earlier(index), length)} > ${timeColumn}`);
    const indexes = length % slide === 0n ? all : call('FILTER', all, reaches);
    const windows = call(
      'TRANSFORM',
      indexes,
      lambda('i', (index) => from(earlier(index))),
    );
    return noted(windows, 'The windows overlap, so each row is repeated for every window that holds it.');
  },
});

function placeholder(help: string, args: Parameters<typeof rewrite>[0]['args']): FunctionDefinition {
  return rewrite({
    help,
    args,
    to(_, { name }) {
      throw unsupported(`${name} in this place`, 'Select it or group by it first, then use that column.');
    },
  });
}

export const windows: Family = {
  window: placeholder(
    'Groups rows into fixed or sliding windows of time, each a struct of start and end.',
    WINDOW_ARGUMENTS,
  ),
  session_window: placeholder('Groups rows into sessions that end after a gap of time.', {
    timeColumn: windowedTime,
    gapDuration: anything,
  }),
  window_time: scalar({
    help: 'The last microsecond of a window.',
    args: { window: accepting('STRUCT<start, end>', isWindowType) },
    returns: ({ window }) => (window.type as StructType).fields[1]!.type,
    nullable: true,
    sql: ({ window }, { args }) => addedMicros(fieldOf(window, args.window.type as StructType, 1), -1n),
  }),
};
