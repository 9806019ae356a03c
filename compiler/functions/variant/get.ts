import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel, computed } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { canCast, castTo } from '../../casts/index.ts';
import { schemaOf } from '../../formats/schema-text.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { SparkflakeError } from '../../syntax/errors.ts';
import { VARIANT } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { constantText } from '../constants.ts';
import { rewrite } from '../define.ts';
import type { FunctionDefinition } from '../definition.ts';
import { anything, optional, strictly, text, variant } from '../parameters.ts';

const STEP = String.raw`\.[^.[]+|\[\d+\]|\['[^']*'\]|\["[^"]*"\]`;
const INVALID_PATH = "is not a path such as $.a[0]['b c'].";

function followConstant(value: Sql, path: string): Sql {
  const steps = path.match(new RegExp(STEP, 'g')) ?? [];
  if (path !== `$${steps.join('')}`) {
    throw new SparkflakeError('runtime', `\`${path}\` ${INVALID_PATH}`, { code: 'INVALID_VARIANT_GET_PATH' });
  }
  const keys = steps.map((step) =>
    step[0] === '.' ? step.slice(1) : /\d/.test(step[1]!) ? BigInt(step.slice(1, -1)) : step.slice(2, -2),
  );
  return keys.reduce<Sql>((container, key) => sql`${container}[${key}]`, value);
}

function followComputed(value: Sql, path: Sql): Sql {
  const found = sql`REDUCE(REGEXP_SUBSTR_ALL(${path}, ${STEP}), ${value}, (part, step) -> CASE
    WHEN STARTSWITH(step::VARCHAR, '.') THEN part[SUBSTR(step::VARCHAR, 2)]
    WHEN REGEXP_LIKE(step::VARCHAR, '\[\d+\]') THEN part[TRIM(step::VARCHAR, '[]')::INT]
    ELSE part[SUBSTR(step::VARCHAR, 3, LENGTH(step::VARCHAR) - 4)] END)`;
  const stepwise = noted(found, "GET_PATH has its own syntax for paths, so Spark's is followed a step at a time.");
  return failIf(
    sql`NOT REGEXP_LIKE(${path}, ${`\\$(${STEP})*`})`,
    'INVALID_VARIANT_GET_PATH',
    sql`${path} || ${` ${INVALID_PATH}`}`,
    stepwise,
  );
}

function extracted(value: Typed, path: Typed): Typed {
  const written = constantText(path);
  return computed('variant_get', [value, path], {
    type: VARIANT,
    nullable: true,
    emit: (lowering) =>
      written === undefined
        ? followComputed(lowering.sql(value), lowering.sql(path))
        : followConstant(lowering.sql(value), written),
  });
}

export function variantGet(mode: 'explicit' | 'try', help: string): FunctionDefinition {
  return rewrite({
    help,
    since: 4,
    args: { value: variant, path: strictly(text), type: optional(anything) },
    label: ({ value, path }, call) => callLabel(call.name, [value, path]),
    to({ value, path, type }, call) {
      const target = type ? schemaOf(type) : VARIANT;
      if (canCast(VARIANT, target)) return castTo(extracted(value, path), target, call.settings, mode);
      throw typeMismatch(
        'CAST_WITHOUT_SUGGESTION',
        callLabel(call.name, [value, path]),
        `cannot cast "VARIANT" to "${sqlName(target)}".`,
      );
    },
  });
}
