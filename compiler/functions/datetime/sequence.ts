// `sequence` over dates and timestamps.

import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { calendarParts, type CalendarParts } from '../../casts/intervals.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, chain, failIf, lambda, number, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, isDatetime, isInterval, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { scalar } from '../define.ts';
import { DAY, hasEvenDays, plusDays, plusMonths, wholeDays, written } from '../operator/time-steps.ts';
import { accepting, optional } from '../parameters.ts';
import { callText } from '../signature.ts';

const ZERO = number('0');
const LONGEST = 2147483632;
/** Spark's guess at a month when it sizes the array. No month is shorter, so the guess is never too few. */
const SHORTEST_MONTH = 28n * DAY;

const isUntyped = ({ kind }: DataType): boolean => kind === 'null' || kind === 'string';
const bound = accepting('DATE or TIMESTAMP', (type) => isDatetime(type) || isUntyped(type));
const isZero = (part: Sql): boolean => written(part) === 0n;

function partsOf(step: Sql, { type }: Typed): CalendarParts {
  if (type.kind === 'calendarInterval') return calendarParts(step);
  if (type.kind === 'yearMonthInterval') return { months: step, days: ZERO, microseconds: ZERO };
  const known = written(step);
  const isWholeDays = type.kind === 'dayTimeInterval' && type.end === 'day';
  const rest = known === undefined ? (isWholeDays ? ZERO : sql`${step} % ${DAY}`) : operand(known % DAY);
  return { months: ZERO, days: wholeDays(step), microseconds: rest };
}

/** About how many microseconds a step takes. */
function lengthOf({ months, days, microseconds }: CalendarParts): Sql {
  const terms = [[months, SHORTEST_MONTH] as const, [days, DAY] as const, [microseconds, 1n] as const];
  if (terms.every(([part]) => written(part) !== undefined))
    return operand(terms.reduce((sum, [part, size]) => sum + written(part)! * size, 0n));
  return chain(
    '+',
    terms.filter(([part]) => !isZero(part)).map(([part, size]) => sql`${part} * ${size}`),
  );
}

/** Each item is counted from the start, so a short month does not shorten those after it. */
function item(start: Sql, index: Sql, { months, days, microseconds }: CalendarParts): Sql {
  const times = (part: Sql): Sql => (isZero(part) ? part : written(part) === 1n ? index : sql`${index} * ${part}`);
  const moved = plusDays(plusMonths(start, times(months)), times(days));
  return isZero(microseconds) ? moved : sql`DATEADD(MICROSECOND, ${times(microseconds)}, ${moved})`;
}

function checked(start: Sql, stop: Sql, step: CalendarParts, type: DataType): Sql {
  const length = lengthOf(step);
  const known = written(length);
  const distance = sql`DATEDIFF(MICROSECOND, ${start}, ${stop})`;
  const faults = [
    known
      ? known > 0n
        ? sql`${start} > ${stop}`
        : sql`${start} < ${stop}`
      : sql`SIGN(${distance}) NOT IN (0, SIGN(${length}))`,
  ];
  if (type.kind === 'date' && !written(step.months) && !written(step.days))
    faults.push(sql`${step.months} = 0 AND ${step.days} = 0 AND ${distance} IS NOT NULL`);
  if (!isZero(step.microseconds)) faults.push(sql`ABS(${distance}) > ${LONGEST} * ABS(${length})`);
  const message = `The step does not lead from start to stop${type.kind === 'date' ? ' in days or months' : ''}, or the sequence is too long.`;
  return failIf(chain('OR', faults), 'ILLEGAL_SEQUENCE_BOUNDARIES', message, distance);
}

function sequence(start: Sql, stop: Sql, step: CalendarParts, distance: Sql, type: DataType, settings: Settings): Sql {
  const length = lengthOf(step);
  const known = written(length);
  const isEven = isZero(step.months) && (isZero(step.days) || hasEvenDays(type, settings));
  const isExact = isEven && (type.kind !== 'date' || isZero(step.microseconds));
  const divisor = known ? length : sql`IFF(${length} = 0, 1, ${length})`;
  const steps = sql`TRUNC(${distance}::NUMBER(38,18) / ${divisor})`;
  // A date moves through the day's hours when the step has some.
  const viaInstant = type.kind === 'date' && !isZero(step.microseconds);
  const [first, last] = [start, stop].map((end) => (viaInstant ? cast(end, 'TIMESTAMP_LTZ') : end)) as [Sql, Sql];
  const indexes = sql`ARRAY_GENERATE_RANGE(0, ${steps} + ${isExact ? 1 : 2})`;
  const at = (index: Sql): Sql => item(first, cast(index, 'INT'), step);
  const isWithin = (index: Sql): Sql =>
    known
      ? known > 0n
        ? sql`${at(index)} <= ${last}`
        : sql`${at(index)} >= ${last}`
      : sql`CASE SIGN(${length}) WHEN 1 THEN ${at(index)} <= ${last} WHEN -1 THEN ${at(index)} >= ${last} ELSE ${index}::INT = 0 END`;
  const kept = isExact ? indexes : call('FILTER', indexes, lambda('i', isWithin));
  return call(
    'TRANSFORM',
    kept,
    lambda('i', (index) => (viaInstant ? cast(at(index), storageName(type)) : at(index))),
  );
}

export const temporalSequence = scalar({
  help: 'An array of the dates or timestamps from start to stop, both included.',
  args: { start: bound, stop: bound, step: optional(accepting('INTERVAL', isInterval)) },
  prepare({ start, stop, step }, call) {
    const [first, last] = call.unify([start, stop]) as [Typed, Typed];
    if (isDatetime(first.type)) return { start: first, stop: last, step };
    const problem = `It needs dates or timestamps with an interval, but has ${typeList([start, stop])}.`;
    throw typeMismatch('SEQUENCE_WRONG_INPUT_TYPES', callText(call), problem);
  },
  returns: ({ start }) => arrayOf(start.type, false),
  note: 'Snowflake generates only ranges of numbers, so each item is the start plus so many steps.',
  sql({ start, stop, step }, { args, call: { settings } }) {
    const { type } = args.start;
    if (step) {
      const parts = partsOf(step, args.step!);
      return sequence(start, stop, parts, checked(start, stop, parts, type), type, settings);
    }
    const days = sql`IFF(${start} <= ${stop}, 1, -1)`;
    if (type.kind === 'date') {
      const offsets = sql`ARRAY_GENERATE_RANGE(0, DATEDIFF(DAY, ${start}, ${stop}) + ${days}, ${days})`;
      return sql`TRANSFORM(${offsets}, i -> DATEADD(DAY, i::INT, ${start}))`;
    }
    const distance = sql`DATEDIFF(MICROSECOND, ${start}, ${stop})`;
    return sequence(start, stop, { months: ZERO, days, microseconds: ZERO }, distance, type, settings);
  },
});
