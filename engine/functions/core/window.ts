import { arithmetic } from '../../emit/arithmetic.ts';
import { unify } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import { compare } from '../../emit/predicates.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { COUNT, FLOAT, INTEGER, numberType, type SqlType } from '../../types/sql-type.ts';
import type { Decimal } from '../../values/value.ts';
import { indexByName, type Signature } from '../define.ts';
import { any, boolean, constantOnly, integer, numeric, optional } from '../parameters.ts';

/** One call's OVER clause, in the forms that its function may want. */
export interface WindowCall {
  readonly emitter: Emitter;
  readonly partition: string;
  readonly ordered: string;
  /** With its frame, which is the whole partition unless one is written. */
  readonly framed: string;
  /** ` IGNORE NULLS`, or nothing. */
  readonly ignoreNulls: string;
  readonly fromLast: boolean;
  /** Computes a window function beforehand, so that another can use it. */
  below(value: Typed): Typed;
}

export interface WindowFunction extends Signature<(args: readonly Typed[], call: WindowCall) => Typed> {
  readonly unordered?: boolean;
  readonly skipsNulls?: boolean;
  /** Its argument may hold window functions. */
  readonly nests?: boolean;
}

const RUNNING = 'ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW';

function ranking(name: string, type: SqlType): WindowFunction {
  return { parameters: [], build: (_, { ordered }) => ({ type, sql: `${name}() OVER (${ordered})`, notNull: true }) };
}

function positive(name: string, arg: Typed): bigint {
  const value = (arg.constant?.value as Decimal | undefined)?.unscaled ?? 0n;
  if (value < 1n) throw compileError(`The argument of ${name} must be a positive constant.`);
  return value;
}

function neighbour(name: 'lag' | 'lead'): WindowFunction {
  return {
    parameters: [any, optional(constantOnly(integer)), optional(any)],
    skipsNulls: true,
    build([value, offset, fallback = literal(undefined)], { emitter, ordered, ignoreNulls }) {
      const [own, otherwise] = unify([value!, fallback], emitter) as [Typed, Typed];
      // DuckDB casts the default to the type of the value, which may be narrower.
      const widened =
        fallback.type.kind === 'NULL' ? own.sql : `CASE WHEN true THEN ${own.sql} ELSE ${otherwise.sql} END`;
      return {
        type: own.type,
        sql: `${name}(${widened}, ${offset?.sql ?? 1}, ${otherwise.sql}${ignoreNulls}) OVER (${ordered})`,
      };
    },
  };
}

function edge(name: 'first_value' | 'last_value'): WindowFunction {
  return {
    parameters: [any],
    skipsNulls: true,
    build: ([value], { framed, ignoreNulls }) => ({
      type: value!.type,
      sql: `${name}(${value!.sql}${ignoreNulls}) OVER (${framed})`,
    }),
  };
}

function nthValue([value, position]: readonly Typed[], { framed, ignoreNulls, fromLast }: WindowCall): Typed {
  const n = positive('NTH_VALUE', position!);
  const { type, sql } = value!;
  if (!fromLast) return { type, sql: `nth_value(${sql}, ${n}${ignoreNulls}) OVER (${framed})` };
  return {
    type,
    sql: `list_extract(list(${sql})${ignoreNulls && ` FILTER (WHERE ${sql} IS NOT NULL)`} OVER (${framed}), -${n})`,
  };
}

function countEvents(event: string, { ordered }: WindowCall): Typed {
  return { type: COUNT, sql: `count(CASE WHEN ${event} THEN 1 END) OVER (${ordered} ${RUNNING})` };
}

export const WINDOW_FUNCTIONS = indexByName<WindowFunction>({
  ROW_NUMBER: ranking('row_number', COUNT),
  RANK: ranking('rank', COUNT),
  DENSE_RANK: ranking('dense_rank', COUNT),
  PERCENT_RANK: ranking('percent_rank', FLOAT),
  CUME_DIST: ranking('cume_dist', FLOAT),
  NTILE: {
    parameters: [constantOnly(integer)],
    build: ([tiles], { ordered }) => ({ type: COUNT, sql: `ntile(${positive('NTILE', tiles!)}) OVER (${ordered})` }),
  },
  LAG: neighbour('lag'),
  LEAD: neighbour('lead'),
  FIRST_VALUE: edge('first_value'),
  LAST_VALUE: edge('last_value'),
  NTH_VALUE: { parameters: [any, constantOnly(integer)], skipsNulls: true, build: nthValue },
  RATIO_TO_REPORT: {
    parameters: [numeric],
    unordered: true,
    build([value], { emitter, partition }) {
      const type = value!.type.kind === 'NUMBER' ? numberType(INTEGER.precision, value!.type.scale) : FLOAT;
      return arithmetic('/', value!, { type, sql: `sum(${value!.sql}) OVER (${partition})` }, emitter);
    },
  },
  CONDITIONAL_TRUE_EVENT: {
    parameters: [boolean],
    nests: true,
    build: ([event], call) => countEvents(event!.sql, call),
  },
  CONDITIONAL_CHANGE_EVENT: {
    parameters: [any],
    nests: true,
    build([value], call) {
      const previous = call.below({ type: value!.type, sql: `lag(${value!.sql}) OVER (${call.ordered})` });
      return countEvents(compare('<>', value!, previous, call.emitter).sql, call);
    },
  },
});
