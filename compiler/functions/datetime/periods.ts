// The starts and ends of periods.

import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, caseWhen, cast, failIf, keyword, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DATE, TIMESTAMP, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { constantOf, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { date, text, timestamp } from '../parameters.ts';
import { DAY_NAMES } from './patterns/read.ts';
import { anyDate, nullableAsDate } from './shared.ts';

/** Snowflake's date parts, each with Spark's names for it. WEEK alone would depend on WEEK_START. */
type Levels = Readonly<Record<string, readonly string[]>>;

const DATE_LEVELS: Levels = {
  YEAR: ['YEAR', 'YYYY', 'YY'],
  QUARTER: ['QUARTER'],
  MONTH: ['MONTH', 'MM', 'MON'],
  WEEK_ISO: ['WEEK'],
};
const TIMESTAMP_LEVELS: Levels = {
  ...DATE_LEVELS,
  DAY: ['DAY', 'DD'],
  ...Object.fromEntries(['HOUR', 'MINUTE', 'SECOND', 'MILLISECOND', 'MICROSECOND'].map((unit) => [unit, [unit]])),
};

function truncated(value: Sql, unit: Sql, typedUnit: Typed, type: DataType): Sql {
  const levels = Object.entries(type.kind === 'date' ? DATE_LEVELS : TIMESTAMP_LEVELS);
  const to = (part: string): Sql => call('DATE_TRUNC', keyword(part), value);
  const known = constantOf(typedUnit);
  if (known === undefined) {
    return noted(
      caseWhen(levels.map(([part, names]) => [sql`UPPER(${unit}) IN (${names})`, to(part)])),
      'The unit of DATE_TRUNC must be a constant in Snowflake.',
    );
  }
  const [part] = levels.find(([, names]) => names.includes(String(known).toUpperCase())) ?? [];
  return part ? to(part) : noted(cast(NULL, storageName(type)), 'Spark gives NULL for a unit that it does not know.');
}

const WEEKDAY = DAY_NAMES.flatMap((name) => [name.slice(0, 2), name.slice(0, 3), name]).map((name) =>
  name.toUpperCase(),
);

export const periods: Family = {
  trunc: scalar({
    help: 'The first day of the year, quarter, month or week.',
    args: { date, unit: text },
    returns: DATE,
    nullable: true,
    sql: ({ date, unit }, { args }) => truncated(date, unit, args.unit, DATE),
  }),
  date_trunc: scalar({
    help: 'The start of the year, month, day, hour or other unit.',
    args: { unit: text, timestamp },
    returns: TIMESTAMP,
    nullable: true,
    sql: ({ unit, timestamp }, { args }) => truncated(timestamp, unit, args.unit, TIMESTAMP),
  }),
  last_day: scalar({
    help: 'The last day of the month.',
    args: { date: anyDate },
    returns: DATE,
    nullable: ({ date }) => nullableAsDate(date),
    sql: ({ date }) => sql`LAST_DAY(${date})`,
  }),
  next_day: scalar({
    help: "The first later date that falls on a weekday, such as 'Mon'.",
    args: { date: anyDate, weekday: text },
    returns: DATE,
    nullable: true,
    sql({ date, weekday }, { args, call: { settings } }) {
      if (WEEKDAY.includes(constantText(args.weekday)?.toUpperCase() ?? '')) return sql`NEXT_DAY(${date}, ${weekday})`;
      const next = noted(
        sql`NEXT_DAY(${date}, IFF(UPPER(${weekday}) IN (${WEEKDAY}), ${weekday}, NULL))`,
        'Spark takes only these names. Snowflake reads the first two letters of anything.',
      );
      if (!settings.ansi) return next;
      const isUnknown = sql`UPPER(${weekday}) NOT IN (${WEEKDAY}) AND ${date} IS NOT NULL`;
      return failIf(isUnknown, 'ILLEGAL_DAY_OF_WEEK', sql`'Illegal input for day of week: ' || ${weekday}`, next);
    },
  }),
};
