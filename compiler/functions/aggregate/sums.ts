import type { Typed } from '../../analyze/typed.ts';
import { outOfRange } from '../../casts/integers.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { boundedDecimal, MAX_PRECISION } from '../../types/coercion.ts';
import * as types from '../../types/data-type.ts';
import type { DataType, DecimalType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { aggregate } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { fitted } from '../operator/overflow.ts';
import { dayTime, either, numeric, yearMonth } from '../parameters.ts';

export const quantity = either(numeric, yearMonth, dayTime);

/** The widest interval of the same kind, or else DOUBLE. */
export function fractionalType(type: DataType): DataType {
  if (type.kind === 'yearMonthInterval') return types.YEAR_MONTH_INTERVAL;
  return type.kind === 'dayTimeInterval' ? types.DAY_TIME_INTERVAL : types.DOUBLE;
}

function sumType(type: DataType): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + 10, type.scale);
  return types.isIntegral(type) ? types.LONG : types.isInterval(type) ? type : types.DOUBLE;
}

function sum(help: string, tolerant: boolean): FunctionDefinition {
  return aggregate({
    help,
    args: { value: quantity },
    returns: ({ value }) => sumType(value.type),
    nativeDistinct: true,
    sql({ value }, { args, type, call: { settings } }) {
      const canOverflow = args.value.type.kind === 'long' || types.isInterval(type);
      return canOverflow ? fitted(sql`SUM(${value})`, type, undefined, { settings, tolerant }) : sql`SUM(${value})`;
    },
  });
}

/** AVG adds six decimals, up to twelve. A wider input keeps its rounding well clear of Spark's last digit. */
function decimalMean(value: Sql, input: DecimalType, result: DecimalType): Sql {
  const whole = input.precision - input.scale;
  const spare = input.scale <= 2 ? 0 : Math.min(6, MAX_PRECISION - 10 - whole - result.scale);
  const scale = Math.min(result.scale + Math.max(spare, 0), MAX_PRECISION - whole);
  const mean = sql`AVG(${cast(value, storageName(types.decimal(whole + scale, scale)))})`;
  return noted(cast(mean, storageName(result)), "Spark's mean of decimals has four more decimals than they have.");
}

export const meanType = ({ type }: Typed): DataType =>
  type.kind === 'decimal' ? boundedDecimal(type.precision + 4, type.scale + 4) : fractionalType(type);

function mean(help: string, tolerant: boolean): FunctionDefinition {
  return aggregate({
    help,
    args: { value: quantity },
    returns: ({ value }) => meanType(value),
    nativeDistinct: true,
    sql({ value }, { type, args }) {
      const input = args.value.type;
      if (input.kind === 'decimal') return decimalMean(value, input, type as DecimalType);
      if (types.isIntegral(input)) {
        return noted(
          sql`AVG(${value}::FLOAT)`,
          "Spark's mean is a DOUBLE. Snowflake's mean of integers has six decimals.",
        );
      }
      if (!types.isInterval(input)) return sql`AVG(${value})`;
      const rounded = sql`ROUND(AVG(${value}))`;
      return tolerant ? sql`IFF(${outOfRange(sql`SUM(${value})`, type)}, NULL, ${rounded})` : rounded;
    },
  });
}

const avg = mean('The mean of the values.', false);

export const sums: Family = {
  sum: sum('The sum of the values.', false),
  try_sum: sum('The sum of the values, or NULL if it overflows.', true),
  avg,
  mean: avg,
  try_avg: mean('The mean of the values, or NULL if their sum overflows.', true),
};
