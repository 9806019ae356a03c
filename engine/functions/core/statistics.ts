import { convertTo } from '../../emit/cast.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { COUNT, FLOAT, INTEGER, MAX_SCALE, numberType, type SqlType } from '../../types/sql-type.ts';
import { decimal, parseDecimal, powerOfTen, roundedQuotient } from '../../values/decimal.ts';
import { is, type Decimal, type Value } from '../../values/value.ts';
import { invalidArguments, type FunctionTable } from '../define.ts';
import { constantOnly, float, numeric } from '../parameters.ts';
import { aggregate, apply, fromAll, type Aggregate, type Aggregation } from './aggregate.ts';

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

function shape(name: 'kurtosis' | 'skewness'): Aggregate {
  return aggregate(
    [float],
    ([value], aggregation) => ({ type: FLOAT, sql: withoutNaN(apply(aggregation, name, value!)) }),
    { window: 'partition' },
  );
}

function interpolate(sorted: readonly Value[], fraction: Decimal, scale: number): Value | undefined {
  const whole = powerOfTen(fraction.scale);
  const place = fraction.unscaled * BigInt(sorted.length - 1);
  const [index, part] = [Number(place / whole), place % whole];
  const [low, high = low] = [sorted[index], sorted[index + 1]];
  if (typeof low === 'number')
    return part === 0n ? low : low + ((high as number) - low) * (Number(part) / Number(whole));
  if (!is(low, 'NUMBER') || !is(high, 'NUMBER')) return undefined;
  const [from, to] = [low, high].map((value) => value.unscaled * powerOfTen(scale - value.scale)) as [bigint, bigint];
  return decimal(roundedQuotient(from * whole + (to - from) * part, whole), scale);
}

function percentile(
  value: Typed,
  fractionArgument: Typed,
  continuous: boolean,
  aggregation: Aggregation,
  descending = false,
): Typed {
  const known = fractionArgument.constant?.value;
  const fraction = typeof known === 'number' ? parseDecimal(String(known)) : (known as Decimal | undefined);
  if (!fraction || fraction.unscaled < 0n || fraction.unscaled > powerOfTen(fraction.scale))
    throw compileError('A percentile must be a constant from 0 to 1.');
  const ordered = { ...aggregation, orderBy: ` ORDER BY ${value.sql}${descending ? ' DESC' : ''}` };
  const { type } = value;
  if (continuous) {
    const scale = type.kind === 'NUMBER' ? Math.min(type.scale + 3, MAX_SCALE) : 0;
    const result = type.kind === 'NUMBER' ? numberType(type.precision + 3, scale) : FLOAT;
    return fromAll(value, ordered, result, (sorted) =>
      sorted.length > 0 ? interpolate(sorted, fraction, scale) : undefined,
    );
  }
  const whole = powerOfTen(fraction.scale);
  return fromAll(
    value,
    ordered,
    type,
    (sorted) => sorted[Math.max(Number((fraction.unscaled * BigInt(sorted.length) + whole - 1n) / whole) - 1, 0)],
  );
}

function orderedSet(name: string, continuous: boolean): Aggregate {
  const build: Aggregate['build'] = ([fraction], aggregation) => {
    const [key, extra] = aggregation.order;
    const value = key && !extra && numeric.accept(key.value, aggregation.emitter);
    if (!value)
      throw invalidArguments(
        name,
        aggregation.order.map((item) => item.value),
      );
    return percentile(value, fraction!, continuous, aggregation, key.descending);
  };
  return aggregate([constantOnly(numeric)], build, { withinGroup: 'required', window: 'partition', distinct: false });
}

export const STATISTICS: FunctionTable<Aggregate> = {
  'VARIANCE VARIANCE_SAMP VAR_SAMP': spread('var_samp', false),
  'VARIANCE_POP VAR_POP': spread('var_pop', false),
  'STDDEV STDDEV_SAMP': spread('var_samp', true),
  STDDEV_POP: spread('var_pop', true),
  KURTOSIS: shape('kurtosis'),
  SKEW: shape('skewness'),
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
  MEDIAN: aggregate([numeric], ([value], aggregation) => percentile(value!, literal(0.5), true, aggregation), {
    window: 'partition',
    distinct: false,
  }),
  PERCENTILE_CONT: orderedSet('PERCENTILE_CONT', true),
  PERCENTILE_DISC: orderedSet('PERCENTILE_DISC', false),
  APPROX_PERCENTILE: aggregate(
    [float, constantOnly(numeric)],
    ([value, fraction], aggregation) => percentile(value!, fraction!, true, aggregation),
    { window: 'partition' },
  ),
};
