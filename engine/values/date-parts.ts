import { compileError } from '../errors.ts';
import {
  civilDate,
  dateOfDays,
  dayOfWallClock,
  daysInMonth,
  daysOf,
  NANOS_PER_DAY,
  NANOS_PER_SECOND,
  timestampShowing,
  wallClock,
} from './calendar.ts';
import type { DateValue, Temporal, Timestamp } from './value.ts';

const SPELLINGS = {
  year: 'y yy yyy yyyy yr years yrs',
  quarter: 'q qtr qtrs quarters',
  month: 'mm mon mons months',
  week: 'w wk weekofyear woy wy weeks',
  day: 'd dd days dayofmonth',
  hour: 'h hh hr hours hrs',
  minute: 'm mi min minutes mins',
  second: 's sec seconds secs',
  millisecond: 'ms msec milliseconds',
  microsecond: 'us usec microseconds',
  nanosecond: 'ns nsec nanosec nsecond nanoseconds nanosecs nseconds',
  dayofweek: 'weekday dow dw',
  dayofweekiso: 'weekday_iso dow_iso dw_iso dayofweek_iso',
  dayofyear: 'yearday doy dy',
  weekiso: 'week_iso weekofyeariso weekofyear_iso',
  yearofweek: '',
  yearofweekiso: '',
  epoch_second: 'epoch epoch_seconds',
  epoch_millisecond: 'epoch_milliseconds',
  epoch_microsecond: 'epoch_microseconds',
  epoch_nanosecond: 'epoch_nanoseconds',
  timezone_hour: 'tzh',
  timezone_minute: 'tzm',
};

export type DatePart = keyof typeof SPELLINGS;

const PARTS = new Map(
  Object.entries(SPELLINGS).flatMap(([part, others]) =>
    `${part} ${others}`
      .trim()
      .split(' ')
      .map((spelling) => [spelling, part as DatePart] as const),
  ),
);

export const MONTHS_IN: Partial<Record<DatePart, number>> = { year: 12, quarter: 3, month: 1 };
export const DAYS_IN: Partial<Record<DatePart, number>> = { week: 7, day: 1 };
export const NANOS_IN: Partial<Record<DatePart, bigint>> = {
  hour: 3600n * NANOS_PER_SECOND,
  minute: 60n * NANOS_PER_SECOND,
  second: NANOS_PER_SECOND,
  millisecond: 1_000_000n,
  microsecond: 1000n,
  nanosecond: 1n,
};

export function datePartNamed(name: string): DatePart | undefined {
  return PARTS.get(name.toLowerCase());
}

export function invalidPart(part: DatePart, name: string, kind?: string): Error {
  const type = kind ? ` and type ${kind}` : '';
  return compileError(`['${part.toUpperCase()}'] is not a valid date/time component for function ${name}${type}.`, {
    code: '002151',
  });
}

/** The same time of day as `value`, on another day. */
export function onDay(value: DateValue | Timestamp, days: number, timeZone: string): Temporal {
  if (value.kind === 'DATE') return dateOfDays(days);
  const wall = wallClock(value, timeZone);
  const shift = BigInt(days - dayOfWallClock(wall)) * NANOS_PER_DAY;
  return shift === 0n ? value : showing(value, wall + shift, timeZone);
}

/** A timestamp of the same kind and zone as `like`, whose clock shows `wallNanos`. */
export function showing(like: Timestamp, wallNanos: bigint, timeZone: string): Timestamp {
  return timestampShowing(
    like.kind,
    wallNanos,
    timeZone,
    like.kind === 'TIMESTAMP_TZ' ? like.offsetMinutes : undefined,
  );
}

export function dayOf(value: Temporal, timeZone: string): number {
  return value.kind === 'DATE' ? value.days : dayOfWallClock(wallClock(value, timeZone));
}

export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilDate(days);
  return daysOf(year, month + months, Math.min(day, daysInMonth(year, month + months)));
}

/** DATEADD. Days and larger parts move the wall clock; smaller ones move the instant, and turn a DATE into a timestamp. */
export function addToTemporal(value: Temporal, part: DatePart, count: bigint, timeZone: string): Temporal {
  const [months, days, nanos] = [MONTHS_IN[part], DAYS_IN[part], NANOS_IN[part]];
  if (nanos) {
    if (value.kind === 'DATE')
      return timestampShowing('TIMESTAMP_NTZ', wallClock(value, timeZone) + count * nanos, timeZone);
    const moved = value.nanos + count * nanos;
    return {
      ...value,
      nanos: value.kind === 'TIME' ? ((moved % NANOS_PER_DAY) + NANOS_PER_DAY) % NANOS_PER_DAY : moved,
    };
  }
  if (value.kind === 'TIME' || !(months ?? days)) throw invalidPart(part, 'DATEADD', value.kind);
  const from = dayOf(value, timeZone);
  return onDay(value, months ? addMonths(from, months * Number(count)) : from + days! * Number(count), timeZone);
}
