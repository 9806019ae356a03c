import { JAVA_NUMBER_TEXT } from '../../casts/floats.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { childrenOf } from '../../snowflake/walk.ts';
import { helper } from '../helpers.ts';

/** JavaScript that defines `withJavaNumbers(json)`, for the text that TO_JSON gives. */
export const JAVA_NUMBERS_IN_JSON = String.raw`${JAVA_NUMBER_TEXT}
const jsonNumber = (x, single) => (isFinite(x) ? numberText(x, single) : '"' + x + '"');
const withJavaNumbers = (json) =>
  json.replace(/"(?:[^"\\]|\\.)*"|(-?[\d.]+e[+-]\d+|NaN|-?Infinity)/g, (all, x) => (x ? jsonNumber(Number(x)) : all));`;

const respelled = helper({
  name: 'SPARK_VARIANT_TEXT',
  parameters: { JSON_TEXT: 'VARCHAR' },
  returns: 'VARCHAR',
  why: 'Snowflake prints a float in a VARIANT as 1.000000000000000e+10, where Spark prints 1.0E10.',
  body: `${JAVA_NUMBERS_IN_JSON}\nreturn withJavaNumbers(JSON_TEXT);`,
});

/** False when the variant is plainly made of constants, none of which is a float. */
function mayHoldDoubles(variant: Sql): boolean {
  if (variant.kind === 'string') return /\d[eE]|[\d.]{38}/.test(variant.value);
  if (variant.kind === 'index') return mayHoldDoubles(variant.operand);
  if (variant.kind === 'number') return /e/i.test(variant.text);
  if (variant.kind === 'keyword') return false;
  const isBuilt =
    variant.kind === 'cast'
      ? variant.type !== 'FLOAT'
      : variant.kind === 'call' && /^(PARSE_JSON|(ARRAY|OBJECT)_CONSTRUCT)/.test(variant.name);
  return !isBuilt || childrenOf(variant).some(mayHoldDoubles);
}

const usesLambdaParameter = (node: Sql): boolean =>
  node.kind === 'parameter' || (node.kind !== 'lambda' && childrenOf(node).some(usesLambdaParameter));

/** A lambda may not call JavaScript, so there a float is printed as Snowflake prints it. */
const needsRespelling = (variant: Sql): boolean => mayHoldDoubles(variant) && !usesLambdaParameter(variant);

export function variantJson(variant: Sql): Sql {
  const json = call('TO_JSON', variant);
  return needsRespelling(variant) ? respelled(json) : json;
}

/** The cast to STRING: a string loses its quotes, and JSON null is NULL. */
export function variantText(variant: Sql): Sql {
  const plain = cast(variant, 'VARCHAR');
  if (!needsRespelling(variant)) return plain;
  return sql`IFF(TYPEOF(${variant}) IN ('DOUBLE', 'ARRAY', 'OBJECT'), TRIM(${variantJson(variant)}, '"'), ${plain})`;
}
