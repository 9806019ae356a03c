import { fieldsOf } from '../../casts/nested.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, caseWhen, lambda } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import type { DataType } from '../../types/data-type.ts';
import { fromVariant } from '../stored.ts';

/** Negative, zero or positive as `a` sorts before, with or after `b` in Spark. NULL sorts first. */
function compareParts(a: Sql, b: Sql, type: DataType): Sql {
  const nulls: [Sql, Sql | number][] = [
    [sql`${a} IS NOT DISTINCT FROM ${b}`, 0],
    [sql`${a} IS NULL`, -1],
    [sql`${b} IS NULL`, 1],
  ];
  if (type.kind === 'array' || type.kind === 'struct') return caseWhen(nulls, compareNested(a, b, type));
  return caseWhen([...nulls, [sql`${a} < ${b}`, -1]], 1);
}

/** The same for two arrays or structs that are not NULL: the first part that differs decides. */
export function compareNested(a: Sql, b: Sql, type: DataType): Sql {
  if (type.kind === 'struct') {
    const [left, right] = [fieldsOf(a, type), fieldsOf(b, type)];
    const verdicts = type.fields.map(
      (field, index) => sql`NULLIF(${compareParts(left[index]!, right[index]!, field.type)}, 0)`,
    );
    return verdicts.length ? call('COALESCE', ...verdicts, 0) : sql`0`;
  }
  if (type.kind !== 'array') return compareParts(a, b, type);
  const item = (items: Sql, index: Sql): Sql => fromVariant(sql`${items}[${index}::INT]`, type.element);
  const verdict = lambda('i', (i) => compareParts(item(a, i), item(b, i), type.element));
  const verdicts = sql`TRANSFORM(ARRAY_GENERATE_RANGE(0, LEAST(ARRAY_SIZE(${a}), ARRAY_SIZE(${b}))), ${verdict})`;
  return sql`COALESCE(FILTER(${verdicts}, v -> v::INT <> 0)[0]::INT, ARRAY_SIZE(${a}) - ARRAY_SIZE(${b}))`;
}
