import type { Typed } from '../../analyze/typed.ts';
import { quotient } from '../../casts/integers.ts';
import { calendarParts } from '../../casts/intervals.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, failIf, keyword, noted, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { parseZone } from '../../types/literals.ts';
import type { DataType } from '../../types/data-type.ts';

export const DAY = 86_400_000_000n;

const CLOCK_UNITS = {
  HOUR: 3_600_000_000n,
  MINUTE: 60_000_000n,
  SECOND: 1_000_000n,
  MILLISECOND: 1000n,
  MICROSECOND: 1n,
};

export const written = (value: Sql): bigint | undefined =>
  value.kind === 'number' && /^-?\d+$/.test(value.text) ? BigInt(value.text) : undefined;

export function negated(value: Sql): Sql {
  if (value.kind !== 'number') return sql`-${value}`;
  return number(
    value.text.startsWith('-') ? value.text.slice(1) : /^[0.]+$/.test(value.text) ? value.text : `-${value.text}`,
  );
}

/** Whether every day has 24 hours for values of this type. */
export function hasEvenDays(type: DataType, { timeZone }: Settings): boolean {
  return type.kind !== 'timestamp' || /^[+-]/.test(parseZone(timeZone) ?? '');
}

/** DATEADD, in the largest of `units` that a written amount is a whole number of. */
function added(time: Sql, amount: Sql, units: Readonly<Record<string, bigint>>): Sql {
  const known = written(amount);
  if (known === 0n) return time;
  const [unit, size] = Object.entries(units).find(([, each]) => (known ?? 1n) % each === 0n)!;
  return call('DATEADD', keyword(unit), known === undefined ? amount : known / size, time);
}

export const plusDays = (time: Sql, days: Sql): Sql => added(time, days, { DAY: 1n });
export const plusMonths = (time: Sql, months: Sql): Sql => added(time, months, { YEAR: 12n, MONTH: 1n });

/** Moves by a fixed length of time, whatever the clocks do. */
export const addedMicros = (time: Sql, micros: bigint): Sql => added(time, number(String(micros)), CLOCK_UNITS);

export function wholeDays(micros: Sql): Sql {
  const known = written(micros);
  return known === undefined ? quotient(micros, DAY) : number(String(known / DAY));
}

/** Spark moves whole days on the calendar and the rest on the clock, which matters when the clocks change. */
export function plusMicros(time: Sql, micros: Sql, type: DataType, settings: Settings): Sql {
  if (hasEvenDays(type, settings)) return added(time, micros, { DAY, ...CLOCK_UNITS });
  const known = written(micros);
  const rest = known === undefined ? sql`${micros} % ${DAY}` : number(String(known % DAY));
  return added(plusDays(time, wholeDays(micros)), rest, CLOCK_UNITS);
}

export function plusCalendar(time: Sql, interval: Sql, subtracts: boolean, { type }: Typed, settings: Settings): Sql {
  const signed = (part: Sql): Sql => (subtracts ? negated(part) : part);
  const { months, days, microseconds } = calendarParts(interval);
  const moved = plusDays(plusMonths(time, signed(months)), signed(days));
  if (written(microseconds) === 0n) return moved;
  if (type.kind !== 'date') return added(moved, signed(microseconds), CLOCK_UNITS);
  const day = cast(added(cast(moved, 'TIMESTAMP_LTZ'), signed(microseconds), CLOCK_UNITS), 'DATE');
  const message = 'Cannot add hours, minutes or seconds to a date.';
  return settings.ansi
    ? failIf(sql`${microseconds} <> 0`, 'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', message, day)
    : day;
}

export function microsBetween(start: Sql, end: Sql, type: DataType, settings: Settings): Sql {
  if (hasEvenDays(type, settings)) return sql`DATEDIFF(MICROSECOND, ${start}, ${end})`;
  return noted(
    sql`DATEDIFF(MICROSECOND, ${start}::TIMESTAMP_NTZ, ${end}::TIMESTAMP_NTZ)`,
    'Spark subtracts what the clock showed, so a day on which the clocks change still counts as 24 hours.',
  );
}
