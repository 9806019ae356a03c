import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { narrowed, roundHalfEven, roundHalfUp } from '../../casts/floats.ts';
import { castSql } from '../../casts/index.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, noted, NULL, number } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { asDecimal, boundedDecimal } from '../../types/coercion.ts';
import { decimal, DOUBLE, isFloating, isNumeric, LONG, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { requireConstant } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { usualRules } from '../operator/calculate.ts';
import { fitted } from '../operator/overflow.ts';
import { accepting, double, foldable, int, numeric, strictly, withDefault } from '../parameters.ts';

/** Beyond this many places a float's digits are all kept, or all dropped. */
const MOST_PLACES = 300;

function placesOf(scale: Typed, { name }: Invocation): number | null {
  const value = requireConstant(scale, `The scale of ${name}`);
  return value === null ? null : Number(value);
}

function roundedType(type: DataType, places: number): DataType {
  if (type.kind !== 'decimal') return type;
  const whole = type.precision - type.scale + 1;
  const scale = Math.max(Math.min(type.scale, places), 0);
  return boundedDecimal(Math.max(whole + scale, 1 - places), scale);
}

const nearestEven = (value: Sql): Sql =>
  noted(
    sql`IFF(ABS(${value} - TRUNC(${value})) = 0.5, 2 * ROUND(${value} / 2), ROUND(${value}))`,
    "Snowflake's HALF_TO_EVEN takes no floats.",
  );

function roundFloat(value: Sql, places: number, toEven: boolean): Sql {
  if (places > 0) return (toEven ? roundHalfEven : roundHalfUp)(value, Math.min(places, MOST_PLACES));
  const unit = number(`1e${Math.min(-places, MOST_PLACES)}`);
  const even = places ? sql`${nearestEven(sql`${value} / ${unit}`)} * ${unit}` : nearestEven(value);
  const rounded = toEven ? even : call('ROUND', value, places || undefined);
  return noted(sql`${rounded} + 0`, 'Adding zero turns -0.0 into the 0.0 that Spark gives.');
}

function rounding(toEven: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { expr: numeric, d: withDefault(foldable(int), 0) },
    returns: ({ expr, d }, invocation) => roundedType(expr.type, placesOf(d, invocation) ?? 0),
    nullable: true,
    sql({ expr }, { args, type, call: invocation }) {
      const places = placesOf(args.d, invocation);
      if (places === null) return cast(NULL, storageName(type));
      if (isFloating(type)) return narrowed(roundFloat(expr, places, toEven), type, invocation.settings);
      if (places >= asDecimal(args.expr.type).scale && type.kind !== 'decimal') return expr;
      const kept = Math.min(places, asDecimal(args.expr.type).scale);
      const rounded = toEven ? sql`ROUND(${expr}, ${kept}, 'HALF_TO_EVEN')` : call('ROUND', expr, kept || undefined);
      return type.kind === 'decimal' ? rounded : fitted(rounded, type, undefined, usualRules(invocation));
    },
  });
}

const decimalLike = accepting('DECIMAL', isNumeric, decimal(38, 18));

function directed(name: 'CEIL' | 'FLOOR', direction: string): FunctionDefinition {
  const help = `The number rounded ${direction}, to a whole number or to so many decimals.`;
  const whole = scalar({
    help,
    args: { expr: numeric },
    returns: ({ expr: { type } }) => (type.kind !== 'decimal' ? LONG : type.scale ? roundedType(type, 0) : type),
    nullable: true,
    label: ({ expr }, invocation) => callLabel(invocation.name === 'ceiling' ? 'ceiling' : name, [expr]),
    sql({ expr }, { args, call: { settings } }) {
      const rounded = call(name, expr);
      if (!isFloating(args.expr.type)) return rounded;
      // Spark stops at the ends of BIGINT here even in ANSI mode.
      return settings.integralOverflow
        ? castSql(rounded, DOUBLE, LONG, { ...settings, ansi: false })
        : cast(rounded, 'BIGINT');
    },
  });
  const scaled = scalar({
    help,
    args: { expr: decimalLike, scale: strictly(foldable(int)) },
    prepare({ expr, scale }, invocation) {
      if (placesOf(scale, invocation) !== null) return { expr: invocation.cast(expr, asDecimal(expr.type)), scale };
      const problem = 'The scale must not be NULL.';
      throw typeMismatch('UNEXPECTED_NULL', callLabel(invocation.name, [expr, scale]), problem);
    },
    returns: ({ expr, scale }, invocation) => roundedType(expr.type, placesOf(scale, invocation)!),
    nullable: true,
    sql: ({ expr }, { args, call: invocation }) =>
      call(name, expr, Math.min(placesOf(args.scale, invocation)!, asDecimal(args.expr.type).scale)),
  });
  return overloaded(whole, scaled);
}

const ceil = directed('CEIL', 'up');

export const roundingFunctions: Family = {
  round: rounding(false, 'The number rounded to so many decimals, with a half going away from zero.'),
  bround: rounding(true, 'The number rounded to so many decimals, with a half going to the even neighbour.'),
  ceil,
  ceiling: ceil,
  floor: directed('FLOOR', 'down'),
  rint: scalar({
    help: 'The nearest whole number as a double, with a half going to the even neighbour.',
    args: { expr: double },
    returns: DOUBLE,
    nullable: true,
    sql: ({ expr }) => nearestEven(expr),
  }),
};
