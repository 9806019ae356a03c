import { helper } from '../functions/helpers.ts';
import type { Settings } from '../session/conf.ts';
import type { Sql } from '../snowflake/ast.ts';
import { cast } from '../snowflake/build.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlHelper } from './routines.ts';

export const NAN = cast('NaN', 'FLOAT');
export const INFINITY = cast('inf', 'FLOAT');

/** The last branch is Veltkamp's split by 2^29 + 1. The one before rounds to a multiple of 2^-149. */
const toSingle = sqlHelper({
  name: 'SPARK_FLOAT',
  parameters: 'x FLOAT',
  returns: 'FLOAT',
  why: "Spark's FLOAT has 32 bits and Snowflake's has 64, so the value is rounded to the nearest that Spark can hold.",
  body: `
CASE
  WHEN ABS(x) >= '3.4028235677973366e38'::FLOAT THEN x * 'inf'::FLOAT
  WHEN x = 0 THEN x
  WHEN ABS(x) < '1.1754943508222875e-38'::FLOAT THEN (x + '9.466330862652142e-30'::FLOAT) - '9.466330862652142e-30'::FLOAT
  ELSE x * 536870913 - (x * 536870913 - x)
END`,
});

export const isSingle = (type: DataType, settings: Settings): boolean =>
  type.kind === 'float' && settings.profile.singlePrecision;

/** A result as precise as its type lets it be. */
export function narrowed(value: Sql, type: DataType, settings: Settings): Sql {
  return isSingle(type, settings) ? toSingle(value) : value;
}

/** The float nearest to a half stands for that half, which is how Spark reads it when it goes by the printed digits. */
function rounder(
  name: string,
  goesUp: (size: string, half: string, below: string) => string,
): ReturnType<typeof sqlHelper> {
  const below = 'FLOOR(ABS(x) * POWER(10, places))';
  return sqlHelper({
    name,
    parameters: 'x FLOAT, places INT',
    returns: 'FLOAT',
    why: "Spark rounds a float by the digits that it prints, so 1.005 gives 1.01. Snowflake's ROUND gives 1, since the float is a little under 1.005.",
    body: `
CASE
  WHEN ABS(x) * POWER(10, places) >= 4503599627370496 THEN x
  WHEN ${goesUp('ABS(x)', `(${below} + 0.5) / POWER(10, places)`, below)}
    THEN SIGN(x) * (${below} + 1) / POWER(10, places)
  ELSE SIGN(x) * ${below} / POWER(10, places) + 0
END`,
  });
}

/** For `places` from 0 to 300. */
export const roundHalfUp = rounder('SPARK_ROUND', (size, half) => `${size} >= ${half}`);
export const roundHalfEven = rounder(
  'SPARK_BROUND',
  (size, half, below) => `${size} > ${half}\n    OR ${size} = ${half} AND ${below} % 2 = 1`,
);

/** JavaScript, for the helpers that print floats. */
export const JAVA_NUMBER_TEXT = `
function numberText(x, single) {
  if (!isFinite(x)) return String(x);
  if (x === 0) return 1 / x < 0 ? '-0.0' : '0.0';
  let text;
  for (let decimals = 1; decimals <= 16; decimals++) {
    text = x.toExponential(decimals);
    if ((single ? Math.fround(Number(text)) : Number(text)) === x) break;
  }
  if (Math.abs(x) < 1e-3 || Math.abs(x) >= 1e7) return text.replace(/e\\+?/, 'E');
  return Number.isInteger(x) ? x + '.0' : String(Number(text));
}`;

export const floatText = helper({
  name: 'SPARK_FLOAT_TEXT',
  parameters: { X: 'FLOAT', SINGLE: 'BOOLEAN' },
  returns: 'VARCHAR',
  why: 'Spark prints a float as Java does, with every digit that it needs: 1.0, 0.1, 1.0E7. Snowflake has no such format.',
  body: `${JAVA_NUMBER_TEXT}\nreturn numberText(X, SINGLE);`,
});
