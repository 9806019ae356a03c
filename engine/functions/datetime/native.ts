// DuckDB SQL for the everyday calls on columns. Each function gives `undefined` where TypeScript has to do the work.

import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { NANOS_PER_DAY } from '../../values/calendar.ts';
import { DAYS_IN, MONTHS_IN, NANOS_IN, type DatePart } from '../../values/date-parts.ts';
import type { Overload } from '../define.ts';

const DATE_FIELDS: Partial<Record<DatePart, string>> = {
  year: 'year',
  quarter: 'quarter',
  month: 'month',
  day: 'day',
  dayofyear: 'dayofyear',
  dayofweekiso: 'isodow',
  weekiso: 'week',
  yearofweekiso: 'isoyear',
};
const CLOCK_CYCLES: Partial<Record<DatePart, number>> = { hour: 24, minute: 60, second: 60 };
/** Added before a division, since DuckDB's rounds toward zero. It is a whole number of days. */
const BIAS = NANOS_PER_DAY * 10n ** 9n;

/** Lets `sql` compute the calls that it can, unless every argument is constant. */
export function preferNative(
  general: Overload,
  sql: (args: readonly Typed[], emitter: Emitter) => string | undefined,
): Overload {
  const build: Overload['build'] = (args, emitter) => {
    const built = general.build(args, emitter);
    const direct = args.every((arg) => arg.constant) ? undefined : sql(args, emitter);
    return direct ? { type: built.type, sql: `(${direct})` } : built;
  };
  return { ...general, build };
}

/** Whether the stored nanoseconds are what the value's clock shows. */
function storesWallClock({ type }: Typed, { settings }: Emitter): boolean {
  return type.kind === 'TIMESTAMP_NTZ' || (type.kind === 'TIMESTAMP_LTZ' && settings.TIMEZONE === 'UTC');
}

function unitsSince1970(value: Typed, unit: bigint): string {
  return `((${value.sql} + ${BIAS}) // ${unit} - ${BIAS / unit})`;
}

export function nativeDate(value: Typed, emitter: Emitter): string | undefined {
  if (value.type.kind === 'DATE') return value.sql;
  if (!storesWallClock(value, emitter)) return undefined;
  return `(DATE '1970-01-01' + CAST(${unitsSince1970(value, NANOS_PER_DAY)} AS INTEGER))`;
}

export function nativePart(part: DatePart, value: Typed, emitter: Emitter): string | undefined {
  const [field, cycle, date] = [DATE_FIELDS[part], CLOCK_CYCLES[part], nativeDate(value, emitter)];
  if (field) return date && `${field}(${date})`;
  if (!cycle || !storesWallClock(value, emitter)) return undefined;
  return `CAST((${value.sql} + ${BIAS}) // ${NANOS_IN[part]} % ${cycle} AS BIGINT)`;
}

export function nativeSum(part: DatePart, count: Typed, value: Typed, emitter: Emitter): string | undefined {
  const [months, days] = [MONTHS_IN[part], DAYS_IN[part]];
  if (value.type.kind === 'DATE') {
    if (days) return `${value.sql} + CAST(${count.sql} AS INTEGER) * ${days}`;
    return months ? `CAST(${value.sql} + to_months(CAST(${count.sql} AS INTEGER) * ${months}) AS DATE)` : undefined;
  }
  const unit = days ? BigInt(days) * NANOS_PER_DAY : NANOS_IN[part];
  return unit && storesWallClock(value, emitter) ? `${value.sql} + CAST(${count.sql} AS HUGEINT) * ${unit}` : undefined;
}

export function nativeDifference(part: DatePart, from: Typed, to: Typed, emitter: Emitter): string | undefined {
  const [start, end] = [nativeDate(from, emitter), nativeDate(to, emitter)];
  if (!start || !end) return undefined;
  if (part === 'day') return `${end} - ${start}`;
  if (part === 'year') return `year(${end}) - year(${start})`;
  const unit = NANOS_IN[part];
  return unit && from.type.kind !== 'DATE' && to.type.kind !== 'DATE'
    ? `CAST(${unitsSince1970(to, unit)} - ${unitsSince1970(from, unit)} AS DECIMAL(38,0))`
    : undefined;
}

export function nativeTruncation(part: DatePart, value: Typed, emitter: Emitter): string | undefined {
  // DuckDB's optimizer assumes that date_trunc never gives NULL, and so would answer IS NULL wrongly.
  if (value.type.kind === 'DATE')
    return MONTHS_IN[part] ? `time_bucket(to_months(${MONTHS_IN[part]}), ${value.sql})` : undefined;
  const unit = part === 'day' ? NANOS_PER_DAY : NANOS_IN[part];
  return unit && storesWallClock(value, emitter) ? `${unitsSince1970(value, unit)} * ${unit}` : undefined;
}
