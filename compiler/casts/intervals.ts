import type { Sql } from '../snowflake/ast.ts';
import { call, chain, noted, operand } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { decimal, LONG, type DataType } from '../types/data-type.ts';
import { FIELDS, fieldsOf, qualifier, type IntervalType } from '../types/interval-text.ts';
import { checksRange, rejectingOverflow, type Conversion } from './conversion.ts';
import { outOfRange, quotient } from './integers.ts';
import { numberToNumber } from './numbers.ts';

export const isCounted = (type: DataType): type is IntervalType =>
  type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval';

export const scaled = (count: Sql, size: bigint): Sql => (size === 1n ? count : sql`${count} * ${size}`);

/** Spark raises an error for an interval that overflows even without ANSI mode. */
const strictly = (conversion: Conversion): Conversion => ({
  ...conversion,
  settings: { ...conversion.settings, ansi: true },
});

export function fromInterval(value: Sql, from: IntervalType, conversion: Conversion): Sql {
  const { to } = conversion;
  if (isCounted(to)) {
    const { size } = FIELDS[to.end];
    return size > FIELDS[from.end].size && to.end !== 'second' ? sql`${value} - ${value} % ${size}` : value;
  }
  const rules = { ...strictly(conversion), mode: conversion.mode === 'try' ? 'try' : 'implicit' } as const;
  if (from.end === 'second') return numberToNumber(sql`${value} / 1000000`, { ...rules, from: decimal(19, 6) });
  return numberToNumber(quotient(value, FIELDS[from.end].size), { ...rules, from: LONG });
}

export function numberToInterval(value: Sql, to: IntervalType, conversion: Conversion): Sql {
  const exact = scaled(value, FIELDS[to.end].size);
  const count = conversion.from.kind === 'decimal' ? sql`ROUND(${exact})` : exact;
  return checksRange(conversion) ? rejectingOverflow(outOfRange(count, to), count, strictly(conversion)) : count;
}

/** Drops the zeros at the end of text that has a point, and then the point. */
export const withoutTrailingZeros = (text: Sql): Sql => sql`RTRIM(RTRIM(${text}, '0'), '.')`;

const secondsText = (micros: Sql): Sql => withoutTrailingZeros(sql`(${micros} / 1000000)::NUMBER(38,6)::VARCHAR`);

export function intervalToText(value: Sql, type: IntervalType): Sql {
  const total = sql`ABS(${value})`;
  const parts = fieldsOf(type).flatMap((field, index, fields) => {
    const { size, mark } = FIELDS[field];
    const rest = index ? sql`${total} % ${FIELDS[fields[index - 1]!].size}` : total;
    const amount = field === 'second' ? secondsText(rest) : quotient(rest, size);
    const isPadded = type.kind === 'dayTimeInterval' && field !== 'day';
    return [
      ...(index ? [operand(mark)] : []),
      ...(isPadded ? [sql`IFF(${rest} < ${10n * size}, '0', '')`] : []),
      amount,
    ];
  });
  const sign = sql`IFF(${value} < 0, '-', '')`;
  return noted(
    chain('||', [operand("INTERVAL '"), sign, ...parts, operand(`' ${qualifier(type)}`)]),
    `The interval is held as a count of ${type.kind === 'dayTimeInterval' ? 'microseconds' : 'months'}.`,
  );
}

export interface CalendarParts {
  readonly months: Sql;
  readonly days: Sql;
  readonly microseconds: Sql;
}

export function calendarParts(interval: Sql): CalendarParts {
  const written = interval.kind === 'call' && interval.name === 'OBJECT_CONSTRUCT' ? interval.args : [];
  const part = (name: string): Sql => {
    const index = written.findIndex((arg) => arg.kind === 'string' && arg.value === name);
    return index < 0 ? sql`${interval}[${name}]::BIGINT` : written[index + 1]!;
  };
  return { months: part('months'), days: part('days'), microseconds: part('microseconds') };
}

export function calendarInterval({ months, days, microseconds }: CalendarParts): Sql {
  return call('OBJECT_CONSTRUCT', 'months', months, 'days', days, 'microseconds', microseconds);
}

export function calendarToText(value: Sql): Sql {
  const { months, days, microseconds } = calendarParts(value);
  const [hour, minute] = [FIELDS.hour.size, FIELDS.minute.size];
  const amounts = {
    years: quotient(months, 12n),
    months: sql`${months} % 12`,
    days,
    hours: quotient(microseconds, hour),
    minutes: quotient(sql`${microseconds} % ${hour}`, minute),
  };
  const seconds = sql`${microseconds} % ${minute}`;
  const parts = [
    ...Object.entries(amounts).map(([unit, amount]) => sql`IFF(${amount} = 0, '', ${amount} || ${` ${unit} `})`),
    sql`IFF(${seconds} = 0, '', ${secondsText(seconds)} || ' seconds')`,
  ];
  return sql`REGEXP_REPLACE('0 seconds' || RTRIM(${chain('||', parts)}), '^0 seconds(.)', '\1')`;
}

/** NULL where the text is malformed. Takes `1-2` and `INTERVAL '1-2' YEAR TO MONTH`. */
export function textToInterval(text: Sql, type: IntervalType): Sql {
  const fields = fieldsOf(type);
  const limits = { month: '(0?\\d|1[01])', hour: '([01]?\\d|2[0-3])' } as Record<string, string>;
  const later = fields.slice(1).map((field) => FIELDS[field].mark + (limits[field] ?? '[0-5]?\\d'));
  const body = `[+-]?\\d+${later.join('')}${type.end === 'second' ? '(\\.\\d{1,9})?' : ''}`;
  const shape = `\\s*(${body}|INTERVAL\\s+[+-]?'${body}'\\s+${qualifier(type).replaceAll(' ', '\\s+')})\\s*`;
  const counts = fields.map((field, index) => {
    const isSeconds = field === 'second';
    const digits = sql`REGEXP_SUBSTR(${text}, ${isSeconds ? '\\d+(\\.\\d{1,6})?' : '\\d+'}, 1, ${index + 1})`;
    return scaled(sql`TRY_CAST(${digits} AS ${isSeconds ? 'NUMBER(38,6)' : 'BIGINT'})`, FIELDS[field].size);
  });
  const sign = sql`IFF(REGEXP_COUNT(REGEXP_SUBSTR(${text}, '^\D*'), '-') = 1, -1, 1)`;
  return sql`IFF(REGEXP_LIKE(${text}, ${shape}, 'i'), ${sign} * ${chain('+', counts)}, NULL)::BIGINT`;
}
