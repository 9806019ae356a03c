import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Lowering, Typed, TypedSort } from '../../analyze/typed.ts';
import { castSql } from '../../casts/index.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, failIf, noted, NULL, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import {
  arrayOf,
  DOUBLE,
  isDatetime,
  isFloating,
  isInterval,
  isNumeric,
  type DataType,
} from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { naming } from '../collection/items.ts';
import { constantNumber, requireConstant } from '../constants.ts';
import { aggregate } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, double, either, foldable, integral, ofType, withDefault } from '../parameters.ts';
import { arrayValue, fromVariant } from '../stored.ts';
import { gathered, isFramed, viaArray } from './gather.ts';
import { fractionalType, quantity } from './sums.ts';

const fractions = foldable(either(double, ofType(arrayOf(DOUBLE))));

function fractionsIn(percentage: Typed): number[] {
  const value = requireConstant(percentage, 'A percentage');
  if (value === null) throw typeMismatch('UNEXPECTED_NULL', percentage.label, 'The percentage must not be null.');
  const all = (typeof value === 'string' ? [value] : value).map(Number);
  if (all.every((fraction) => fraction >= 0 && fraction <= 1)) return all;
  throw typeMismatch('VALUE_OUT_OF_RANGE', percentage.label, 'The percentage must be between [0.0, 1.0].');
}

function resultType(percentage: Typed, each: DataType): DataType {
  fractionsIn(percentage);
  return percentage.type.kind === 'array' ? arrayOf(each, false) : each;
}

/** One value, or an array of them when the percentage is an array. */
function forEach(percentage: Typed, value: Sql, at: (fraction: Sql) => Sql): Sql {
  const results = fractionsIn(percentage).map((fraction) =>
    at(number(fraction && fraction < 1e-6 ? fraction.toFixed(20) : String(fraction))),
  );
  if (percentage.type.kind !== 'array') return results[0]!;
  return sql`IFF(COUNT(${value}) > 0, ${results.length ? arrayValue(results) : NULL}, NULL)::ARRAY`;
}

interface Values {
  readonly value: Sql;
  readonly type: DataType;
  readonly descending?: boolean;
  /** How many times each value counts. */
  readonly frequency?: Sql;
}

function sortedValues({ value, descending = false, frequency }: Values): Sql {
  const counted =
    frequency &&
    failIf(sql`${frequency} < 0`, 'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', 'A frequency is negative.', frequency);
  const items = counted
    ? sql`ARRAY_COMPACT(ARRAY_FLATTEN(${gathered(sql`ARRAY_REPEAT(${value}, ${counted})`)}))`
    : gathered(value);
  return descending ? sql`ARRAY_SORT(${items}, FALSE)` : sql`ARRAY_SORT(${items})`;
}

const ordered = (name: string, fraction: Sql, { value, descending }: Values): Sql => ({
  ...call(name, fraction),
  withinGroup: [{ expression: value, descending }],
});

function discrete(values: Values, fraction: Sql, lowering: Lowering): Sql {
  if (!isFramed(lowering) && !isDatetime(values.type)) return ordered('PERCENTILE_DISC', fraction, values);
  const item = fromVariant(
    sql`${sortedValues(values)}[GREATEST(CEIL(${fraction} * COUNT(${values.value})), 1) - 1]`,
    values.type,
  );
  return isFramed(lowering) ? viaArray(item, 'PERCENTILE_DISC') : item;
}

function continuous(values: Values, fraction: Sql, lowering: Lowering): Sql {
  const real = { ...values, value: isFloating(values.type) ? values.value : cast(values.value, 'FLOAT') };
  const isHalf = fraction.kind === 'number' && fraction.text === '0.5';
  if (!isFramed(lowering) && !values.frequency)
    return isHalf ? sql`MEDIAN(${real.value})` : ordered('PERCENTILE_CONT', fraction, real);
  const between = naming(sortedValues(real), 'sorted', (sorted) => {
    const place = sql`${fraction} * GREATEST(ARRAY_SIZE(${sorted}) - 1, 0)`;
    const [low, high] = [sql`${sorted}[FLOOR(${place})]::FLOAT`, sql`${sorted}[CEIL(${place})]::FLOAT`];
    return sql`IFF(${low} = ${high}, ${low}, (CEIL(${place}) - ${place}) * ${low} + (${place} - FLOOR(${place})) * ${high})`;
  });
  return values.frequency ? cast(between, 'FLOAT') : viaArray(cast(between, 'FLOAT'), 'PERCENTILE_CONT');
}

/** An interval is a whole count, which Spark cuts toward zero. */
const interpolated = (values: Values, fraction: Sql, lowering: Lowering): Sql =>
  isInterval(values.type)
    ? sql`TRUNC(${continuous(values, fraction, lowering)})::BIGINT`
    : continuous(values, fraction, lowering);

function checkWindow({ name, window }: Invocation): void {
  if (!window?.orderBy.length && !window?.frame) return;
  throw analysisError(
    'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
    `Cannot specify ORDER BY or a window frame for ${name}.`,
    {
      suggestion: 'Use percentile(value, fraction), which takes both.',
    },
  );
}

function sortKey(invocation: Invocation): TypedSort {
  const [key, extra] = invocation.withinGroup ?? [];
  if (!key || extra || invocation.distinct) {
    throw analysisError(
      'INVALID_WITHIN_GROUP_EXPRESSION',
      `${invocation.name} needs WITHIN GROUP (ORDER BY value), with one key and no DISTINCT.`,
    );
  }
  checkWindow(invocation);
  if (quantity.target(key.expression.type)) return key;
  const problem = `It requires a number or an interval, however "${key.expression.label}" has the type "${sqlName(key.expression.type)}".`;
  throw typeMismatch('UNEXPECTED_INPUT_TYPE', invocation.name, problem);
}

function inverseDistribution(help: string, isDiscrete: boolean): FunctionDefinition {
  return aggregate({
    help,
    ordered: true,
    args: { percentage: fractions },
    returns: ({ percentage }, call) => resultType(percentage, fractionalType(sortKey(call).expression.type)),
    label({ percentage }, call) {
      const { expression, descending } = sortKey(call);
      return `${callLabel(call.name, [percentage])} WITHIN GROUP (ORDER BY ${expression.label}${descending ? ' DESC' : ''})`;
    },
    sql(_, { args, call, lowering }) {
      const { expression, descending } = sortKey(call);
      const type = isInterval(expression.type) ? expression.type : DOUBLE;
      const values = {
        value: castSql(lowering.sql(expression), expression.type, type, call.settings),
        type,
        descending,
      };
      return forEach(args.percentage, values.value, (fraction) =>
        (isDiscrete ? discrete : interpolated)(values, fraction, lowering),
      );
    },
  });
}

const approximate = aggregate({
  help: 'The least value that the given share of the values does not exceed. Here it is exact.',
  args: {
    value: accepting(
      'NUMERIC, a date, a timestamp or an interval',
      (type) => isNumeric(type) || isDatetime(type) || (isInterval(type) && type.kind !== 'calendarInterval'),
      DOUBLE,
    ),
    percentage: fractions,
    accuracy: withDefault(foldable(integral), 10000),
  },
  prepare(args) {
    if ((constantNumber(args.accuracy) ?? 0) > 0) return args;
    throw typeMismatch('VALUE_OUT_OF_RANGE', args.accuracy.label, 'The accuracy must be positive.');
  },
  returns: ({ value, percentage }) => resultType(percentage, value.type),
  sql: ({ value }, { args, lowering }) =>
    noted(
      forEach(args.percentage, value, (fraction) => discrete({ value, type: args.value.type }, fraction, lowering)),
      "Spark's estimate is always one of the values. APPROX_PERCENTILE interpolates, so the exact percentile is closer to it.",
    ),
});

export const percentiles: Family = {
  median: aggregate({
    help: 'The middle value, or the mean of the two in the middle.',
    args: { value: quantity },
    prepare: (args, call) => (checkWindow(call), args),
    returns: ({ value }) => fractionalType(value.type),
    sql: ({ value }, { args, lowering }) => interpolated({ value, type: args.value.type }, number('0.5'), lowering),
  }),
  percentile: aggregate({
    help: 'The exact percentile, interpolated between values. An array of percentages gives an array.',
    args: { value: quantity, percentage: fractions, frequency: withDefault(integral, 1) },
    returns: ({ value, percentage }) => resultType(percentage, fractionalType(value.type)),
    sql({ value, frequency }, { args, lowering }) {
      const values = {
        value,
        type: args.value.type,
        frequency: constantNumber(args.frequency) === 1 ? undefined : frequency,
      };
      return forEach(args.percentage, value, (fraction) => interpolated(values, fraction, lowering));
    },
  }),
  percentile_cont: inverseDistribution('The percentile of the WITHIN GROUP key, interpolated between values.', false),
  percentile_disc: inverseDistribution('The first value of the WITHIN GROUP key that reaches the percentile.', true),
  percentile_approx: approximate,
  approx_percentile: approximate,
};
