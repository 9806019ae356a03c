import { arithmetic } from '../../emit/arithmetic.ts';
import { hasPlainOrder, orderKey } from '../../emit/predicates.ts';
import type { Typed } from '../../emit/typed.ts';
import { compileError, unsupported } from '../../errors.ts';
import { ARRAY, BOOLEAN, COUNT, FLOAT, INTEGER, MAX_SCALE, numberType } from '../../types/sql-type.ts';
import { decimal, powerOfTen } from '../../values/decimal.ts';
import type { ArrayValue, Decimal } from '../../values/value.ts';
import { indexByName, type FunctionTable } from '../define.ts';
import { any, bigInteger, boolean, constantOnly, integer, numeric, optional, rest } from '../parameters.ts';
import { aggregate, apply, type Aggregate, type Aggregation } from './aggregate.ts';
import { COLLECTING } from './collecting.ts';
import { PERCENTILES } from './percentiles.ts';
import { STATISTICS } from './statistics.ts';

const MAX_BY_LIMIT = 1000n;
const WINDOW_AVERAGE_DIGITS = 3;

function count(args: readonly Typed[], aggregation: Aggregation): Typed {
  const keys = args.map((arg) => (aggregation.distinct ? orderKey(arg, aggregation.emitter) : arg.sql));
  const present = keys.map((key) => `${key} IS NOT NULL`).join(' AND ');
  const counted = keys.length === 1 ? keys[0]! : `CASE WHEN ${present} THEN row(${keys.join(', ')}) END`;
  const sql =
    counted === 'true' && !aggregation.distinct
      ? aggregation.place('count(*)')
      : apply(aggregation, 'count', { type: COUNT, sql: counted });
  return { type: COUNT, sql, notNull: true };
}

function sum([value]: readonly Typed[], aggregation: Aggregation): Typed {
  const { type } = value!;
  return {
    type: type.kind === 'NUMBER' ? numberType(type.precision + 12, type.scale) : FLOAT,
    sql: apply(aggregation, 'sum', value!),
  };
}

function average(args: readonly Typed[], aggregation: Aggregation): Typed {
  const { type } = args[0]!;
  if (type.kind !== 'NUMBER') return { type: FLOAT, sql: apply(aggregation, 'avg', ...args) };
  const parts = [sum(args, aggregation), count(args, aggregation)] as const;
  if (!aggregation.windowed) return arithmetic('/', ...parts, aggregation.emitter);
  // As the examples in Snowflake's manual show it: three more decimals, cut off and not rounded.
  const scale = Math.min(type.scale + WINDOW_AVERAGE_DIGITS, MAX_SCALE);
  return aggregation.emitter.host(
    parts,
    numberType(type.precision + 15, scale),
    ([total, size]) =>
      total &&
      decimal(((total as Decimal).unscaled * powerOfTen(scale - type.scale)) / (size as Decimal).unscaled, scale),
  );
}

function extreme(name: 'min' | 'max'): Aggregate {
  return aggregate([any], ([value], { emitter, place }) => ({
    type: value!.type,
    sql: place(
      hasPlainOrder(value!.type)
        ? `${name}(${value!.sql})`
        : `arg_${name}(${value!.sql}, ${orderKey(value!, emitter)})`,
    ),
  }));
}

function extremeBy(name: 'min' | 'max'): Aggregate {
  return aggregate(
    [any, any, optional(constantOnly(integer))],
    ([value, by, limit], { emitter, place }) => {
      // DuckDB refuses a bare literal in ORDER BY.
      const key = by!.constant ? `coalesce(${orderKey(by!, emitter)})` : orderKey(by!, emitter);
      if (!limit) return { type: value!.type, sql: place(`arg_${name}_null(${value!.sql}, ${key})`) };
      const size = (limit.constant?.value as Decimal | undefined)?.unscaled ?? 0n;
      if (size < 1n || size > MAX_BY_LIMIT)
        throw compileError(`The number of values to return must be from 1 to ${MAX_BY_LIMIT}.`);
      const wrapped = emitter.host([value!, by!], ARRAY, ([item, rank]) => (rank === undefined ? undefined : [item]));
      const all = place(`string_agg(${wrapped.sql}, ',' ORDER BY ${key} ${name === 'max' ? 'DESC' : 'ASC'})`);
      return emitter.host([{ type: ARRAY, sql: `('[' || ${all} || ']')` }], ARRAY, ([items = []]) =>
        (items as ArrayValue[]).slice(0, Number(size)).map(([item]) => item),
      );
    },
    { window: 'partition', distinct: false },
  );
}

function bitwise(name: string): Aggregate {
  return aggregate(
    [bigInteger],
    ([value], aggregation) => ({
      type: INTEGER,
      sql: aggregation.place(`${name}(CAST(${value!.sql} AS ${aggregation.emitter.wide ? 'HUGEINT' : 'BIGINT'}))`),
    }),
    { window: 'partition' },
  );
}

function logical(sql: (flag: string, place: Aggregation['place']) => string): Aggregate {
  return aggregate([boolean], ([flag], { place }) => ({ type: BOOLEAN, sql: sql(flag!.sql, place) }), {
    window: 'partition',
  });
}

const GENERAL: FunctionTable<Aggregate> = {
  ANY_VALUE: aggregate([any], ([value], { place }) => ({ type: value!.type, sql: place(`first(${value!.sql})`) }), {
    window: 'partition',
  }),
  AVG: aggregate([numeric], average),
  COUNT: aggregate([any, rest(any)], count),
  COUNT_IF: aggregate(
    [boolean],
    ([test], { place }) => ({ type: numberType(13), sql: place(`sum(CASE WHEN ${test!.sql} THEN 1 END)`) }),
    { distinct: false },
  ),
  MAX: extreme('max'),
  MAX_BY: extremeBy('max'),
  MIN: extreme('min'),
  MIN_BY: extremeBy('min'),
  MODE: aggregate([any], ([value], { place }) => ({ type: value!.type, sql: place(`mode(${value!.sql})`) }), {
    window: 'partition',
    distinct: false,
  }),
  SUM: aggregate([numeric], sum),
  // An estimate may be exact.
  'APPROX_COUNT_DISTINCT HLL': aggregate(
    [any, rest(any)],
    (args, aggregation) => count(args, { ...aggregation, distinct: true }),
    { window: 'partition' },
  ),
  'BITAND_AGG BITANDAGG BIT_AND_AGG BIT_ANDAGG': bitwise('bit_and'),
  'BITOR_AGG BITORAGG BIT_OR_AGG BIT_ORAGG': bitwise('bit_or'),
  'BITXOR_AGG BITXORAGG BIT_XOR_AGG BIT_XORAGG': bitwise('bit_xor'),
  BOOLAND_AGG: logical((flag, place) => place(`bool_and(${flag})`)),
  BOOLOR_AGG: logical((flag, place) => place(`bool_or(${flag})`)),
  BOOLXOR_AGG: logical((flag, place) => `(${place(`sum(CAST(${flag} AS INTEGER))`)} = 1)`),
  'HASH_AGG MINHASH MINHASH_COMBINE APPROXIMATE_SIMILARITY APPROXIMATE_JACCARD_INDEX HLL_ACCUMULATE HLL_COMBINE APPROX_TOP_K_ACCUMULATE APPROX_TOP_K_COMBINE APPROX_PERCENTILE_ACCUMULATE APPROX_PERCENTILE_COMBINE BITMAP_CONSTRUCT_AGG BITMAP_OR_AGG':
    aggregate([rest(any)], () => {
      throw unsupported(
        "An aggregate that depends on Snowflake's private hashes or sketches",
        'Run it on a Snowflake account.',
      );
    }),
};

export const AGGREGATES = indexByName<Aggregate | readonly Aggregate[]>(GENERAL, COLLECTING, PERCENTILES, STATISTICS);
