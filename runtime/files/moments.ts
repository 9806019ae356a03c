// Dates and times as people write them.
import type { DateOrder } from './options.ts';

export interface Moment {
  readonly days: number;
  /** Since midnight. Absent for a date alone. */
  readonly micros?: number;
  readonly offsetMinutes?: number;
  /** What had to be assumed or given up to read it. */
  readonly caveat?: 'century' | 'nanoseconds';
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)/;
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';
const DAY_THEN_NAME = new RegExp(
  `^${WEEKDAY}(\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]([a-z]{3,9})[.,]?[- /](\\d{4}|\\d\\d)`,
  'i',
);
const NAME_THEN_DAY = new RegExp(`^${WEEKDAY}([a-z]{3,9})\\.? (\\d\\d?)(?:st|nd|rd|th)?,? (\\d{4})`, 'i');
const TIME =
  /^(?:T|,?\s)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([AP])M)?(?: ?(Z|UTC|GMT)?(?:([-+])(\d\d)(?::?(\d\d))?)?)$/i;
/** As in POSIX: 68 is 2068, and 69 is 1969. */
const CENTURY_PIVOT = 69;
const DAY_MS = 86_400_000;
/** Spreadsheets count days from 30 December 1899. */
const SERIAL_OF_1970 = 25_569;

export const hasDateOrder = (text: string) => YEAR_LAST.test(text);

const monthNamed = (name: string) => MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function dateParts(
  text: string,
  order: DateOrder,
): [end: number, year: string, month: number, day: number] | undefined {
  let match;
  if ((match = YEAR_FIRST.exec(text))) return [match[0].length, match[1]!, Number(match[3]), Number(match[4])];
  if ((match = YEAR_LAST.exec(text))) {
    // 1.2.10 is a version.
    if (match[2] !== '/' && match[0].length < 8) return undefined;
    const [first, second] = [Number(match[1]), Number(match[3])];
    return [match[0].length, match[4]!, ...(order === 'day-first' ? [second, first] : [first, second])] as never;
  }
  if ((match = DAY_THEN_NAME.exec(text))) return [match[0].length, match[3]!, monthNamed(match[2]!), Number(match[1])];
  if ((match = NAME_THEN_DAY.exec(text))) return [match[0].length, match[3]!, monthNamed(match[1]!), Number(match[2])];
  return undefined;
}

function epochDay(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return year > 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time / DAY_MS : undefined;
}

export function readMoment(text: string, order: DateOrder): Moment | undefined {
  const parts = dateParts(text, order);
  if (!parts) return undefined;
  const [end, year, month, day] = parts;
  const century = year.length > 2 ? 0 : Number(year) < CENTURY_PIVOT ? 2000 : 1900;
  const days = epochDay(century + Number(year), month, day);
  if (days === undefined) return undefined;
  const caveat = century ? 'century' : undefined;
  if (end === text.length) return { days, caveat };

  const time = TIME.exec(text.slice(end));
  if (!time) return undefined;
  const [, hour, minute, second = 0, fraction = '', half, zone, sign, zoneHours = 0, zoneMinutes = 0] = time;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return {
    days,
    micros: (hours * 3600 + Number(minute) * 60 + Number(second)) * 1e6 + Number(fraction.slice(0, 6).padEnd(6, '0')),
    offsetMinutes: zone || sign ? offset : undefined,
    caveat: /[1-9]/.test(fraction.slice(6)) ? 'nanoseconds' : caveat,
  };
}

/** A spreadsheet's count of days, to the second. */
export function serialMoment(text: string): Moment | undefined {
  if (!/^\d{3,6}([.,]\d+)?$/.test(text)) return undefined;
  const serial = Number(text.replace(',', '.'));
  const micros = Math.round((serial % 1) * 86_400) * 1e6;
  return { days: Math.floor(serial) - SERIAL_OF_1970, micros: micros || undefined };
}

export function epochMicros({ days, micros = 0, offsetMinutes = 0 }: Moment): bigint {
  return BigInt(days * 86_400 - offsetMinutes * 60) * 1_000_000n + BigInt(micros);
}
