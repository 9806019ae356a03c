import type { SnowflakeType } from '../../compiler/snowflake/types.ts';
import { splitNanos } from './nanos.ts';
import type { Cell, ZonedInstant } from './result.ts';

const SECONDS_PER_DAY = 86_400;
/** The Gregorian calendar repeats every 400 years, which lets `Date` serve years beyond its own range. */
const DAYS_PER_400_YEARS = 146_097;

const pad = (value: number, width = 2) => String(value).padStart(width, '0');

/** An unscaled integer as a decimal: 1250 at scale 2 is `12.50`. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale === 0) return String(unscaled);
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function floatText(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? 'inf' : '-inf';
  return Object.is(value, -0) ? '-0' : String(value);
}

function hexText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
}

function dateText(days: number): string {
  const cycles = Math.floor(days / DAYS_PER_400_YEARS);
  const date = new Date((days - cycles * DAYS_PER_400_YEARS) * SECONDS_PER_DAY * 1000);
  const year = date.getUTCFullYear() + cycles * 400;
  return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
}

function clockText(seconds: number): string {
  return `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
}

function timeText(seconds: number, fraction: number): string {
  return fraction === 0 ? clockText(seconds) : `${clockText(seconds)}.${pad(fraction, 9).replace(/0+$/, '')}`;
}

function timestampText(nanos: bigint, offsetSeconds?: number): string {
  const { seconds, fraction } = splitNanos(nanos);
  const local = Number(seconds) + (offsetSeconds ?? 0);
  const days = Math.floor(local / SECONDS_PER_DAY);
  const text = `${dateText(days)} ${timeText(local - days * SECONDS_PER_DAY, fraction)}`;
  if (offsetSeconds === undefined) return text;
  return `${text} ${offsetSeconds < 0 ? '-' : '+'}${clockText(Math.abs(offsetSeconds)).replace(/:00$/, '')}`;
}

const offsetFormats = new Map<string, Intl.DateTimeFormat>();
const LAST_DATE_MILLIS = 8.64e15;

function zoneOffsetSeconds(timeZone: string, nanos: bigint): number {
  if (timeZone === 'UTC') return 0;
  const format =
    offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  offsetFormats.set(timeZone, format);
  const millis = Math.max(-LAST_DATE_MILLIS, Math.min(LAST_DATE_MILLIS, Number(splitNanos(nanos).seconds) * 1000));
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(format.format(millis)) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** A Snowflake value as exact text. `timeZone` is the session's, in which TIMESTAMP_LTZ is shown. */
export function cellText(type: SnowflakeType, cell: Cell, timeZone: string): string | null {
  if (cell === null) return null;
  switch (type.kind) {
    case 'NUMBER':
      return decimalText(cell as bigint, type.scale);
    case 'FLOAT':
      return floatText(cell as number);
    case 'BINARY':
      return hexText(cell as Uint8Array);
    case 'DATE':
      return dateText(cell as number);
    case 'TIME': {
      const { seconds, fraction } = splitNanos(cell as bigint);
      return timeText(Number(seconds), fraction);
    }
    case 'TIMESTAMP_NTZ':
      return timestampText(cell as bigint);
    case 'TIMESTAMP_LTZ':
      return timestampText(cell as bigint, zoneOffsetSeconds(timeZone, cell as bigint));
    case 'TIMESTAMP_TZ':
      return timestampText((cell as ZonedInstant).nanos, (cell as ZonedInstant).offsetMinutes * 60);
    case 'BOOLEAN':
    case 'VARCHAR':
    case 'VARIANT':
    case 'ARRAY':
    case 'OBJECT':
      return String(cell);
  }
}
