// Adding to dates and timestamps, and measuring between them.

import { analysisError } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { quotient } from '../../casts/integers.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, keyword } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DATE, DOUBLE, INT, LONG } from '../../types/data-type.ts';
import { constantOf, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { DAY, hasEvenDays, negated, wholeDays } from '../operator/time-steps.ts';
import { accepting, anyTimestamp, bool, date, int, long, text, timestamp, withDefault } from '../parameters.ts';
import { anyDate, anyMoment, nullableAsDate } from './shared.ts';

const MONTHS: Readonly<Record<string, bigint>> = { YEAR: 12n, QUARTER: 3n, MONTH: 1n };
const MICROS: Readonly<Record<string, bigint>> = {
  WEEK: 7n * DAY,
  DAY,
  HOUR: 3_600_000_000n,
  MINUTE: 60_000_000n,
  SECOND: 1_000_000n,
  MILLISECOND: 1000n,
  MICROSECOND: 1n,
};

/** Text has to be a constant that spells a whole number. Spark casts no other number to INT here. */
const dayCount = {
  ...accepting('INT', () => false),
  target: ({ kind }: Typed['type']) =>
    ['byte', 'short', 'integer', 'null', 'string'].includes(kind) ? INT : undefined,
};

function checkDayCount({ args: [, days], settings, name }: Invocation): void {
  if (!days || days.kind === 'pendingLambda' || days.type.kind !== 'string' || settings.ansi) return;
  const value = constantOf(days);
  if (value === null || /^\s*[+-]?\d+\s*$/.test(String(value))) return;
  const code = value === undefined ? 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' : 'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER';
  throw analysisError(code, `The second argument of ${name} must be an integer.`, { span: days.span });
}

function movingDays(name: string, help: string, signed: (days: Sql) => Sql): FunctionDefinition {
  return scalar({
    help,
    args: { start: date, days: dayCount },
    prepare: (args, call) => (checkDayCount(call), args),
    returns: DATE,
    label: ({ start, days }) => `${name}(${start.label}, ${days.label})`,
    sql: ({ start, days }) => sql`DATEADD(DAY, ${signed(days)}, ${start})`,
  });
}

const dateAdd = movingDays('date_add', 'The date so many days later.', (days) => days);

const dateDiff = scalar({
  help: 'The days from the second date to the first.',
  args: { end: anyDate, start: anyDate },
  returns: INT,
  nullable: ({ end, start }) => nullableAsDate(end) || nullableAsDate(start),
  sql: ({ end, start }) => sql`DATEDIFF(DAY, ${start}, ${end})`,
  note: 'Spark takes the end first, and Snowflake the start.',
});

function unitOf(unit: Typed, name: string): string {
  const word = constantText(unit)?.toUpperCase() ?? '';
  if (name === 'timestampadd' && word === 'DAYOFYEAR') return 'DAY';
  if (Object.hasOwn(MONTHS, word) || Object.hasOwn(MICROS, word)) return word;
  const units = Object.keys({ ...MONTHS, ...MICROS }).join(', ');
  throw analysisError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `The unit of ${name} must be one of ${units}.`, {
    span: unit.span,
  });
}

const timestampadd = scalar({
  help: 'Adds so many units, such as HOUR or MONTH, to a timestamp.',
  args: { unit: text, quantity: long, timestamp: anyTimestamp },
  prepare: (args) => (unitOf(args.unit, 'timestampadd'), args),
  returns: ({ timestamp }) => timestamp.type,
  sql: ({ quantity, timestamp }, { args }) =>
    call('DATEADD', keyword(unitOf(args.unit, 'timestampadd')), quantity, timestamp),
});

const timestampdiff = scalar({
  help: 'The whole units, such as HOUR or MONTH, from one timestamp to another.',
  args: { unit: text, start: timestamp, end: timestamp },
  prepare: (args) => (unitOf(args.unit, 'timestampdiff'), args),
  returns: LONG,
  sql(values, { args, call: { settings } }) {
    const unit = unitOf(args.unit, 'timestampdiff');
    const onClock = (value: Sql): Sql => (hasEvenDays(args.end.type, settings) ? value : cast(value, 'TIMESTAMP_NTZ'));
    const [start, end] = [onClock(values.start), onClock(values.end)];
    const micros = sql`DATEDIFF(MICROSECOND, ${start}, ${end})`;
    if (MICROS[unit]) return quotient(micros, MICROS[unit]);
    const last = sql`DATEADD(DAY, ${wholeDays(micros)}, ${start})`;
    // With 32 days to a month, the days can only take one off the months, or leave them be.
    return quotient(sql`DATEDIFF(MONTH, ${start}, ${last}) * 32 + DAY(${last}) - DAY(${start})`, 32n * MONTHS[unit]!);
  },
  note: 'Spark counts complete units. DATEDIFF in Snowflake counts the boundaries crossed.',
});

const monthsBetween = scalar({
  help: 'The months from the second timestamp to the first, with 31 days to a month for the fraction.',
  args: { end: anyMoment, start: anyMoment, roundOff: withDefault(bool, true) },
  returns: DOUBLE,
  sql({ end, start, roundOff }, { args }) {
    const days = sql`DAY(${end}) - DAY(${start})`;
    const clock = (value: Sql, { type }: Typed): Sql | number =>
      type.kind === 'date' ? 0 : sql`DATEDIFF(SECOND, DATE_TRUNC(DAY, ${value}), ${value})`;
    const fraction =
      args.end.type.kind === 'date' && args.start.type.kind === 'date'
        ? sql`${days}::FLOAT / 31`
        : sql`(${days} * 86400 + ${clock(end, args.end)} - ${clock(start, args.start)})::FLOAT / 2678400`;
    const atMonthEnd = (value: Sql): Sql => sql`DAY(${value}) = DAY(LAST_DAY(${value}))`;
    const isWhole = sql`DAY(${end}) = DAY(${start}) OR ${atMonthEnd(end)} AND ${atMonthEnd(start)}`;
    const months = sql`DATEDIFF(MONTH, ${start}, ${end}) + IFF(${isWhole}, 0, ${fraction})`;
    const rounded = sql`ROUND(${months}, 8)`;
    const known = constantText(args.roundOff);
    if (known) return known === 'true' ? rounded : months;
    return sql`CASE ${roundOff} WHEN TRUE THEN ${rounded} WHEN FALSE THEN ${months} END`;
  },
  note: "Spark gives at least eight decimals. Snowflake's own MONTHS_BETWEEN gives six.",
});

export const arithmetic: Family = {
  date_add: dateAdd,
  dateadd: dateAdd,
  date_sub: movingDays('date_sub', 'The date so many days earlier.', negated),
  datediff: dateDiff,
  date_diff: dateDiff,
  add_months: scalar({
    help: 'The date so many months later, or the end of that month if it is too short.',
    args: { start: date, months: int },
    returns: DATE,
    sql: ({ start, months }) => sql`DATEADD(MONTH, ${months}, ${start})`,
    note: "Spark keeps the day of the month. Snowflake's ADD_MONTHS would keep a month's end at the end.",
  }),
  months_between: monthsBetween,
  timestampadd,
  timestampdiff,
};
