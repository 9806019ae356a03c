// Dates and timestamps from their fields.

import { callLabel } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { overloaded, rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { date, int, optional, strictly, text, type Parameter } from '../parameters.ts';
import { flatArguments } from '../signature.ts';
import { anyNullable, defaultTimestamp, secondsAs, whenValid } from './shared.ts';
import { instantOfUtc, moveClock, UTC, zoneOf } from './zones.ts';

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const OUT_OF_BOUNDS = {
  code: 'DATETIME_FIELD_OUT_OF_BOUNDS',
  message: 'A field of the date or the time is out of range.',
  note: 'Spark gives NULL for a field that is out of range. Snowflake would carry it over to the next field.',
};

function isWithin(typed: Typed, low: number, high: number): boolean {
  const known = constantNumber(typed) ?? NaN;
  return known >= low && known <= high;
}

function within(value: Sql, typed: Typed, low: number, high: number): Sql | undefined {
  return isWithin(typed, low, high) ? undefined : sql`${value} BETWEEN ${low} AND ${high}`;
}

type DateFields<T> = Readonly<Record<'year' | 'month' | 'day', T>>;

function dateConditions({ year, month, day }: DateFields<Sql>, args: DateFields<Typed>): (Sql | undefined)[] {
  const shortest = MONTH_LENGTHS[(constantNumber(args.month) ?? 0) - 1] ?? 28;
  return [
    within(month, args.month, 1, 12),
    isWithin(args.day, 1, shortest) ? undefined : sql`DAY(DATE_FROM_PARTS(${year}, ${month}, ${day})) = ${day}`,
  ];
}

/** The second and the nanosecond, as Snowflake takes them. */
function splitSeconds(seconds: Sql, typed: Typed): (Sql | number)[] {
  if (typed.type.kind !== 'decimal') return [seconds];
  const [, whole, fraction] = (seconds.kind === 'number' && /^(\d+)(?:\.(\d+))?$/.exec(seconds.text)) || [];
  if (!whole) return [0, sql`${seconds} * 1000000000`];
  return fraction ? [number(whole), Number(fraction.padEnd(9, '0'))] : [number(whole)];
}

const CLOCK_FIELDS = { year: int, month: int, day: int, hour: int, min: int, sec: secondsAs(16) };

function makeTimestamp(help: string, fixed: DataType | undefined, tolerant: boolean): FunctionDefinition {
  const typeOf = (_: unknown, { settings }: Invocation): DataType => fixed ?? defaultTimestamp(settings);
  const raises = ({ settings }: Invocation): boolean => settings.ansi && !tolerant;
  const zoned = { ...CLOCK_FIELDS, timezone: optional(text) };
  const since = tolerant ? 4 : undefined;
  const fromFields = scalar({
    help,
    since,
    args: (fixed === TIMESTAMP_NTZ ? CLOCK_FIELDS : zoned) as typeof CLOCK_FIELDS & { timezone: Parameter<'optional'> },
    returns: typeOf,
    // Spark leaves the zone out of this one name.
    label: (args, { name }) => callLabel(name, flatArguments(args).slice(0, name === 'try_make_timestamp' ? 6 : 7)),
    nullable: (args, call) => !raises(call) || anyNullable(args),
    sql(values, { args, type, call: invocation }) {
      const { year, month, day, hour, min, sec, timezone } = values;
      const parts = [year, month, day, hour, min, ...splitSeconds(sec, args.sec)];
      const wall = call('TIMESTAMP_NTZ_FROM_PARTS', ...parts);
      let result: Sql = wall;
      if (type.kind === 'timestamp') {
        result = timezone
          ? instantOfUtc(moveClock(wall, zoneOf(timezone, args.timezone!), UTC), invocation.settings)
          : call('TIMESTAMP_LTZ_FROM_PARTS', ...parts);
      }
      const clock = [within(hour, args.hour, 0, 23), within(min, args.min, 0, 59), within(sec, args.sec, 0, 60)];
      return whenValid(result, {
        ...OUT_OF_BOUNDS,
        conditions: [...dateConditions(values, args), ...clock],
        raises: raises(invocation),
        nullable: anyNullable(args),
      });
    },
  });
  const fromDate = rewrite({
    help,
    args: { date: strictly(date) },
    to: ({ date }, call) => call.cast(date, typeOf(date, call)),
  });
  return overloaded(fromFields, fromDate);
}

const ZONED = 'A timestamp from its fields, in a time zone or else in that of the session';
const TOLERANT = ', or NULL if a field is out of range.';

export const make: Family = {
  make_date: scalar({
    help: 'A date from its year, month and day.',
    args: { year: int, month: int, day: int },
    returns: DATE,
    nullable: (args, { settings }) => !settings.ansi || anyNullable(args),
    sql: (values, { args, call: { settings } }) =>
      whenValid(call('DATE_FROM_PARTS', values.year, values.month, values.day), {
        ...OUT_OF_BOUNDS,
        conditions: dateConditions(values, args),
        raises: settings.ansi,
        nullable: anyNullable(args),
      }),
  }),
  make_timestamp: makeTimestamp(`${ZONED}.`, undefined, false),
  make_timestamp_ltz: makeTimestamp(`${ZONED}.`, TIMESTAMP, false),
  make_timestamp_ntz: makeTimestamp('A TIMESTAMP_NTZ from its fields.', TIMESTAMP_NTZ, false),
  try_make_timestamp: makeTimestamp(ZONED + TOLERANT, undefined, true),
  try_make_timestamp_ltz: makeTimestamp(ZONED + TOLERANT, TIMESTAMP, true),
  try_make_timestamp_ntz: makeTimestamp(`A TIMESTAMP_NTZ from its fields${TOLERANT}`, TIMESTAMP_NTZ, true),
};
