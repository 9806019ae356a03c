// `sequence` over dates and timestamps.

import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { quotient } from '../../casts/integers.ts';
import { calendarParts, type CalendarParts } from '../../casts/intervals.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { binary, call, cast, chain, failIf, lambda, number, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, isDatetime, isInterval, type DataType } from '../../types/data-type.ts';
import { constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import { DAY, hasEvenDays, plusDays, plusMonths, wholeDays, written } from '../operator/time-steps.ts';
import { accepting, optional } from '../parameters.ts';
import { callText } from '../signature.ts';

const ZERO = number('0');
const LONGEST = 2147483632;
/** Spark's guess at a month when it sizes the array. No month is shorter, so the guess is never too few. */
const SHORTEST_MONTH = 28n * DAY;

/** Microseconds. Ten thousand years hold fewer steps of this length than an array can. */
const SAFE_STEP = 180e6;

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

/** One call of `sequence`, lowered. */
interface Range {
  readonly start: Sql;
  readonly stop: Sql;
  readonly step: CalendarParts;
  readonly type: DataType;
}

/** For two literals of one form, whose text sorts as they do: 1 when the second is the later, and 0 for a tie. */
function knownDirection(start: Typed, stop: Typed): number | undefined {
  const [from = '', to = ''] = [start, stop].map(constantText);
  if (![from, to].every((text) => /^\d{4}-[-\d]+( [\d:.]+)?$/.test(text))) return undefined;
  return from < to ? 1 : from > to ? -1 : 0;
}

/** `count`, unless the step never gets from the start to the stop. */
function checked(count: Sql, { start, stop, step, type }: Range, direction: number | undefined): Sql {
  const length = lengthOf(step);
  const known = Math.sign(Number(written(length) ?? 0));
  const distance = sql`DATEDIFF(MICROSECOND, ${start}, ${stop})`;
  const faults: Sql[] = [];
  if (!known) faults.push(sql`SIGN(${distance}) NOT IN (0, SIGN(${length}))`);
  else if (direction === undefined || direction === -known) faults.push(binary(start, known > 0 ? '>' : '<', stop));
  if (type.kind === 'date' && !written(step.months) && !written(step.days))
    faults.push(sql`${step.months} = 0 AND ${step.days} = 0 AND ${distance} IS NOT NULL`);
  if (!isZero(step.microseconds) && !(known && known * Number(written(length)) >= SAFE_STEP))
    faults.push(sql`ABS(${distance}) > ${LONGEST} * ABS(${length})`);
  const message = `The step does not lead from start to stop${type.kind === 'date' ? ' in days or months' : ''}, or the sequence is too long.`;
  return faults.length ? failIf(chain('OR', faults), 'ILLEGAL_SEQUENCE_BOUNDARIES', message, count) : count;
}

/** Dates a constant number of days apart, whose offsets Snowflake can generate as they are. */
function everyFewDays(range: Range, days: bigint, direction: number | undefined): Sql {
  const distance = checked(sql`DATEDIFF(DAY, ${range.start}, ${range.stop})`, range, direction);
  const offsets = call(
    'ARRAY_GENERATE_RANGE',
    0,
    binary(distance, days > 0n ? '+' : '-', 1),
    days === 1n ? undefined : days,
  );
  return sql`TRANSFORM(${offsets}, i -> DATEADD(DAY, i::INT, ${range.start}))`;
}

/** How many items there are. When `isExact` is false it may be more, never fewer. */
function countOf({ start, stop, step }: Range, isExact: boolean): Sql {
  const months = isZero(step.days) && isZero(step.microseconds) ? written(step.months) : undefined;
  if (months) {
    const between = months > 0n ? sql`DATEDIFF(MONTH, ${start}, ${stop})` : sql`DATEDIFF(MONTH, ${stop}, ${start})`;
    return sql`${quotient(between, months > 0n ? months : -months)} + 1`;
  }
  const length = lengthOf(step);
  const divisor = written(length) ? length : sql`IFF(${length} = 0, 1, ${length})`;
  return sql`TRUNC(DATEDIFF(MICROSECOND, ${start}, ${stop})::NUMBER(38,18) / ${divisor}) + ${isExact ? 1 : 2}`;
}

function sequence(range: Range, check: (count: Sql) => Sql, settings: Settings): Sql {
  const { step, type } = range;
  const length = lengthOf(step);
  const known = written(length);
  // A date moves through the day's hours when the step has some.
  const viaInstant = type.kind === 'date' && !isZero(step.microseconds);
  const isExact = !viaInstant && isZero(step.months) && (isZero(step.days) || hasEvenDays(type, settings));
  const [start, stop] = [range.start, range.stop].map((end) => (viaInstant ? cast(end, 'TIMESTAMP_LTZ') : end)) as [
    Sql,
    Sql,
  ];
  const at = (index: Sql): Sql => item(start, cast(index, 'INT'), step);
  const isWithin = (index: Sql): Sql =>
    known
      ? binary(at(index), known > 0n ? '<=' : '>=', stop)
      : sql`CASE SIGN(${length}) WHEN 1 THEN ${at(index)} <= ${stop} WHEN -1 THEN ${at(index)} >= ${stop} ELSE ${index}::INT = 0 END`;
  const indexes = sql`ARRAY_GENERATE_RANGE(0, ${check(countOf(range, isExact))})`;
  const kept = isExact ? indexes : call('FILTER', indexes, lambda('i', isWithin));
  return call(
    'TRANSFORM',
    kept,
    lambda('i', (index) => (viaInstant ? cast(at(index), 'DATE') : at(index))),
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
    const direction = knownDirection(args.start, args.stop);
    const toward = direction === undefined ? sql`IFF(${start} <= ${stop}, 1, -1)` : operand(direction || 1);
    const parts = step ? partsOf(step, args.step!) : { months: ZERO, days: toward, microseconds: ZERO };
    const range = { start, stop, step: parts, type };
    if (type.kind === 'date' && isZero(parts.months) && isZero(parts.microseconds)) {
      const days = written(parts.days);
      if (days) return everyFewDays(range, days, direction);
      if (!step) {
        const offsets = sql`ARRAY_GENERATE_RANGE(0, DATEDIFF(DAY, ${start}, ${stop}) + ${toward}, ${toward})`;
        return sql`TRANSFORM(${offsets}, i -> DATEADD(DAY, i::INT, ${start}))`;
      }
    }
    return sequence(range, (count) => (step ? checked(count, range, direction) : count), settings);
  },
});
