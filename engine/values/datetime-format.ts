// Snowflake's date and time format models: splitting one into elements, and writing a value by it.

import { civilTime, daysOf, isoWeekday, offsetOf, wallClock, type CivilTime } from './calendar.ts';
import type { Temporal } from './value.ts';

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
/** From Monday. */
export const DAY_NAMES = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');

/** An element's name in upper case, or text that stands for itself. */
export type FormatItem = { readonly element: string } | { readonly text: string };

const ITEM =
  /"([^"]*)"?|(YYYY|UUUU|YY|Y|MMMM|MON|MM|MO|MI|ME|DD|DY|D|HH24|HH12|HH|H24|H12|H|AM|PM|P|SS|S|FF\d?|TZH:?TZM|TZH|TZM)|./gis;
const SYNONYMS: Readonly<Record<string, string>> = { HH: 'HH24', H: 'H24', PM: 'AM', FF: 'FF9' };
const MAX_CACHED_FORMATS = 1000;
const formats = new Map<string, readonly FormatItem[]>();

export function formatItems(format: string): readonly FormatItem[] {
  let items = formats.get(format);
  if (items) return items;
  items = [...format.matchAll(ITEM)].map(([whole, quoted, name]) => {
    const element = name?.toUpperCase();
    return element ? { element: SYNONYMS[element] ?? element } : { text: quoted ?? whole };
  });
  if (formats.size >= MAX_CACHED_FORMATS) formats.clear();
  formats.set(format, items);
  return items;
}

function pad(value: number, width = 2): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
}

const yearOfEra = ({ year }: CivilTime) => (year < 0 ? 1 - year : year);
const clockHour = ({ hour }: CivilTime) => hour % 12 || 12;

const WRITERS: Readonly<Record<string, (time: CivilTime) => string | number>> = {
  YYYY: (time) => pad(yearOfEra(time), 4),
  UUUU: ({ year }) => pad(year, 4),
  YY: (time) => pad(yearOfEra(time) % 100),
  Y: (time) => yearOfEra(time) % 100,
  MMMM: ({ month }) => MONTH_NAMES[month - 1]!,
  MON: ({ month }) => MONTH_NAMES[month - 1]!.slice(0, 3),
  MM: ({ month }) => pad(month),
  MO: ({ month }) => month,
  DD: ({ day }) => pad(day),
  D: ({ day }) => day,
  DY: ({ year, month, day }) => DAY_NAMES[isoWeekday(daysOf(year, month, day)) - 1]!,
  HH24: ({ hour }) => pad(hour),
  H24: ({ hour }) => hour,
  HH12: (time) => pad(clockHour(time)),
  H12: clockHour,
  AM: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'A' : 'P'),
  MI: ({ minute }) => pad(minute),
  ME: ({ minute }) => minute,
  SS: ({ second }) => pad(second),
  S: ({ second }) => second,
};

function offsetText(element: string, offsetMinutes: number): string {
  const size = Math.abs(offsetMinutes);
  if (size === 0 && element.length > 3) return 'Z';
  const hours = `${offsetMinutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}`;
  return element.replace('TZH', hours).replace('TZM', pad(size % 60));
}

export function formatDatetime(value: Temporal, format: string, timeZone: string): string {
  const time = civilTime(wallClock(value, timeZone));
  const written = formatItems(format).map((item) => {
    if ('text' in item) return item.text;
    const { element } = item;
    if (element.startsWith('FF')) return pad(time.nanosecond, 9).slice(0, Number(element[2]));
    if (!element.startsWith('TZ')) return WRITERS[element]!(time);
    return offsetText(element, 'offsetMinutes' in value ? Math.trunc(offsetOf(value, timeZone) / 60) : 0);
  });
  return written.join('');
}
