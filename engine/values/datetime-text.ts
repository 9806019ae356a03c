// Reads dates, times and timestamps from text, by a format model or by detecting one.

import type { Settings } from '../settings.ts';
import { dayOfWallClock, daysInMonth, NANOS_PER_DAY, wallNanosOf } from './calendar.ts';
import { DAY_NAMES, formatItems, MONTH_NAMES } from './datetime-format.ts';
import type { Temporal } from './value.ts';

export { formatDatetime } from './datetime-format.ts';

export interface ParsedDatetime {
  readonly wallNanos: bigint;
  readonly offsetMinutes?: number;
}

interface Fields {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  nanosecond: number;
  offsetMinutes?: number;
  hasClockHour?: boolean;
  isAfternoon?: boolean;
}

type Reader = readonly [pattern: RegExp, read: (text: string, settings: Settings) => Partial<Fields>];

const MAX_OFFSET_MINUTES = 24 * 60;
const ONE_OR_TWO_DIGITS = /\d\d?/y;
const ISO =
  /^(\d{1,6})-(\d\d?)-(\d\d?)(?:(?:T|\s+)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)?\s*(Z|[-+]\d\d?(?::?\d\d)?)?)?$/;

const CLOCKS = ['HH24:MI:SS', 'HH24:MI:SS.FF', 'HH12:MI:SS AM', 'HH12:MI:SS.FF AM'];
const TIME_FORMATS = [...CLOCKS, 'HH24:MI', 'HH12:MI AM', 'HH24:MI:SS.FFTZH:TZM', 'HH24:MI:SSTZH:TZM'];
/** What AUTO tries after the ISO forms. */
const OTHER_FORMATS = [
  'DD-MON-YYYY',
  'MM/DD/YYYY',
  'MM/DD/YYYY HH24:MI:SS',
  ...CLOCKS.flatMap((clock) => [`DY, DD MON YYYY ${clock}`, `DY, DD MON YYYY ${clock} TZHTZM`]),
  'DY MON DD HH24:MI:SS TZHTZM YYYY',
];

function offsetMinutesOf(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([-+]?)(\d\d?):?(\d\d?)?$/.exec(text) ?? [];
  if (Number(minutes) > 59) return NaN;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) || 0;
}

const nanosOfFraction = (digits: string) => Number(digits.padEnd(9, '0').slice(0, 9));
const number = (field: keyof Fields, pattern = ONE_OR_TWO_DIGITS): Reader => [
  pattern,
  (text) => ({ [field]: Number(text) }),
];
const offset = (pattern: RegExp): Reader => [pattern, (text) => ({ offsetMinutes: offsetMinutesOf(text) })];
const halfOfDay = (pattern: RegExp): Reader => [pattern, (text) => ({ isAfternoon: /^p/i.test(text) })];
const fraction = (digits: number): Reader => [
  new RegExp(digits ? `\\d{1,${digits}}` : '', 'y'),
  (text) => ({ nanosecond: nanosOfFraction(text) }),
];

const READERS = new Map(
  Object.entries<Reader>({
    YYYY: number('year', /\d{1,4}/y),
    UUUU: number('year', /-?\d{1,4}/y),
    'YY Y': [
      ONE_OR_TWO_DIGITS,
      (text, { TWO_DIGIT_CENTURY_START: first }) => ({ year: first + ((Number(text) + 100 - (first % 100)) % 100) }),
    ],
    'MM MO': number('month'),
    'MON MMMM': [
      new RegExp([...MONTH_NAMES, ...MONTH_NAMES.map((name) => name.slice(0, 3))].join('|'), 'iy'),
      (text) => ({ month: MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1 }),
    ],
    'DD D': number('day'),
    DY: [new RegExp(DAY_NAMES.join('|'), 'iy'), () => ({})],
    'HH24 H24': number('hour'),
    'HH12 H12': [ONE_OR_TWO_DIGITS, (text) => ({ hour: Number(text), hasClockHour: true })],
    AM: halfOfDay(/[AP]M/iy),
    P: halfOfDay(/[AP]/iy),
    'MI ME': number('minute'),
    'SS S': number('second'),
    'TZH:TZM': offset(/Z|[-+]?\d\d?:\d\d?/y),
    TZHTZM: offset(/Z|[-+]?\d{3,4}/y),
    TZH: offset(/Z|[-+]?\d\d?/y),
    TZM: [ONE_OR_TWO_DIGITS, (text) => ({ offsetMinutes: Number(text) })],
    ...Object.fromEntries(Array.from({ length: 10 }, (_, digits) => [`FF${digits}`, fraction(digits)])),
  }).flatMap(([names, reader]) => names.split(' ').map((name) => [name, reader] as const)),
);

function checked(fields: Fields): ParsedDatetime | undefined {
  const { year, month, day, minute, second, offsetMinutes, hasClockHour, isAfternoon } = fields;
  if (hasClockHour ? fields.hour < 1 || fields.hour > 12 : isAfternoon !== undefined) return undefined;
  const hour = hasClockHour ? (fields.hour % 12) + (isAfternoon ? 12 : 0) : fields.hour;
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour > 23 || minute > 59 || second > 59 || !(Math.abs(offsetMinutes ?? 0) < MAX_OFFSET_MINUTES)) return undefined;
  return { wallNanos: wallNanosOf({ ...fields, hour }), offsetMinutes };
}

function skipSpace(text: string, from: number): number {
  while (/\s/.test(text[from] ?? '')) from++;
  return from;
}

/** The value may have white space that the format lacks, but not the other way round. */
function parseByFormat(text: string, format: string, settings: Settings): ParsedDatetime | undefined {
  const fields: Fields = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0, nanosecond: 0 };
  let at = 0;
  for (const item of formatItems(format.trim())) {
    if ('text' in item) {
      if (!/^\s/.test(item.text)) at = skipSpace(text, at);
      if (text.slice(at, at + item.text.length).toUpperCase() !== item.text.toUpperCase()) return undefined;
      at += item.text.length;
      continue;
    }
    const [pattern, read] = READERS.get(item.element)!;
    pattern.lastIndex = skipSpace(text, at);
    const match = pattern.exec(text);
    if (!match) return undefined;
    at = pattern.lastIndex;
    Object.assign(fields, read(match[0], settings));
  }
  return at === text.length ? checked(fields) : undefined;
}

function parseIso(match: RegExpExecArray): ParsedDatetime | undefined {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  const offsetMinutes = match[8] ? offsetMinutesOf(match[8]) : undefined;
  return checked({
    year,
    month,
    day,
    hour,
    minute,
    second,
    nanosecond: nanosOfFraction(match[7] ?? ''),
    offsetMinutes,
  });
}

function parseByAny(text: string, formats: readonly string[], settings: Settings): ParsedDatetime | undefined {
  for (const format of formats) {
    const parsed = parseByFormat(text, format, settings);
    if (parsed) return parsed;
  }
  return undefined;
}

export function isAuto(format: string): boolean {
  return format.toUpperCase() === 'AUTO';
}

export function parseDatetime(text: string, format: string, settings: Settings): ParsedDatetime | undefined {
  const trimmed = text.trim();
  if (!isAuto(format)) return parseByFormat(trimmed, format, settings);
  const iso = ISO.exec(trimmed);
  return iso ? parseIso(iso) : parseByAny(trimmed, OTHER_FORMATS, settings);
}

/** Nanoseconds since midnight. */
export function parseTime(text: string, format: string, settings: Settings): bigint | undefined {
  const nanos = parseByAny(text.trim(), isAuto(format) ? TIME_FORMATS : [format], settings)?.wallNanos;
  return nanos === undefined ? undefined : nanos - BigInt(dayOfWallClock(nanos)) * NANOS_PER_DAY;
}

export function outputFormat({ kind }: Temporal, settings: Settings): string {
  return settings[`${kind}_OUTPUT_FORMAT`] || settings.TIMESTAMP_OUTPUT_FORMAT;
}
