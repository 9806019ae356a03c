import { unify } from '../../emit/cast.ts';
import type { Typed } from '../../emit/typed.ts';
import type { Settings } from '../../settings.ts';
import { INTEGER, numberType, TIMESTAMP_NTZ, type SqlType } from '../../types/sql-type.ts';
import { civilDate, daysInMonth, daysOf, NANOS_PER_DAY, wallClock } from '../../values/calendar.ts';
import {
  addMonths,
  addToTemporal,
  dayOf,
  DAYS_IN,
  invalidPart,
  MONTHS_IN,
  NANOS_IN,
  onDay,
  type DatePart,
} from '../../values/date-parts.ts';
import { decimal, floorQuotient, roundedQuotient } from '../../values/decimal.ts';
import type { Decimal, Temporal } from '../../values/value.ts';
import { host, invalidArguments, typeOfArgument, type FunctionTable } from '../define.ts';
import { bigInteger, datePart, integer, partOf, settings, temporal } from '../parameters.ts';
import { nativeDifference, nativeSum, preferNative } from './native.ts';
import { dated, withAllDigits } from './parameters.ts';
import { startOfWeek } from './weeks.ts';

/** A unit of time that a value of this type can be measured in. */
export function unitFor(name: string, unit: Typed, { type }: Typed): DatePart {
  const part = partOf(unit);
  if (NANOS_IN[part]) return part;
  if (!(MONTHS_IN[part] ?? DAYS_IN[part])) throw invalidPart(part, name);
  if (type.kind === 'TIME') throw invalidPart(part, name, type.kind);
  return part;
}

function sumType([unit, , value]: readonly Typed[]): SqlType {
  const isFine = NANOS_IN[unitFor('DATEADD', unit!, value!)];
  return isFine && value!.type.kind === 'DATE' ? TIMESTAMP_NTZ : withAllDigits(value!.type);
}

export function monthsSince1970(days: number): number {
  const { year, month } = civilDate(days);
  return (year - 1970) * 12 + month - 1;
}

/** How many boundaries of a part lie between 1970 and the value. */
function boundaries(part: DatePart, value: Temporal, session: Settings): bigint {
  const [nanos, months] = [NANOS_IN[part], MONTHS_IN[part]];
  if (nanos) return floorQuotient('nanos' in value ? value.nanos : wallClock(value, 'UTC'), nanos);
  const days = dayOf(value, session.TIMEZONE);
  if (months) return BigInt(Math.floor(monthsSince1970(days) / months));
  return BigInt(part === 'day' ? days : Math.floor(startOfWeek(days, session) / 7));
}

const difference = preferNative(
  host(
    [settings, datePart, temporal, temporal],
    ([unit, from]) => {
      const nanos = NANOS_IN[unitFor('DATEDIFF', unit!, from!)];
      return nanos && nanos < NANOS_IN.second! ? INTEGER : numberType(nanos ? 18 : 9);
    },
    (session, part, from, to) => boundaries(part, to, session) - boundaries(part, from, session),
  ),
  ([unit, from, to], emitter) => nativeDifference(partOf(unit!), from!, to!, emitter),
);

function isMonthEnd(days: number): boolean {
  const { year, month, day } = civilDate(days);
  return day === daysInMonth(year, month);
}

function endOfMonth(days: number): number {
  const { year, month } = civilDate(days);
  return daysOf(year, month + 1, 0);
}

function monthsBetween(later: Temporal, earlier: Temporal, timeZone: string): Decimal {
  const [a, b] = [dayOf(later, timeZone), dayOf(earlier, timeZone)];
  const months = BigInt(monthsSince1970(a) - monthsSince1970(b));
  if (civilDate(a).day === civilDate(b).day || (isMonthEnd(a) && isMonthEnd(b))) return decimal(months);
  const intoMonth = (value: Temporal, days: number) =>
    wallClock(value, timeZone) - BigInt(days - civilDate(days).day) * NANOS_PER_DAY;
  const month = 31n * NANOS_PER_DAY;
  return decimal(roundedQuotient((months * month + intoMonth(later, a) - intoMonth(earlier, b)) * 10n ** 6n, month), 6);
}

export const ARITHMETIC: FunctionTable = {
  'DATEADD TIMEADD TIMESTAMPADD': preferNative(
    host([settings, datePart, bigInteger, temporal], sumType, ({ TIMEZONE }, part, count, value) =>
      addToTemporal(value, part, count, TIMEZONE),
    ),
    ([unit, count, value], emitter) => nativeSum(partOf(unit!), count!, value!, emitter),
  ),
  'DATEDIFF TIMEDIFF TIMESTAMPDIFF': {
    parameters: difference.parameters,
    build([unit, from, to], emitter) {
      if ((from!.type.kind === 'TIME') !== (to!.type.kind === 'TIME')) throw invalidArguments('DATEDIFF', [from!, to!]);
      return difference.build([unit!, ...unify([from!, to!], emitter)], emitter);
    },
  },
  ADD_MONTHS: host([settings, dated, integer], typeOfArgument(0), ({ TIMEZONE }, value, months) => {
    const from = dayOf(value, TIMEZONE);
    const to = addMonths(from, months);
    return onDay(value, isMonthEnd(from) ? endOfMonth(to) : to, TIMEZONE);
  }),
  // The reference calls the result a FLOAT, but its examples and recorded results have exactly six decimals.
  MONTHS_BETWEEN: host([settings, dated, dated], numberType(27, 6), ({ TIMEZONE }, later, earlier) =>
    monthsBetween(later, earlier, TIMEZONE),
  ),
};
