// The starts and ends of periods: truncation, slices, and the nearest weekday.

import type { Typed } from '../../emit/typed.ts';
import { compileError, runtimeError } from '../../errors.ts';
import type { Settings } from '../../settings.ts';
import { DATE, type SqlType } from '../../types/sql-type.ts';
import { dateOfDays, daysOf, isoWeekday, NANOS_PER_DAY, wallClock } from '../../values/calendar.ts';
import {
  addToTemporal,
  dayOf,
  invalidPart,
  MONTHS_IN,
  NANOS_IN,
  showing,
  type DatePart,
} from '../../values/date-parts.ts';
import { DAY_NAMES } from '../../values/datetime-format.ts';
import { floorQuotient } from '../../values/decimal.ts';
import type { Decimal, Temporal } from '../../values/value.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { constantOnly, datePart, integer, only, optional, partOf, settings, temporal, text } from '../parameters.ts';
import { monthsSince1970, unitFor } from './arithmetic.ts';
import { nativeTruncation, preferNative } from './native.ts';
import { dated, TIMESTAMP_KINDS } from './parameters.ts';
import { ISO_WEEKS, startOfFirstWeek, startOfWeek, yearOfWeek, type WeekRules } from './weeks.ts';

const isIso = (part: DatePart) => part === 'weekiso' || part === 'yearofweekiso';
const floorTo = (value: number, step: number) => Math.floor(value / step) * step;

/** The first day of the run of `length` parts that holds a day, or of a later run. Runs count from 1970. */
function firstDay(part: DatePart, days: number, rules: WeekRules, { length = 1, later = 0 } = {}): number {
  const months = (MONTHS_IN[part] ?? 0) * length;
  if (months) return daysOf(1970, floorTo(monthsSince1970(days), months) + later * months + 1, 1);
  if (part === 'yearofweekiso') return startOfFirstWeek(yearOfWeek(days, ISO_WEEKS) + later, ISO_WEEKS);
  const origin = part === 'day' ? 0 : startOfWeek(0, part === 'weekiso' ? ISO_WEEKS : rules);
  const step = part === 'day' ? length : 7 * length;
  return origin + floorTo(days - origin, step) + later * step;
}

function startOf(value: Temporal, part: DatePart, session: Settings, length = 1): Temporal {
  const { TIMEZONE } = session;
  const unit = (NANOS_IN[part] ?? 0n) * BigInt(length);
  if (unit || value.kind === 'TIME') {
    if (value.kind === 'DATE') return value;
    const wall = wallClock(value, TIMEZONE);
    return { ...value, nanos: value.nanos - (wall - floorQuotient(wall, unit) * unit) };
  }
  const days = firstDay(part, dayOf(value, TIMEZONE), session, { length });
  return value.kind === 'DATE' ? dateOfDays(days) : showing(value, BigInt(days) * NANOS_PER_DAY, TIMEZONE);
}

const truncation = preferNative(
  host(
    [settings, datePart, temporal],
    ([unit, value]) => {
      if (!isIso(partOf(unit!)) || value!.type.kind === 'TIME') unitFor('DATE_TRUNC', unit!, value!);
      return value!.type;
    },
    (session, part, value) => startOf(value, part, session),
  ),
  ([unit, value], emitter) => nativeTruncation(partOf(unit!), value!, emitter),
);

/** The overload of TRUNC and TRUNCATE for dates, times and timestamps. */
export const TRUNCATE_TEMPORAL: Overload = {
  parameters: [only(temporal, 'DATE', 'TIME', ...TIMESTAMP_KINDS), { ...datePart, keyword: false }],
  build: ([value, unit], emitter) => truncation.build([unit!, value!], emitter),
};

function sliceType([value, length, unit, edge]: readonly Typed[]): SqlType {
  const part = unitFor('TIME_SLICE', unit!, value!);
  const nanos = NANOS_IN[part];
  if (nanos && (value!.type.kind === 'DATE' || nanos < NANOS_IN.second!))
    throw invalidPart(part, 'TIME_SLICE', value!.type.kind);
  if (((length!.constant?.value as Decimal | undefined)?.unscaled ?? 1n) < 1n)
    throw compileError('The slice length of TIME_SLICE must be at least 1.');
  if (edge && !/^(START|END)$/i.test(String(edge.constant?.value)))
    throw compileError("The last argument of TIME_SLICE must be 'START' or 'END'.");
  return value!.type;
}

function nearestWeekday(direction: 1 | -1): Overload {
  return host([settings, dated, text], DATE, ({ TIMEZONE }, value, name) => {
    const start = name.trimStart().slice(0, 2).toLowerCase();
    const weekday = DAY_NAMES.findIndex((day) => day.slice(0, 2).toLowerCase() === start) + 1;
    if (!weekday) throw runtimeError(`Day of week '${name}' is not recognized`);
    const days = dayOf(value, TIMEZONE);
    return dateOfDays(days + direction * ((direction * (weekday - isoWeekday(days)) + 7) % 7 || 7));
  });
}

export const PERIODS: FunctionTable = {
  DATE_TRUNC: truncation,
  TIME_SLICE: host(
    [
      settings,
      only(temporal, 'DATE', 'TIMESTAMP_NTZ', 'NULL'),
      constantOnly(integer),
      datePart,
      optional(constantOnly(text)),
    ],
    sliceType,
    (session, value, length, part, edge) => {
      const start = startOf(value, part, session, length);
      return edge?.toUpperCase() === 'END' ? addToTemporal(start, part, BigInt(length), session.TIMEZONE) : start;
    },
  ),
  LAST_DAY: host(
    [settings, dated, optional(datePart)],
    ([value, unit]) => {
      if (unit && !isIso(partOf(unit)) && NANOS_IN[unitFor('LAST_DAY', unit, value!)])
        throw invalidPart(partOf(unit), 'LAST_DAY');
      return DATE;
    },
    (session, value, part = 'month') =>
      dateOfDays(firstDay(part, dayOf(value, session.TIMEZONE), session, { later: 1 }) - 1),
  ),
  NEXT_DAY: nearestWeekday(1),
  PREVIOUS_DAY: nearestWeekday(-1),
};
