// The present moment, and counts since 1970.

import { castSql } from '../../casts/index.ts';
import { call, cast, failIf, keyword } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DATE, INT, isFloating, LONG, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { date, int, integral, numeric, strictly, timestamp } from '../parameters.ts';

const today = scalar({
  help: "Today's date in the session's time zone.",
  args: {},
  returns: DATE,
  label: () => 'current_date()',
  sql: () => call('CURRENT_DATE'),
});

const now = scalar({
  help: 'The moment when the query began.',
  args: {},
  returns: TIMESTAMP,
  sql: () => call('CURRENT_TIMESTAMP', 6),
});

function countOf(unit: string): FunctionDefinition {
  return scalar({
    help: `The ${unit}s since 1970 in UTC, rounded down.`,
    args: { timestamp: strictly(timestamp) },
    returns: LONG,
    sql: ({ timestamp }) => call('DATE_PART', keyword(`EPOCH_${unit.toUpperCase()}`), timestamp),
  });
}

function fromCount(unit: string, scale: number): FunctionDefinition {
  return scalar({
    help: `The timestamp that is so many ${unit}s after 1970 in UTC.`,
    args: { count: integral },
    returns: TIMESTAMP,
    sql: ({ count }) => call('TO_TIMESTAMP_LTZ', count, scale),
  });
}

export const epoch: Family = {
  current_date: today,
  curdate: today,
  current_timestamp: now,
  now,
  localtimestamp: scalar({
    help: "What the session's clock showed when the query began.",
    args: {},
    returns: TIMESTAMP_NTZ,
    sql: () => cast(call('CURRENT_TIMESTAMP', 6), 'TIMESTAMP_NTZ'),
  }),
  unix_date: scalar({
    help: 'The days since 1970.',
    args: { date: strictly(date) },
    returns: INT,
    sql: ({ date }) => sql`DATEDIFF(DAY, DATE '1970-01-01', ${date})`,
  }),
  date_from_unix_date: scalar({
    help: 'The date that is so many days after 1970.',
    args: { days: int },
    returns: DATE,
    sql: ({ days }) => sql`DATEADD(DAY, ${days}, DATE '1970-01-01')`,
  }),
  unix_seconds: countOf('second'),
  unix_millis: countOf('millisecond'),
  unix_micros: countOf('microsecond'),
  timestamp_seconds: scalar({
    help: 'The timestamp that is so many seconds after 1970 in UTC.',
    args: { seconds: strictly(numeric) },
    returns: TIMESTAMP,
    nullable: ({ seconds }) => seconds.nullable || isFloating(seconds.type),
    sql({ seconds }, { args, call: { settings } }) {
      const { type } = args.seconds;
      const instant = castSql(seconds, type, TIMESTAMP, { ...settings, ansi: false });
      if (type.kind !== 'decimal' || type.scale <= 6) return instant;
      const message = 'A timestamp holds no more than six decimals of a second.';
      return failIf(sql`${seconds} <> TRUNC(${seconds}, 6)`, 'ARITHMETIC_OVERFLOW', message, instant);
    },
  }),
  timestamp_millis: fromCount('millisecond', 3),
  timestamp_micros: fromCount('microsecond', 6),
};
