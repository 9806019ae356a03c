import type { Typed } from '../../emit/typed.ts';
import type { Settings } from '../../settings.ts';
import { INTEGER, numberType, type SqlType } from '../../types/sql-type.ts';
import { civilDate, civilTime, daysOf, isoWeekday, offsetOf, wallClock } from '../../values/calendar.ts';
import { dayOf, invalidPart, type DatePart } from '../../values/date-parts.ts';
import { DAY_NAMES, MONTH_NAMES } from '../../values/datetime-format.ts';
import { floorQuotient, powerOfTen } from '../../values/decimal.ts';
import type { Temporal, Timestamp } from '../../values/value.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { datePart, partOf, settings, temporal } from '../parameters.ts';
import { nativePart, preferNative } from './native.ts';
import { dated } from './parameters.ts';
import { dayOfWeek, ISO_WEEKS, weekOfYear, yearOfWeek } from './weeks.ts';

interface Field {
  readonly type: SqlType;
  /** The kinds of value that have it. */
  readonly of: RegExp;
  readonly read: (value: Temporal, settings: Settings) => number | bigint;
}

const ofDate = (digits: number, read: (days: number, settings: Settings) => number): Field => ({
  type: numberType(digits),
  of: /DATE|TIMESTAMP/,
  read: (value, settings) => read(dayOf(value, settings.TIMEZONE), settings),
});

const ofClock = (digits: number, field: 'hour' | 'minute' | 'second' | 'nanosecond'): Field => ({
  type: numberType(digits),
  of: /TIME/,
  read: (value, { TIMEZONE }) => civilTime(wallClock(value, TIMEZONE))[field],
});

const epoch = (digits: number): Field => ({
  type: digits === 0 ? numberType(18) : INTEGER,
  of: digits === 0 ? /DATE|TIMESTAMP/ : /TIMESTAMP/,
  read: (value) => floorQuotient('nanos' in value ? value.nanos : wallClock(value, 'UTC'), powerOfTen(9 - digits)),
});

const ofOffset = (read: (minutes: number) => number): Field => ({
  type: numberType(2),
  of: /TIMESTAMP/,
  read: (value, { TIMEZONE }) => Math.trunc(read(offsetOf(value as Timestamp, TIMEZONE) / 60)),
});

const FIELDS: Partial<Record<DatePart, Field>> = {
  year: ofDate(9, (days) => civilDate(days).year),
  quarter: ofDate(2, (days) => Math.ceil(civilDate(days).month / 3)),
  month: ofDate(2, (days) => civilDate(days).month),
  day: ofDate(2, (days) => civilDate(days).day),
  dayofyear: ofDate(4, (days) => days - daysOf(civilDate(days).year, 1, 0)),
  dayofweek: ofDate(2, dayOfWeek),
  dayofweekiso: ofDate(2, isoWeekday),
  week: ofDate(2, weekOfYear),
  weekiso: ofDate(2, (days) => weekOfYear(days, ISO_WEEKS)),
  yearofweek: ofDate(9, yearOfWeek),
  yearofweekiso: ofDate(9, (days) => yearOfWeek(days, ISO_WEEKS)),
  hour: ofClock(2, 'hour'),
  minute: ofClock(2, 'minute'),
  second: ofClock(2, 'second'),
  nanosecond: ofClock(9, 'nanosecond'),
  epoch_second: epoch(0),
  epoch_millisecond: epoch(3),
  epoch_microsecond: epoch(6),
  epoch_nanosecond: epoch(9),
  timezone_hour: ofOffset((minutes) => minutes / 60),
  timezone_minute: ofOffset((minutes) => minutes % 60),
};

function fieldType(part: DatePart, { type }: Typed): SqlType {
  const field = FIELDS[part];
  if (!field?.of.test(type.kind)) throw invalidPart(part, 'DATE_PART', field && type.kind);
  return field.type;
}

function extractor(part: DatePart): Overload {
  return preferNative(
    host(
      [settings, temporal],
      ([value]) => fieldType(part, value!),
      (session, value) => BigInt(FIELDS[part]!.read(value, session)),
    ),
    ([value], emitter) => nativePart(part, value!, emitter),
  );
}

const ABBREVIATION: SqlType = { kind: 'VARCHAR', length: 3 };

export const EXTRACTION: FunctionTable = {
  DATE_PART: {
    parameters: [datePart, temporal],
    build: ([part, value], emitter) => extractor(partOf(part!)).build([value!], emitter),
  },
  YEAR: extractor('year'),
  QUARTER: extractor('quarter'),
  MONTH: extractor('month'),
  'DAY DAYOFMONTH': extractor('day'),
  DAYOFYEAR: extractor('dayofyear'),
  DAYOFWEEK: extractor('dayofweek'),
  DAYOFWEEKISO: extractor('dayofweekiso'),
  'WEEK WEEKOFYEAR': extractor('week'),
  WEEKISO: extractor('weekiso'),
  YEAROFWEEK: extractor('yearofweek'),
  YEAROFWEEKISO: extractor('yearofweekiso'),
  HOUR: extractor('hour'),
  MINUTE: extractor('minute'),
  SECOND: extractor('second'),
  DAYNAME: host(
    [settings, dated],
    ABBREVIATION,
    ({ TIMEZONE }, value) => DAY_NAMES[isoWeekday(dayOf(value, TIMEZONE)) - 1],
  ),
  MONTHNAME: host([settings, dated], ABBREVIATION, ({ TIMEZONE }, value) =>
    MONTH_NAMES[civilDate(dayOf(value, TIMEZONE)).month - 1]!.slice(0, 3),
  ),
};
