import { runtimeError } from '../errors.ts';
import type { TimestampKind } from '../types/sql-type.ts';
import { floorQuotient } from './decimal.ts';
import type { DateValue, Temporal, Timestamp } from './value.ts';

export const NANOS_PER_SECOND = 1_000_000_000n;
export const SECONDS_PER_DAY = 86_400;
export const NANOS_PER_DAY = NANOS_PER_SECOND * BigInt(SECONDS_PER_DAY);

const DAYS_PER_ERA = 146_097;
const DAYS_FROM_MARCH_0000 = 719_468;
/** The range of a JavaScript Date, which knows the time zones. */
const MAX_ZONED_SECONDS = 8.6e12;
const MAX_CACHED_DAYS = 100_000;
const NOT_IN_DATABASE = /^[-+−]|^(?!CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)[a-z]{3}$/i;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface CivilTime extends CivilDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

/** Days since 1970 in the proleptic Gregorian calendar. Months and days may run over in either direction. */
export function daysOf(year: number, month: number, day: number): number {
  const months = year * 12 + month - 3;
  const marchYear = Math.floor(months / 12);
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  const dayOfYear = Math.floor((153 * (months - marchYear * 12) + 2) / 5) + day - 1;
  return marchYear * 365 + leapDays + dayOfYear - DAYS_FROM_MARCH_0000;
}

export function civilDate(days: number): CivilDate {
  const eras = Math.floor(days / DAYS_PER_ERA);
  const date = new Date((days - eras * DAYS_PER_ERA) * SECONDS_PER_DAY * 1000);
  return { year: date.getUTCFullYear() + eras * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return daysOf(year, month + 1, 1) - daysOf(year, month, 1);
}

/** Monday is 1 and Sunday is 7. */
export function isoWeekday(days: number): number {
  return ((((days + 3) % 7) + 7) % 7) + 1;
}

export function dateOfDays(days: number): DateValue {
  return { kind: 'DATE', days };
}

export function dayOfWallClock(nanos: bigint): number {
  return Number(floorQuotient(nanos, NANOS_PER_DAY));
}

export function civilTime(wallNanos: bigint): CivilTime {
  const days = dayOfWallClock(wallNanos);
  const nanos = Number(wallNanos - BigInt(days) * NANOS_PER_DAY);
  const seconds = Math.floor(nanos / 1e9);
  const [hour, minute] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return { ...civilDate(days), hour, minute, second: seconds % 60, nanosecond: nanos % 1e9 };
}

export function wallNanosOf({ year, month, day, hour, minute, second, nanosecond }: CivilTime): bigint {
  const seconds = daysOf(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  return BigInt(seconds) * NANOS_PER_SECOND + BigInt(nanosecond);
}

const zones = new Map<string, { readonly format: Intl.DateTimeFormat; readonly byDay: Map<number, number> }>();

function zoneNamed(timeZone: string) {
  let zone = zones.get(timeZone);
  if (zone) return zone;
  try {
    // JavaScript also takes offsets and a few abbreviations, which the tz database lacks.
    if (NOT_IN_DATABASE.test(timeZone)) throw new RangeError();
    zone = { format: new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }), byDay: new Map() };
  } catch {
    throw runtimeError(`Unknown timezone: '${timeZone}'`, '100098');
  }
  zones.set(timeZone, zone);
  return zone;
}

/** Seconds that `timeZone` is ahead of UTC at an instant. */
export function zoneOffset(timeZone: string, epochSeconds: number): number {
  if (timeZone === 'UTC') return 0;
  const { format, byDay } = zoneNamed(timeZone);
  const lookUp = (seconds: number): number => {
    const shown = format.format(Math.max(-MAX_ZONED_SECONDS, Math.min(seconds, MAX_ZONED_SECONDS)) * 1000);
    const [, sign, hours = 0, minutes = 0, rest = 0] = /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(shown) ?? [];
    return (sign && sign !== '+' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest));
  };
  const atMidnight = (day: number): number => {
    if (byDay.size > MAX_CACHED_DAYS) byDay.clear();
    if (!byDay.has(day)) byDay.set(day, lookUp(day * SECONDS_PER_DAY));
    return byDay.get(day)!;
  };
  const day = Math.floor(epochSeconds / SECONDS_PER_DAY);
  return atMidnight(day) === atMidnight(day + 1) ? atMidnight(day) : lookUp(epochSeconds);
}

function secondsOf(nanos: bigint): number {
  return Number(floorQuotient(nanos, NANOS_PER_SECOND));
}

/** Seconds that the value's own clock is ahead of UTC. */
export function offsetOf(value: Timestamp, timeZone: string): number {
  return value.kind === 'TIMESTAMP_LTZ' ? zoneOffset(timeZone, secondsOf(value.nanos)) : value.offsetMinutes * 60;
}

/** What the value's own clock shows, in nanoseconds since 1970. */
export function wallClock(value: Temporal, timeZone: string): bigint {
  if (value.kind === 'DATE') return BigInt(value.days) * NANOS_PER_DAY;
  return value.kind === 'TIME' ? value.nanos : value.nanos + BigInt(offsetOf(value, timeZone)) * NANOS_PER_SECOND;
}

/** The instant when clocks in `timeZone` show a time: the earlier of two, or as if a skipped hour had happened. */
export function instantOf(wallNanos: bigint, timeZone: string): bigint {
  const wall = secondsOf(wallNanos);
  const [before, after] = [zoneOffset(timeZone, wall - SECONDS_PER_DAY), zoneOffset(timeZone, wall + SECONDS_PER_DAY)];
  const offset = [before, after].find((candidate) => zoneOffset(timeZone, wall - candidate) === candidate) ?? before;
  return wallNanos - BigInt(offset) * NANOS_PER_SECOND;
}

/** An instant as a timestamp seen from `timeZone`. */
export function timestampAt(kind: TimestampKind, nanos: bigint, timeZone: string): Timestamp {
  if (kind === 'TIMESTAMP_LTZ') return { kind, nanos, offsetMinutes: 0 };
  const offset = zoneOffset(timeZone, secondsOf(nanos));
  if (kind === 'TIMESTAMP_TZ') return { kind, nanos, offsetMinutes: Math.trunc(offset / 60) };
  return { kind, nanos: nanos + BigInt(offset) * NANOS_PER_SECOND, offsetMinutes: 0 };
}

/** The timestamp whose clock shows `wallNanos`, at a fixed offset if there is one and otherwise in `timeZone`. */
export function timestampShowing(
  kind: TimestampKind,
  wallNanos: bigint,
  timeZone: string,
  offsetMinutes?: number,
): Timestamp {
  if (kind === 'TIMESTAMP_NTZ') return { kind, nanos: wallNanos, offsetMinutes: 0 };
  if (offsetMinutes === undefined) return timestampAt(kind, instantOf(wallNanos, timeZone), timeZone);
  const nanos = wallNanos - BigInt(offsetMinutes * 60) * NANOS_PER_SECOND;
  return { kind, nanos, offsetMinutes: kind === 'TIMESTAMP_TZ' ? offsetMinutes : 0 };
}
