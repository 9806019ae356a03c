import { convertTo } from '../../emit/cast.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { FLOAT, MAX_SCALE, numberType } from '../../types/sql-type.ts';
import { decimal, decimalText, parseDecimal, powerOfTen, roundedQuotient } from '../../values/decimal.ts';
import { is, type Decimal, type Value } from '../../values/value.ts';
import { invalidArguments, type FunctionTable } from '../define.ts';
import { constantOnly, float, numeric } from '../parameters.ts';
import { aggregate, fromAll, type Aggregate, type Aggregation } from './aggregate.ts';

const ADDED_DIGITS = 3;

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

/**
 * DuckDB interpolates in doubles. That is exact once rounded, if the values are short enough, and longer ones overflow
 * the cast, which sends the statement to the exact way below.
 */
function nativeInterpolation(
  { type, sql }: Typed,
  fraction: Decimal,
  { emitter, place }: Aggregation,
): Typed | undefined {
  const quantile = (values: string) => place(`quantile_cont(${values}, ${decimalText(fraction)})`);
  if (type.kind !== 'NUMBER') return { type: FLOAT, sql: quantile(convertTo({ type, sql }, FLOAT, emitter).sql) };
  const isBinaryFraction = (fraction.unscaled * 8n) % powerOfTen(fraction.scale) === 0n;
  const digits = isBinaryFraction ? 12 : 7;
  if (emitter.wide || fraction.scale > ADDED_DIGITS || type.scale > digits) return undefined;
  const scale = type.scale + ADDED_DIGITS;
  const real = quantile(`CAST(CAST(${sql} AS DECIMAL(${digits},${type.scale})) AS DOUBLE)`);
  return { type: numberType(type.precision + ADDED_DIGITS, scale), sql: `CAST(${real} AS DECIMAL(18,${scale}))` };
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
    const rising = descending ? decimal(powerOfTen(fraction.scale) - fraction.unscaled, fraction.scale) : fraction;
    const fast = aggregation.distinct ? undefined : nativeInterpolation(value, rising, aggregation);
    if (fast) return fast;
    const scale = type.kind === 'NUMBER' ? Math.min(type.scale + ADDED_DIGITS, MAX_SCALE) : 0;
    const result = type.kind === 'NUMBER' ? numberType(type.precision + ADDED_DIGITS, scale) : FLOAT;
    return fromAll(value, ordered, result, (sorted) =>
      sorted.length > 0 ? interpolate(sorted, fraction, scale) : undefined,
    );
  }
  if (!descending) return { type, sql: aggregation.place(`quantile_disc(${value.sql}, ${decimalText(fraction)})`) };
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

export const PERCENTILES: FunctionTable<Aggregate> = {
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
