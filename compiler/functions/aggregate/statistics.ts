import type { Lowering } from '../../analyze/typed.ts';
import { sqlHelper } from '../../casts/routines.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DOUBLE, LONG } from '../../types/data-type.ts';
import { constant } from '../../analyze/nodes.ts';
import { aggregate, rewrite } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { double, numeric } from '../parameters.ts';
import { gathered, isFramed, viaArray } from './gather.ts';

function spread(name: string, help: string): FunctionDefinition {
  return aggregate({
    help,
    args: { value: double },
    returns: DOUBLE,
    nativeDistinct: true,
    sql: ({ value }) => call(name, value),
  });
}

const centralMoment = sqlHelper({
  name: 'SPARK_CENTRAL_MOMENT',
  parameters: 'items ARRAY, mean FLOAT, degree INT',
  returns: 'FLOAT',
  why: 'SKEW takes no window and KURTOSIS no frame, so the moment is computed from the gathered values.',
  body: 'REDUCE(items, 0::FLOAT, (total, x) -> total + POWER(x::FLOAT - mean, degree)) / NULLIF(ARRAY_SIZE(items), 0)',
});

const standardMoment = (value: Sql, degree: number): Sql =>
  sql`${centralMoment(gathered(value), sql`AVG(${value})`, degree)} / NULLIF(POWER(VAR_POP(${value}), ${degree / 2}), 0)`;

const POPULATION = "Spark uses the population formula. Snowflake's is for a sample, and gives NULL for a few rows.";

function skewness(value: Sql, lowering: Lowering): Sql {
  if (lowering.over) return standardMoment(value, 3);
  const n = sql`COUNT(${value})`;
  return noted(
    sql`CASE WHEN VAR_POP(${value}) = 0 THEN NULL WHEN ${n} = 2 THEN 0 * VAR_POP(${value}) ELSE SKEW(${value}) * (${n} - 2) / SQRT(NULLIF(${n} * (${n} - 1), 0)) END`,
    POPULATION,
  );
}

function kurtosis(value: Sql, lowering: Lowering): Sql {
  if (isFramed(lowering)) return sql`${standardMoment(value, 4)} - 3`;
  const n = sql`COUNT(${value})`;
  const many = sql`(KURTOSIS(${value}) * (${n} - 2) * (${n} - 3) / NULLIF(${n} - 1, 0) - 6) / (${n} + 1)`;
  return noted(
    sql`CASE WHEN VAR_POP(${value}) = 0 THEN NULL WHEN ${n} IN (2, 3) THEN ${n} / 2 - 3 + 0 * VAR_POP(${value}) ELSE ${many} END`,
    POPULATION,
  );
}

const comoment = sqlHelper({
  name: 'SPARK_COMOMENT',
  parameters: 'pairs ARRAY, mean_y FLOAT, mean_x FLOAT',
  returns: 'FLOAT',
  why: "Snowflake's functions of two variables take no window frame, so they are computed from the gathered pairs.",
  body: 'REDUCE(pairs, 0 * mean_x, (total, pair) -> total + (pair[0]::FLOAT - mean_y) * (pair[1]::FLOAT - mean_x))',
});

/** What the functions of two variables are made of, over the rows where both are present. */
interface Moments {
  readonly n: Sql;
  readonly meanX: Sql;
  readonly meanY: Sql;
  readonly xx: Sql;
  readonly yy: Sql;
  readonly xy: Sql;
}

function momentsOf(first: Sql, second: Sql): Moments {
  const [y, x] = [sql`NVL2(${second}, ${first}, NULL)`, sql`NVL2(${first}, ${second}, NULL)`];
  const [n, meanY, meanX] = [sql`COUNT(${x})`, sql`AVG(${y})`, sql`AVG(${x})`];
  const pairs = gathered(sql`NVL2(${x}, ARRAY_CONSTRUCT(${first}, ${second}), NULL)`);
  return {
    n,
    meanX,
    meanY,
    xx: sql`${n} * VAR_POP(${x})`,
    yy: sql`${n} * VAR_POP(${y})`,
    xy: comoment(pairs, meanY, meanX),
  };
}

function bivariate(name: string, help: string, framed: (moments: Moments) => Sql): FunctionDefinition {
  return aggregate({
    help,
    args: { y: double, x: double },
    returns: DOUBLE,
    sql: ({ y, x }, { lowering }) => (isFramed(lowering) ? viaArray(framed(momentsOf(y, x)), name) : call(name, y, x)),
  });
}

const corr = aggregate({
  help: "Pearson's correlation of the pairs.",
  args: { y: double, x: double },
  returns: DOUBLE,
  sql({ y, x }, { lowering, call: { settings } }) {
    const { n, xx, yy, xy } = momentsOf(y, x);
    const value = isFramed(lowering)
      ? viaArray(sql`${xy} / NULLIF(SQRT(${xx} * ${yy}), 0)`, 'CORR')
      : call('CORR', y, x);
    const isConstant = sql`${n} > 1 AND ${xx} * ${yy} = 0`;
    return settings.ansi
      ? failIf(isConstant, 'DIVIDE_BY_ZERO', 'Division by zero: corr needs values that vary.', value)
      : value;
  },
});

function pairedMean(help: string, pick: 'x' | 'y'): FunctionDefinition {
  return rewrite({
    help,
    kind: 'aggregate',
    args: { y: numeric, x: numeric },
    to: (args, { fn }) =>
      fn('avg', fn('if', fn('isnotnull', args[pick === 'x' ? 'y' : 'x']), args[pick], constant(null))),
  });
}

const slope = ({ xy, xx }: Moments): Sql => sql`${xy} / NULLIF(${xx}, 0)`;
const stddev = spread('STDDEV_SAMP', 'The standard deviation of a sample.');
const variance = spread('VAR_SAMP', 'The variance of a sample.');

export const statistics: Family = {
  stddev,
  std: stddev,
  stddev_samp: stddev,
  stddev_pop: spread('STDDEV_POP', 'The standard deviation of a whole population.'),
  variance,
  var_samp: variance,
  var_pop: spread('VAR_POP', 'The variance of a whole population.'),
  skewness: aggregate({
    help: 'How lopsided the values are.',
    args: { value: double },
    returns: DOUBLE,
    sql: ({ value }, { lowering }) => skewness(value, lowering),
  }),
  kurtosis: aggregate({
    help: 'The excess kurtosis of the values.',
    args: { value: double },
    returns: DOUBLE,
    sql: ({ value }, { lowering }) => kurtosis(value, lowering),
  }),
  corr,
  covar_pop: bivariate(
    'COVAR_POP',
    'The covariance of a whole population of pairs.',
    ({ xy, n }) => sql`${xy} / NULLIF(${n}, 0)`,
  ),
  covar_samp: bivariate(
    'COVAR_SAMP',
    'The covariance of a sample of pairs.',
    ({ xy, n }) => sql`${xy} / NULLIF(${n} - 1, 0)`,
  ),
  regr_count: aggregate({
    help: 'The number of rows where both values are present.',
    args: { y: numeric, x: numeric },
    returns: LONG,
    nullable: false,
    sql: ({ y, x }) => sql`COUNT(${y}, ${x})`,
  }),
  regr_avgx: pairedMean('The mean of x, where both values are present.', 'x'),
  regr_avgy: pairedMean('The mean of y, where both values are present.', 'y'),
  regr_sxx: bivariate('REGR_SXX', 'The sum of the squared deviations of x.', ({ xx }) => xx),
  regr_syy: bivariate('REGR_SYY', 'The sum of the squared deviations of y.', ({ yy }) => yy),
  regr_sxy: bivariate('REGR_SXY', 'The sum of the products of the deviations of x and y.', ({ xy }) => xy),
  regr_slope: bivariate('REGR_SLOPE', 'The slope of the least-squares line.', slope),
  regr_intercept: bivariate(
    'REGR_INTERCEPT',
    'Where the least-squares line meets x = 0.',
    (moments) => sql`${moments.meanY} - ${slope(moments)} * ${moments.meanX}`,
  ),
  regr_r2: bivariate(
    'REGR_R2',
    'How well the least-squares line fits, from 0 to 1.',
    ({ xy, xx, yy }) =>
      sql`CASE WHEN ${xx} = 0 THEN NULL WHEN ${yy} = 0 THEN 1 ELSE POWER(${xy}, 2) / (${xx} * ${yy}) END`,
  ),
};
