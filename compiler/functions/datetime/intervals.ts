// Intervals from their fields.

import { literal } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { outOfRange, rangeOf } from '../../casts/integers.ts';
import { calendarInterval } from '../../casts/intervals.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, chain, noted, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import * as types from '../../types/data-type.ts';
import { FIELDS } from '../../types/interval-text.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { fitted } from '../operator/overflow.ts';
import { int, withDefault } from '../parameters.ts';
import { anyNullable, secondsAs, whenValid } from './shared.ts';

/** So many of a unit, and the unit's size in months, days or microseconds. */
type Term = readonly [count: Sql, size: bigint];

const count = withDefault(int, 0);
const seconds = withDefault(secondsAs(18), literal(types.decimal(18, 6), '0.000000'));

function total(...terms: Term[]): Sql {
  const used = terms.filter(([amount]) => !(amount.kind === 'number' && Number(amount.text) === 0));
  const products = used.map(([amount, size]) => (size === 1n ? amount : sql`${amount} * ${size}`));
  return products.length ? chain('+', products) : number('0');
}

function micros(hours: Sql, minutes: Sql, secs: Sql, typedSeconds: Typed, ...more: Term[]): Sql {
  const sum = total(...more, [hours, FIELDS.hour.size], [minutes, FIELDS.minute.size], [secs, FIELDS.second.size]);
  return typedSeconds.type.kind === 'decimal' && constantNumber(typedSeconds) !== 0 ? cast(sum, 'BIGINT') : sum;
}

/** Constants this small cannot overflow an interval. */
const areSmall = (args: Readonly<Record<string, Typed>>): boolean =>
  Object.values(args).every((arg) => Math.abs(constantNumber(arg) ?? Infinity) <= 1e8);

function makeInterval(tolerant: boolean): FunctionDefinition {
  return scalar({
    help: `An interval that mixes months, days and seconds${tolerant ? ', or NULL if it overflows' : ''}.`,
    since: tolerant ? 4 : undefined,
    args: { years: count, months: count, weeks: count, days: count, hours: count, mins: count, secs: seconds },
    returns: types.CALENDAR_INTERVAL,
    nullable: (args, { settings }) => tolerant || !settings.ansi || anyNullable(args),
    sql(values, { args, call: { settings } }) {
      const months = total([values.years, 12n], [values.months, 1n]);
      const days = total([values.weeks, 7n], [values.days, 1n]);
      const microseconds = micros(values.hours, values.mins, values.secs, args.secs);
      const built = calendarInterval({ months, days, microseconds });
      const interval = anyNullable(args) ? sql`NVL2(${months} + ${days} + ${microseconds}, ${built}, NULL)` : built;
      if (areSmall(args) || !(tolerant || settings.integralOverflow)) return interval;
      return whenValid(interval, {
        conditions: [months, days].map((part) => sql`NOT ${outOfRange(part, types.INT)}`),
        raises: settings.ansi && !tolerant,
        nullable: anyNullable(args),
        code: 'ARITHMETIC_OVERFLOW',
        message: 'The interval is too long.',
        note: 'Spark gives NULL when the months or the days do not fit in an INT.',
      });
    },
  });
}

export const intervals: Family = {
  make_interval: makeInterval(false),
  try_make_interval: makeInterval(true),
  make_ym_interval: scalar({
    help: 'An interval of years and months.',
    args: { years: count, months: count },
    returns: types.YEAR_MONTH_INTERVAL,
    sql({ years, months }, { args, type, call: { settings } }) {
      const sum = noted(total([years, 12n], [months, 1n]), 'The interval is held as a count of months.');
      return fitted(sum, type, areSmall(args) ? rangeOf(type) : undefined, { settings, tolerant: false });
    },
  }),
  make_dt_interval: scalar({
    help: 'An interval of days, hours, minutes and seconds.',
    args: { days: count, hours: count, mins: count, secs: seconds },
    returns: types.DAY_TIME_INTERVAL,
    sql({ days, hours, mins, secs }, { args, type, call: { settings } }) {
      const sum = micros(hours, mins, secs, args.secs, [days, FIELDS.day.size]);
      const held = noted(sum, 'The interval is held as a count of microseconds.');
      return fitted(held, type, areSmall(args) ? rangeOf(type) : undefined, { settings, tolerant: false });
    },
  }),
};
