// The fields of a date, a timestamp or an interval.

import { analysisError } from '../../analyze/errors.ts';
import { computed, literal } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { quotient } from '../../casts/integers.ts';
import { calendarParts, isCounted } from '../../casts/intervals.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BYTE, decimal, DOUBLE, INT, isInterval, STRING, type DataType } from '../../types/data-type.ts';
import { FIELDS, fieldsOf } from '../../types/interval-text.ts';
import { sqlName } from '../../types/names.ts';
import { requireConstant } from '../constants.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { anything, anyTimestamp, foldable, strictly, text } from '../parameters.ts';
import { anyDate, nullableAsDate } from './shared.ts';

const SECONDS = decimal(8, 6);

function dateField(help: string, read: (day: Sql) => Sql, note?: string, returns: DataType = INT): FunctionDefinition {
  return scalar({
    help,
    args: { date: anyDate },
    returns,
    nullable: ({ date }) => nullableAsDate(date),
    sql: ({ date }) => read(date),
    note,
  });
}

function clockField(name: string, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { timestamp: anyTimestamp },
    returns: INT,
    sql: ({ timestamp }) => call(name, timestamp),
  });
}

const dayOfMonth = dateField('The day of the month.', (day) => sql`DAY(${day})`);

const yearOfWeek = dateField('', (day) => sql`YEAROFWEEKISO(${day})`);
const isoDayOfWeek = dateField('', (day) => sql`DAYOFWEEKISO(${day})`);
const secondWithFraction = scalar({
  help: '',
  args: { timestamp: anyTimestamp },
  returns: SECONDS,
  sql: ({ timestamp }) => sql`SECOND(${timestamp}) + DATE_PART(NANOSECOND, ${timestamp}) / 1000000000`,
  note: 'Spark includes the fraction of the second.',
});

/** Each field of `extract`, with its other spellings. */
const SPELLINGS = {
  year: 'y years yr yrs',
  yearofweek: '',
  quarter: 'qtr',
  month: 'mon mons months',
  week: 'w weeks',
  day: 'd days',
  dayofweek: 'dow',
  dayofweek_iso: 'dow_iso',
  doy: '',
  hour: 'h hours hr hrs',
  minute: 'm min mins minutes',
  second: 's sec seconds secs',
};

type FieldName = keyof typeof SPELLINGS;

function fieldNamed(name: string): FieldName | undefined {
  const names = Object.keys(SPELLINGS) as FieldName[];
  return names.find((field) => name && `${field} ${SPELLINGS[field]}`.split(' ').includes(name.toLowerCase()));
}

function pointField(field: FieldName, source: Typed, call: Invocation): Typed {
  const own = { yearofweek: yearOfWeek, dayofweek_iso: isoDayOfWeek, second: secondWithFraction }[field as string];
  if (own) return own.resolve({ ...call, name: `extract ${field}`, args: [source], namedArgs: [] });
  return call.fn({ week: 'weekofyear', doy: 'dayofyear' }[field as string] ?? field, source);
}

/** `count` holds months or microseconds, whichever the field is measured in. */
function countedField(field: keyof typeof FIELDS, count: Sql): Sql {
  const { day, hour, minute } = FIELDS;
  if (field === 'month') return sql`${count} % 12`;
  if (field === 'second') return sql`${count} % ${minute.size} / 1000000`;
  const within = { hour: day.size, minute: hour.size }[field as string];
  return quotient(within ? sql`${count} % ${within}` : count, FIELDS[field].size);
}

function calendarField(field: keyof typeof FIELDS, interval: Sql): Sql {
  const { months, days, microseconds } = calendarParts(interval);
  if (field === 'year' || field === 'month') return countedField(field, months);
  const part = countedField(field, microseconds);
  return field === 'day' ? sql`${days} + ${part}` : part;
}

function intervalField(name: FieldName, source: Typed): Typed | undefined {
  const { type } = source;
  const field = name as keyof typeof FIELDS;
  if (!(isCounted(type) ? fieldsOf(type) : Object.keys(FIELDS)).includes(field)) return undefined;
  return computed(`extract ${field}`, [source], {
    type: field === 'second' ? SECONDS : field === 'year' || field === 'day' ? INT : BYTE,
    emit: (lowering) => (isCounted(type) ? countedField : calendarField)(field, lowering.sql(source)),
  });
}

const extract = rewrite({
  help: 'One field of a date, a timestamp or an interval, such as YEAR or DOW.',
  args: { field: foldable(strictly(text)), source: anything },
  label: ({ field, source }, { name }) =>
    `${name}(${field.label}${name === 'date_part' ? ',' : ' FROM'} ${source.label})`,
  to({ field, source }, call) {
    const name = requireConstant(field, `The field of ${call.name}`) as string | null;
    if (name === null) return literal(DOUBLE, null);
    const known = fieldNamed(name);
    const value = known && (isInterval(source.type) ? intervalField(known, source) : pointField(known, source, call));
    if (value) return value;
    throw analysisError('INVALID_EXTRACT_FIELD', `Cannot extract \`${name}\` from "${sqlName(source.type)}".`, {
      span: field.span,
      suggestion: known ? undefined : `The fields are ${Object.keys(SPELLINGS).join(', ').toUpperCase()}.`,
    });
  },
});

export const fields: Family = {
  year: dateField('The year.', (day) => sql`YEAR(${day})`),
  quarter: dateField('The quarter of the year, from 1 to 4.', (day) => sql`QUARTER(${day})`),
  month: dateField('The month, from 1 to 12.', (day) => sql`MONTH(${day})`),
  day: dayOfMonth,
  dayofmonth: dayOfMonth,
  dayofyear: dateField('The day of the year, from 1.', (day) => sql`DAYOFYEAR(${day})`),
  dayofweek: dateField(
    'The day of the week, from Sunday = 1 to Saturday = 7.',
    (day) => sql`DAYOFWEEKISO(${day}) % 7 + 1`,
    'Spark counts from Sunday = 1. DAYOFWEEK in Snowflake depends on WEEK_START.',
  ),
  weekday: dateField(
    'The day of the week, from Monday = 0 to Sunday = 6.',
    (day) => sql`DAYOFWEEKISO(${day}) - 1`,
    'Spark counts from Monday = 0. DAYOFWEEK in Snowflake depends on WEEK_START.',
  ),
  weekofyear: dateField(
    'The ISO week of the year.',
    (day) => sql`WEEKISO(${day})`,
    'Spark counts ISO weeks. WEEKOFYEAR in Snowflake depends on WEEK_START and WEEK_OF_YEAR_POLICY.',
  ),
  dayname: {
    ...dateField("The weekday's name, in three letters.", (day) => sql`DAYNAME(${day})`, undefined, STRING),
    since: 4,
  },
  monthname: {
    ...dateField("The month's name, in three letters.", (day) => sql`MONTHNAME(${day})`, undefined, STRING),
    since: 4,
  },
  hour: clockField('HOUR', 'The hour, from 0 to 23.'),
  minute: clockField('MINUTE', 'The minute, from 0 to 59.'),
  second: clockField('SECOND', 'The whole second, from 0 to 59.'),
  extract,
  date_part: extract,
  datepart: extract,
};
