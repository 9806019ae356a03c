import { callLabel } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { INFINITY, NAN } from '../../casts/floats.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { DOUBLE } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { unwidened } from '../operator/operands.ts';
import { double } from '../parameters.ts';

/** An argument of a function that takes a double. */
interface Real {
  readonly float: Sql;
  /** For a Snowflake function that takes any number and gives a FLOAT. */
  readonly plain: Sql;
  /** Its value, when it is a constant. */
  readonly known?: number;
}

const realOf = (typed: Typed, float: Sql): Real => ({
  float,
  plain: unwidened(typed, float) ?? float,
  known: constantNumber(typed),
});

/** Spark names these columns in capitals, unless it knows the function by more than one name. */
const KEEP_THEIR_CASE = new Set(['ln', 'pow']);
const labelOf = ({ name }: Invocation, ...args: Typed[]): string =>
  callLabel(KEEP_THEIR_CASE.has(name) ? name : name.toUpperCase(), args);

function unary(help: string, lower: string | ((x: Real) => Sql)): FunctionDefinition {
  return scalar({
    help,
    args: { expr: double },
    returns: DOUBLE,
    nullable: true,
    label: ({ expr }, invocation) => labelOf(invocation, expr),
    sql({ expr }, { args }) {
      const x = realOf(args.expr, expr);
      return typeof lower === 'string' ? call(lower, x.plain) : lower(x);
    },
  });
}

function binary(help: string, lower: (x: Real, y: Real) => Sql, nullable?: true): FunctionDefinition {
  return scalar({
    help,
    args: { expr1: double, expr2: double },
    returns: DOUBLE,
    nullable,
    label: ({ expr1, expr2 }, invocation) => labelOf(invocation, expr1, expr2),
    sql: ({ expr1, expr2 }, { args }) => lower(realOf(args.expr1, expr1), realOf(args.expr2, expr2)),
  });
}

function constant(help: string, value: Sql): FunctionDefinition {
  return scalar({ help, args: {}, returns: DOUBLE, label: (_, invocation) => labelOf(invocation), sql: () => value });
}

const nanWhen = (outside: Sql, x: Real): Sql =>
  noted(
    sql`IFF(${outside}, ${NAN}, ${x.plain})`,
    "Spark gives NaN outside the function's domain, where Snowflake would fail.",
  );

function within(x: Real, low: number, high = Infinity): Sql {
  if (x.known !== undefined && x.known >= low && x.known <= high) return x.plain;
  return nanWhen(high === Infinity ? sql`${x.plain} < ${low}` : sql`ABS(${x.plain}) > ${high}`, x);
}

function positive({ plain, known }: Real): Sql {
  const note = 'Spark gives NULL for the logarithm of zero or less, where Snowflake would fail.';
  return (known ?? 0) > 0 ? plain : noted(sql`IFF(${plain} > 0, ${plain}, NULL)`, note);
}

function logarithm(base: Real, x: Real): Sql {
  if (base.known !== undefined && base.known !== 1) return sql`LOG(${positive(base)}, ${positive(x)})`;
  // Snowflake refuses the base 1, where Spark divides by zero as Java does.
  return sql`IFF(${base.plain} = 1, LN(${positive(x)}) * ${INFINITY}, LOG(NULLIF(${positive(base)}, 1), ${positive(x)}))`;
}

const NEAR_ZERO = 'Near zero the plain formula loses digits, so its rounding error is divided out.';

function log1p({ float: x }: Real): Sql {
  const plain = sql`LN(IFF(${x} > -1, 1 + ${x}, NULL))`;
  return noted(sql`IFF(ABS(${x}) < 0.5, NVL(${plain} * ${x} / NULLIF((1 + ${x}) - 1, 0), ${x}), ${plain})`, NEAR_ZERO);
}

function expm1({ float: x }: Real): Sql {
  const small = sql`IFF(ABS(${x}) < 0.5, ${x}, NULL)`;
  const corrected = sql`NVL((EXP(${x}) - 1) * ${x} / NULLIF(LN(EXP(${small})), 0), ${x})`;
  return noted(sql`IFF(ABS(${x}) < 0.5, ${corrected}, EXP(${x}) - 1)`, NEAR_ZERO);
}

function realPower(x: Real, y: Real): Sql {
  if (Number.isInteger(y.known) || (x.known ?? -1) >= 0) return sql`POWER(${x.plain}, ${y.plain})`;
  const negative = sql`${x.plain} < 0 AND ${x.plain} > ${cast('-inf', 'FLOAT')}`;
  const outside = y.known === undefined ? sql`${negative} AND ${y.plain} <> TRUNC(${y.plain})` : negative;
  return sql`POWER(${nanWhen(outside, x)}, ${y.plain})`;
}

function power(x: Real, y: Real): Sql {
  const isFinite = y.known === undefined ? y.plain !== y.float : Number.isFinite(y.known);
  if (isFinite || Math.abs(x.known ?? 1) !== 1) return realPower(x, y);
  return noted(
    sql`IFF(ABS(${x.plain}) = 1 AND ABS(${y.plain}) >= ${INFINITY}, ${NAN}, ${realPower(x, y)})`,
    'Spark gives NaN for 1 to the power of infinity or NaN.',
  );
}

function hypot(x: Real, y: Real): Sql {
  if (x.plain !== x.float && y.plain !== y.float) return sql`SQRT(SQUARE(${x.plain}) + SQUARE(${y.plain}))`;
  const larger = sql`GREATEST(ABS(${x.float}), ABS(${y.float}))`;
  const unit = noted(
    sql`POWER(2, CASE WHEN ${larger} > POWER(2, 500) THEN 600 WHEN ${larger} < POWER(2, -500) THEN -600 ELSE 0 END)`,
    'Very large and very small sides are scaled first, so that their squares stay within the range of a float.',
  );
  const length = sql`${unit} * SQRT(SQUARE(${x.float} / ${unit}) + SQUARE(${y.float} / ${unit}))`;
  return sql`IFF(${larger} IS NOT NULL AND ${INFINITY} IN (ABS(${x.float}), ABS(${y.float})), ${INFINITY}, ${length})`;
}

function cosecant({ plain, known }: Real): Sql {
  return known ? sql`1 / SIN(${plain})` : sql`IFF(${plain} = 0, COT(${plain}), 1 / NULLIF(SIN(${plain}), 0))`;
}

const LOG_HELP = 'The natural logarithm, or with two arguments the logarithm to a base. NULL for zero or less.';
const pow = binary('The first number raised to the power of the second.', power);

export const realFunctions: Family = {
  e: constant("Euler's number.", sql`EXP(1)`),
  pi: constant('The number pi.', sql`PI()`),
  sqrt: unary('The square root. NaN for a negative number.', (x) => sql`SQRT(${within(x, 0)})`),
  cbrt: unary('The cube root.', 'CBRT'),
  exp: unary('e raised to the power of the number.', 'EXP'),
  expm1: unary('exp(x) - 1, precise near zero.', expm1),
  pow,
  power: pow,
  hypot: binary('The length of the hypotenuse of a right triangle with these sides.', hypot),
  ln: unary('The natural logarithm. NULL for zero or less.', (x) => sql`LN(${positive(x)})`),
  log: overloaded(
    scalar({
      help: LOG_HELP,
      args: { expr: double },
      returns: DOUBLE,
      nullable: true,
      label: ({ expr }) => `LOG(E(), ${expr.label})`,
      sql: ({ expr }, { args }) => sql`LN(${positive(realOf(args.expr, expr))})`,
    }),
    binary(LOG_HELP, logarithm, true),
  ),
  log2: unary('The logarithm to base 2. NULL for zero or less.', (x) => sql`LOG(2, ${positive(x)})`),
  log10: unary('The logarithm to base 10. NULL for zero or less.', (x) => sql`LOG(10, ${positive(x)})`),
  log1p: unary('ln(1 + x), precise near zero.', log1p),
  sin: unary('The sine of an angle in radians.', 'SIN'),
  cos: unary('The cosine of an angle in radians.', 'COS'),
  tan: unary('The tangent of an angle in radians.', 'TAN'),
  cot: unary('The cotangent of an angle in radians.', 'COT'),
  sec: unary('The secant of an angle in radians.', (x) => sql`1 / COS(${x.plain})`),
  csc: unary('The cosecant of an angle in radians.', cosecant),
  asin: unary('The angle in radians that has this sine.', (x) => sql`ASIN(${within(x, -1, 1)})`),
  acos: unary('The angle in radians that has this cosine.', (x) => sql`ACOS(${within(x, -1, 1)})`),
  atan: unary('The angle in radians that has this tangent.', 'ATAN'),
  atan2: binary('The angle in radians of the point with this y and x.', (y, x) => sql`ATAN2(${y.plain}, ${x.plain})`),
  sinh: unary('The hyperbolic sine.', 'SINH'),
  cosh: unary('The hyperbolic cosine.', 'COSH'),
  tanh: unary('The hyperbolic tangent.', 'TANH'),
  asinh: unary('The inverse hyperbolic sine.', 'ASINH'),
  acosh: unary('The inverse hyperbolic cosine.', (x) => sql`ACOSH(${within(x, 1)})`),
  atanh: unary('The inverse hyperbolic tangent.', (x) => sql`ATANH(${within(x, -1, 1)})`),
  degrees: unary('An angle in radians as degrees.', 'DEGREES'),
  radians: unary('An angle in degrees as radians.', 'RADIANS'),
};
