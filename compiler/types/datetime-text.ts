const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_REST = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.+))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;
const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

/** The three-letter names that Java knows. */
export const SHORT_ZONES = new Map(
  `Z=+00:00 UT=+00:00 UTC=+00:00 GMT=+00:00 EST=-05:00 MST=-07:00 HST=-10:00 ACT=Australia/Darwin AET=Australia/Sydney
   AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo AST=America/Anchorage BET=America/Sao_Paulo BST=Asia/Dhaka
   CAT=Africa/Harare CNT=America/St_Johns CST=America/Chicago CTT=Asia/Shanghai EAT=Africa/Addis_Ababa ECT=Europe/Paris
   IET=America/Indiana/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia NET=Asia/Yerevan
   NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico PST=America/Los_Angeles
   SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);

/** Spark trims control characters as well as spaces. */
export function trimAll(text: string): string {
  const isBlank = (index: number): boolean => text.charCodeAt(index) <= 0x20 || text.charCodeAt(index) === 0x7f;
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

const twoDigits = (value: string | number): string => String(value).padStart(2, '0');

function dateText(yearText: string, monthText = '1', dayText = '1'): string | undefined {
  const [year, month, day] = [Number(yearText), Number(monthText), Number(dayText)];
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  if (length === undefined || day < 1 || day > length) return undefined;
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** `2024-1-5 anything` gives `2024-01-05`. */
export function parseDate(text: string): string | undefined {
  const match = DATE.exec(trimAll(text));
  return match ? dateText(match[1]!, match[2], match[3]) : undefined;
}

function isRegion(name: string): boolean {
  if (!/^[A-Z][\w/+-]+$/.test(name)) return false;
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** Gives an offset such as `+01:00`, or a region such as `Europe/Paris`. */
export function parseZone(text: string): string | undefined {
  const match = OFFSET.exec(text);
  if (!match) return SHORT_ZONES.get(text) ?? (isRegion(text) ? text : undefined);
  const part = (index: number): number => Number(match[index] ?? match[index + 3] ?? 0);
  const [hours, minutes, seconds] = [part(2), part(3), part(4)];
  if (minutes > 59 || seconds > 59 || hours * 3600 + minutes * 60 + seconds > 18 * 3600) return undefined;
  return `${match[1]}${twoDigits(hours)}:${twoDigits(minutes)}${seconds ? `:${twoDigits(seconds)}` : ''}`;
}

export interface TimestampParts {
  /** Absent for a time of day alone, which Spark puts on today's date. */
  readonly date?: string;
  /** `12:00:00`, with up to six decimals and no trailing zeros. */
  readonly time: string;
  readonly zone?: string;
}

function parseTime(text: string): TimestampParts | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hour = '0', minute = '0', second = '0', fraction = '', zoneText] = match;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const decimals = `.${fraction.slice(0, 6)}`.replace(/\.?0*$/, '');
  const time = [hour, minute, second].map(twoDigits).join(':') + decimals;
  if (zoneText === undefined) return { time };
  const zone = parseZone(zoneText.trim());
  return zone === undefined ? undefined : { time, zone };
}

export function parseTimestampParts(text: string): TimestampParts | undefined {
  const trimmed = trimAll(text);
  if (/^(T|\d\d?:)/.test(trimmed)) return parseTime(trimmed.replace(/^T/, ''));
  const match = DATE_AND_REST.exec(trimmed);
  if (!match) return undefined;
  const date = dateText(match[1]!, match[2], match[3]);
  const time = parseTime(match[4] ?? '0');
  return date === undefined || time === undefined ? undefined : { ...time, date };
}

/** The plan's value for a timestamp that has a date. TIMESTAMP_NTZ ignores any zone in the text. */
export function parseTimestamp(text: string, kind: 'timestamp' | 'timestampNtz' = 'timestamp'): string | undefined {
  const parts = parseTimestampParts(text);
  if (parts?.date === undefined) return undefined;
  return `${parts.date} ${parts.time}${parts.zone && kind === 'timestamp' ? ` ${parts.zone}` : ''}`;
}
