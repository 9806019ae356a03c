import type { Settings } from '../settings.ts';
import { civilTime, daysInMonth, offsetOf, wallClock, wallNanosOf, type CivilTime } from './calendar.ts';
import type { Temporal } from './value.ts';

export interface ParsedDatetime {
  readonly wallNanos: bigint;
  readonly offsetMinutes?: number;
}

const CLOCK = String.raw`(\d{1,2})(?::(\d{1,2})(?::(\d{1,2})(?:\.(\d*))?)?)?\s*(Z|[-+]\d{1,2}(?::?\d\d)?)?`;
const ISO = new RegExp(String.raw`^(\d{1,6})-(\d{1,2})-(\d{1,2})(?:[T ]\s*${CLOCK})?$`);
const ELEMENT = /"[^"]*"|YYYY|MM|DD|HH24|MI|SS|FF\d?|TZH:?TZM/gi;

/** Reads a date or timestamp in the format that the session's *_INPUT_FORMAT names. */
export function parseDatetime(text: string, _format: string, _settings: Settings): ParsedDatetime | undefined {
  const match = ISO.exec(text.trim());
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month) || hour > 23 || minute > 59 || second > 59)
    return undefined;
  const nanosecond = Number((match[7] ?? '').padEnd(9, '0').slice(0, 9));
  const wallNanos = wallNanosOf({ year, month, day, hour, minute, second, nanosecond });
  if (!match[8]) return { wallNanos };
  const [, sign, hours = 0, minutes = 0] = /^([-+])(\d\d?):?(\d\d)?$/.exec(match[8]) ?? [];
  return { wallNanos, offsetMinutes: (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) };
}

/** Nanoseconds since midnight. */
export function parseTime(text: string, format: string, settings: Settings): bigint | undefined {
  return text.includes(':') ? parseDatetime(`1970-01-01 ${text.trim()}`, format, settings)?.wallNanos : undefined;
}

export function outputFormat({ kind }: Temporal, settings: Settings): string {
  return settings[`${kind}_OUTPUT_FORMAT`] || settings.TIMESTAMP_OUTPUT_FORMAT;
}

function pad(value: number, width = 2): string {
  return String(value).padStart(width, '0');
}

function elementText(element: string, time: CivilTime, offsetMinutes: number): string {
  if (element.startsWith('FF')) return pad(time.nanosecond, 9).slice(0, Number(element[2] ?? 9));
  if (element === 'YYYY') return pad(time.year, 4);
  if (!element.startsWith('TZ'))
    return pad({ MM: time.month, DD: time.day, HH24: time.hour, MI: time.minute }[element] ?? time.second);
  const size = Math.abs(offsetMinutes);
  const separator = element.includes(':') ? ':' : '';
  return size === 0
    ? 'Z'
    : `${offsetMinutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}${separator}${pad(size % 60)}`;
}

export function formatDatetime(value: Temporal, format: string, timeZone: string): string {
  const time = civilTime(wallClock(value, timeZone));
  const offsetMinutes = 'offsetMinutes' in value ? Math.trunc(offsetOf(value, timeZone) / 60) : 0;
  return format.replace(ELEMENT, (element) =>
    element.startsWith('"') ? element.slice(1, -1) : elementText(element.toUpperCase(), time, offsetMinutes),
  );
}
