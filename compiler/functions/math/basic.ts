import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { INFINITY, NAN, narrowed } from '../../casts/floats.ts';
import { rangeOf } from '../../casts/integers.ts';
import { isCounted } from '../../casts/intervals.ts';
import { isExact } from '../../casts/rules.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DOUBLE, isFloating, isNumeric, LONG } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { numericPair, resultType } from '../operator/arithmetic.ts';
import { usualRules, withOpposite } from '../operator/calculate.ts';
import { together, unwidened } from '../operator/operands.ts';
import { remainderOf } from '../operator/overflow.ts';
import { accepting, anything, int, long } from '../parameters.ts';

/** Half of what Snowflake's WIDTH_BUCKET takes, so that the range between two bounds fits too. */
const MOST_BUCKETED = 2 ** 52;

const measure = accepting('NUMERIC or INTERVAL', (type) => isNumeric(type) || isCounted(type), DOUBLE);

const signum = scalar({
  help: '-1.0, 0.0 or 1.0 for a negative, zero or positive value.',
  args: { expr: measure },
  returns: DOUBLE,
  nullable: true,
  label: ({ expr }, { name }) => callLabel(name === 'sign' ? name : 'SIGNUM', [expr]),
  sql: ({ expr }, { args }) =>
    isFloating(args.expr.type) ? sql`IFF(${expr} IN (0, ${NAN}), ${expr}, SIGN(${expr}))` : sql`SIGN(${expr})::FLOAT`,
});

function bucketOf(value: Sql, low: Sql, high: Sql, count: Sql): Sql {
  const hasNoAnswer = sql`${count} <= 0 OR ${value} = ${NAN} OR ${low} = ${high} OR GREATEST(ABS(${low}), ABS(${high})) >= ${INFINITY}`;
  const place = sql`FLOOR(${count} * (${value} - ${low}) / NULLIF(${high} - ${low}, 0))`;
  return noted(
    sql`IFF(${hasNoAnswer}, NULL, LEAST(GREATEST(${place} + 1, 0), ${count} + 1))::BIGINT`,
    "Spark also takes a range that runs downward, and gives NULL where Snowflake's WIDTH_BUCKET would fail.",
  );
}

const widthBucket = scalar({
  help: 'The number of the bucket that a value falls in, when a range is cut into equal buckets.',
  args: { value: measure, min_value: measure, max_value: measure, num_bucket: long },
  prepare(args, call) {
    const bounds = [args.value, args.min_value, args.max_value];
    if (new Set(bounds.map(({ type }) => (isCounted(type) ? type.kind : 'number'))).size > 1) {
      throw typeMismatch(
        'DATA_DIFF_TYPES',
        callLabel(call.name, bounds),
        'The value and the bounds must have one type.',
      );
    }
    const real = (bound: Typed): Typed => (isCounted(bound.type) ? bound : call.cast(bound, DOUBLE));
    return { ...args, value: real(args.value), min_value: real(args.min_value), max_value: real(args.max_value) };
  },
  returns: LONG,
  nullable: true,
  sql({ value, min_value, max_value, num_bucket }, { args }) {
    const [low = NaN, high = NaN, count = 0] = [args.min_value, args.max_value, args.num_bucket].map(constantNumber);
    const real = isCounted(args.value.type) ? sql`${value}::FLOAT` : value;
    if (!(low < high && Math.max(-low, high) < MOST_BUCKETED && count > 0))
      return bucketOf(real, min_value, max_value, num_bucket);
    const bounds = [
      unwidened(args.min_value, min_value) ?? min_value,
      unwidened(args.max_value, max_value) ?? max_value,
    ];
    const mayBeNan = !isCounted(args.value.type) && !unwidened(args.value, value);
    const source = args.value.kind === 'call' && !mayBeNan ? args.value.args[0]!.type : DOUBLE;
    const isSmall =
      Math.abs(constantNumber(args.value) ?? Infinity) < MOST_BUCKETED ||
      (isExact(source) && rangeOf(source)[1] < MOST_BUCKETED);
    const held = noted(
      sql`LEAST(GREATEST(${mayBeNan ? sql`NULLIF(${real}, ${NAN})` : real}, ${Math.floor(low) - 1}), ${Math.ceil(high)})`,
      "Snowflake's WIDTH_BUCKET fails on NaN and beyond 2^53.",
    );
    return sql`WIDTH_BUCKET(${isSmall ? real : held}, ${bounds}, ${num_bucket})`;
  },
});

export const basicMath: Family = {
  abs: scalar({
    help: 'The value without its sign.',
    args: { expr: measure },
    returns: ({ expr }) => expr.type,
    sql: ({ expr }, { args, call }) => withOpposite(sql`ABS(${expr})`, args.expr, call),
  }),
  sign: signum,
  signum,
  pmod: scalar({
    help: 'The remainder, moved up by the divisor if it is negative.',
    args: { expr1: anything, expr2: anything },
    prepare({ expr1, expr2 }, { settings }) {
      const [dividend, divisor] = numericPair(expr1, 'pmod', expr2, settings);
      return { expr1: dividend, expr2: divisor };
    },
    returns: ({ expr1, expr2 }) => resultType('%', expr1, expr2),
    nullable: true,
    sql(_, { args, type, call, lowering }) {
      const [a, b] = together([args.expr1, args.expr2], lowering) as [Sql, Sql];
      const remainder = remainderOf(a, b, args.expr2, usualRules(call));
      const raised = sql`${narrowed(sql`${remainder} + ${b}`, type, call.settings)} % ${b}`;
      const isPlain = isExact(type) && (constantNumber(args.expr2) ?? 0) > 0;
      return isPlain ? raised : sql`IFF(${remainder} < 0, ${raised}, ${remainder})`;
    },
    note: "Snowflake's % keeps the sign of the dividend.",
  }),
  factorial: scalar({
    help: 'The factorial of a number from 0 to 20, and otherwise NULL.',
    args: { expr: int },
    returns: LONG,
    nullable: true,
    sql({ expr }, { args }) {
      const known = constantNumber(args.expr) ?? -1;
      return sql`FACTORIAL(${known >= 0 && known <= 20 ? expr : sql`IFF(${expr} BETWEEN 0 AND 20, ${expr}, NULL)`})`;
    },
  }),
  width_bucket: widthBucket,
};
