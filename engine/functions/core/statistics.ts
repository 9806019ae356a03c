import { convertTo } from '../../emit/cast.ts';
import type { Typed } from '../../emit/typed.ts';
import { COUNT, FLOAT, INTEGER, numberType, type SqlType } from '../../types/sql-type.ts';
import type { FunctionTable } from '../define.ts';
import { float, numeric } from '../parameters.ts';
import { aggregate, apply, type Aggregate, type Aggregation } from './aggregate.ts';

function withoutNaN(sql: string): string {
  return `nullif(${sql}, CAST('NaN' AS DOUBLE))`;
}

/** The variance of a fixed-point number is fixed-point too, and the standard deviation is the root of that. */
function variance(name: 'var_pop' | 'var_samp', value: Typed, aggregation: Aggregation): Typed {
  const { type } = value;
  if (type.kind === 'NUMBER') {
    const scale = Math.max(type.scale, Math.min(2 * type.scale + 6, 12));
    const real = convertTo(value, FLOAT, aggregation.emitter);
    return convertTo(
      { type: FLOAT, sql: apply(aggregation, name, real) },
      numberType(INTEGER.precision, scale),
      aggregation.emitter,
    );
  }
  // DuckDB fails on an infinite or NaN input, where the answer is NaN.
  const finite = aggregation.emitter.share(
    [value.sql],
    (item) => `CASE WHEN isfinite(${item}) THEN ${item} WHEN ${item} IS NOT NULL THEN 0 END`,
  );
  const poison = aggregation.place(`sum(${value.sql} * 0)`);
  return { type: FLOAT, sql: `(${apply(aggregation, name, { type: FLOAT, sql: finite })} + ${poison})` };
}

function spread(name: 'var_pop' | 'var_samp', root: boolean): Aggregate {
  return aggregate([numeric], ([value], aggregation) => {
    const squared = variance(name, value!, aggregation);
    return root ? { type: FLOAT, sql: `sqrt(${convertTo(squared, FLOAT, aggregation.emitter).sql})` } : squared;
  });
}

function bivariate(name: string, type: SqlType = FLOAT): Aggregate {
  const build: Aggregate['build'] = (args, aggregation) => {
    const sql = apply(aggregation, name, ...args);
    return { type, sql: type === FLOAT ? withoutNaN(sql) : `CAST(${sql} AS BIGINT)` };
  };
  return aggregate([float, float], build, { window: 'partition', distinct: false });
}

const KURTOSIS_OF_NUMBERS = numberType(INTEGER.precision, 12);

function shape(name: 'kurtosis' | 'skewness', value: Typed, aggregation: Aggregation): Typed {
  const real = convertTo(value, FLOAT, aggregation.emitter);
  return { type: FLOAT, sql: withoutNaN(apply(aggregation, name, real)) };
}

function kurtosis([value]: readonly Typed[], aggregation: Aggregation): Typed {
  const type = value!.type.kind === 'NUMBER' ? KURTOSIS_OF_NUMBERS : FLOAT;
  return convertTo(shape('kurtosis', value!, aggregation), type, aggregation.emitter);
}

export const STATISTICS: FunctionTable<Aggregate> = {
  'VARIANCE VARIANCE_SAMP VAR_SAMP': spread('var_samp', false),
  'VARIANCE_POP VAR_POP': spread('var_pop', false),
  'STDDEV STDDEV_SAMP': spread('var_samp', true),
  STDDEV_POP: spread('var_pop', true),
  KURTOSIS: aggregate([numeric], kurtosis, { window: 'partition' }),
  SKEW: aggregate([numeric], ([value], aggregation) => shape('skewness', value!, aggregation), { window: 'none' }),
  CORR: bivariate('corr'),
  COVAR_POP: bivariate('covar_pop'),
  COVAR_SAMP: bivariate('covar_samp'),
  REGR_AVGX: bivariate('regr_avgx'),
  REGR_AVGY: bivariate('regr_avgy'),
  REGR_COUNT: bivariate('regr_count', COUNT),
  REGR_INTERCEPT: bivariate('regr_intercept'),
  REGR_R2: bivariate('regr_r2'),
  REGR_SLOPE: bivariate('regr_slope'),
  REGR_SXX: bivariate('regr_sxx'),
  REGR_SXY: bivariate('regr_sxy'),
  REGR_SYY: bivariate('regr_syy'),
};
