import { cellText } from '../../engine/arrow/text.ts';

const MICROS_PER_SECOND = 1_000_000n;
const DAYS_PER_400_YEARS = 146_097;
const DATE_TIME =
  /^([-+]?\d{4,})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d):(\d\d)(?:\.(\d+))? ?(Z|[-+]\d\d(?::?\d\d){0,2})?)?$/;

/** The offset in seconds of a zone such as `UTC`, `GMT+8` or `-03:30`. A named region has none. */
function fixedOffset(zone: string): number | undefined {
  const match = /^(?:Z|UTC|GMT|UT)?(?:([-+])(\d\d?)(?::?(\d\d))?(?::?(\d\d))?)?$/.exec(zone);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The calendar repeats every 400 years, so `Date` can serve any year. */
function epochDay(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month - 1, day) / 86_400_000 + cycles * DAYS_PER_400_YEARS;
}

export function parseDate(text: string): number | undefined {
  const [, year, month, day] = DATE_TIME.exec(text) ?? [];
  return year === undefined ? undefined : epochDay(Number(year), Number(month), Number(day));
}

/** Microseconds since 1970. Text with no offset is read as UTC. */
export function parseTimestamp(text: string): bigint | undefined {
  const days = parseDate(text);
  if (days === undefined) return undefined;
  const [hours = 0, minutes = 0, seconds = 0, fraction = '', zone = 'Z'] = DATE_TIME.exec(text)!.slice(4);
  const total = days * 86_400 + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) - fixedOffset(zone)!;
  return BigInt(total) * MICROS_PER_SECOND + BigInt(fraction.slice(0, 6).padEnd(6, '0'));
}

export function microsOf(nanos: bigint): bigint {
  return (nanos < 0n ? nanos - 999n : nanos) / 1000n;
}

/** Spark signs a year of more than four digits. */
const withSignedYear = (text: string) => (/^\d{5}/.test(text) ? `+${text}` : text);

export function dateText(days: number): string {
  return withSignedYear(cellText({ kind: 'DATE' }, days, 'UTC')!);
}

/** The wall clock in `timeZone` at an instant. */
export function timestampText(micros: bigint, timeZone: string): string {
  const offset = fixedOffset(timeZone);
  const nanos = (micros + BigInt(offset ?? 0) * MICROS_PER_SECOND) * 1000n;
  const text = cellText({ kind: 'TIMESTAMP_LTZ' }, nanos, offset === undefined ? timeZone : 'UTC')!;
  return withSignedYear(text.slice(0, text.lastIndexOf(' ')));
}
