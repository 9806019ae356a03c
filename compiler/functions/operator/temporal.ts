import { typeMismatch } from '../../analyze/errors.ts';
import { computed, labelled } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { castTo } from '../../casts/index.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import * as types from '../../types/data-type.ts';
import { isDatetime, isInterval, isTimestamp, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { differentTypes, infixLabel } from './operands.ts';
import {
  DAY,
  microsBetween,
  negated,
  plusCalendar,
  plusDays,
  plusMicros,
  plusMonths,
  wholeDays,
} from './time-steps.ts';

type Sign = '+' | '-';

const DAY_INTERVAL: DataType = { kind: 'dayTimeInterval', start: 'day', end: 'day' };

function pair(name: string, a: Typed, b: Typed, type: DataType, label: string, emit: (x: Sql, y: Sql) => Sql): Typed {
  return computed(name, [a, b], { type, label, emit: (lowering) => emit(lowering.sql(a), lowering.sql(b)) });
}

function dateAndDays(date: Typed, sign: Sign, days: Typed, settings: Settings): Typed {
  const name = sign === '+' ? 'date_add' : 'date_sub';
  const label = `${name}(${date.label}, ${days.label})`;
  if (!['byte', 'short', 'integer', 'null'].includes(days.type.kind)) {
    const problem = `Parameter 2 requires the ("INT" or "SMALLINT" or "TINYINT") type, however "${days.label}" has the type "${sqlName(days.type)}".`;
    throw typeMismatch('UNEXPECTED_INPUT_TYPE', label, problem, { suggestion: 'Cast the number of days to INT.' });
  }
  return pair(`date${sign}`, date, castTo(days, types.INT, settings), types.DATE, label, (x, y) =>
    plusDays(x, sign === '+' ? y : negated(y)),
  );
}

function timeAndInterval(time: Typed, sign: Sign, interval: Typed, settings: Settings): Typed {
  const label = `${time.label} ${sign} ${interval.label}`;
  const signed = (amount: Sql): Sql => (sign === '+' ? amount : negated(amount));
  const moved = (start: Typed, name: string, emit: (x: Sql, y: Sql) => Sql): Typed =>
    pair(`time${sign}`, start, interval, start.type, name, emit);
  const { type } = interval;
  if (type.kind === 'yearMonthInterval') {
    if (!isDatetime(time.type)) throw differentTypes(time, sign, interval);
    return moved(time, label, (x, y) => plusMonths(x, signed(y)));
  }
  if (time.type.kind === 'string') {
    const result = timeAndInterval(castTo(time, types.TIMESTAMP, settings), sign, interval, settings);
    return labelled(castTo(result, types.STRING, settings), label);
  }
  if (type.kind !== 'dayTimeInterval') {
    return moved(time, label, (x, y) => plusCalendar(x, y, sign === '-', time, settings));
  }
  if (time.type.kind === 'date' && type.end === 'day') {
    const days = `extractansiintervaldays(${interval.label})`;
    const name = `date_add(${time.label}, ${sign === '+' ? days : `(- ${days})`})`;
    return moved(time, name, (x, y) => plusDays(x, signed(wholeDays(y))));
  }
  const start = time.type.kind === 'date' ? castTo(time, types.TIMESTAMP, settings) : time;
  return moved(start, label, (x, y) => plusMicros(x, signed(y), start.type, settings));
}

function difference(left: Typed, right: Typed, settings: Settings): Typed {
  const kinds = [left.type.kind, right.type.kind];
  const type = kinds.includes('timestampNtz')
    ? types.TIMESTAMP_NTZ
    : kinds.includes('timestamp')
      ? types.TIMESTAMP
      : types.DATE;
  const takesText = (side: Typed): boolean => settings.ansi || (side === left && type.kind === 'date');
  const fits = (side: Typed): boolean =>
    isDatetime(side.type) || side.type.kind === 'null' || (side.type.kind === 'string' && takesText(side));
  if (!fits(left) || !fits(right)) throw differentTypes(left, '-', right);
  const [end, start] = [castTo(left, type, settings), castTo(right, type, settings)];
  const label = infixLabel(left, '-', right);
  const note = 'The result is an interval, held as a count of microseconds.';
  return type.kind === 'date'
    ? pair('between', end, start, DAY_INTERVAL, label, (x, y) => noted(sql`DATEDIFF(DAY, ${y}, ${x}) * ${DAY}`, note))
    : pair('between', end, start, types.DAY_TIME_INTERVAL, label, (x, y) => microsBetween(y, x, type, settings));
}

/** `+` or `-` with a point in time on one side. Undefined when there is none. */
export function timeArithmetic(sign: Sign, left: Typed, right: Typed, settings: Settings): Typed | undefined {
  const isTime = ({ type }: Typed): boolean => isDatetime(type) || type.kind === 'string';
  if (isTime(left) && isInterval(right.type)) return timeAndInterval(left, sign, right, settings);
  if (sign === '+' && isInterval(left.type) && isTime(right)) return timeAndInterval(right, sign, left, settings);
  if (sign === '+') {
    if (left.type.kind === 'date') return dateAndDays(left, sign, right, settings);
    return right.type.kind === 'date' ? dateAndDays(right, sign, left, settings) : undefined;
  }
  const readsText = left.type.kind === 'date' && right.type.kind === 'string' && settings.ansi;
  if (isTimestamp(left.type) || isDatetime(right.type) || readsText) return difference(left, right, settings);
  return left.type.kind === 'date' ? dateAndDays(left, sign, right, settings) : undefined;
}
