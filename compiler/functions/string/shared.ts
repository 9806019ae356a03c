import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted, type Operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { SparkflakeError } from '../../syntax/errors.ts';
import { STRING } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import type { Invocation } from '../definition.ts';
import { bytes, either, text } from '../parameters.ts';

export const textOrBytes = either(text, bytes);

export const isBinary = (value: Typed): boolean => value.type.kind === 'binary';

/** Spark works on bytes only when every argument is binary. Otherwise they all become text. */
export function sameKind(values: readonly Typed[], call: Invocation): Typed[] {
  return values.every(isBinary) ? [...values] : values.map((value) => call.cast(value, STRING));
}

export function notNegative(count: Sql, typed: Typed): Sql {
  if ((constantNumber(typed) ?? -1) >= 0) return count;
  return noted(sql`GREATEST(${count}, 0)`, 'Spark takes a negative count for 0.');
}

/** `value`, or NULL when one of the arguments is. Arguments that cannot be NULL are not tested. */
export function unlessNull(value: Operand, ...args: (readonly [Sql, Typed])[]): Sql {
  return args.reduceRight<Sql>(
    (result, [lowered, typed]) => (typed.nullable ? sql`NVL2(${lowered}, ${result}, NULL)` : result),
    sql`${value}`,
  );
}

/** A constant argument that makes Spark fail once it runs the query. */
export function badConstant(code: string, message: string, suggestion?: string): SparkflakeError {
  return new SparkflakeError('runtime', message, { code, suggestion });
}
