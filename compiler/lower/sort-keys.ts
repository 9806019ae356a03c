import type { TypedSort } from '../analyze/typed.ts';
import { fieldOf } from '../functions/stored.ts';
import type { SortItem, Sql } from '../snowflake/ast.ts';
import { sql } from '../snowflake/template.ts';
import type { DataType } from '../types/data-type.ts';

const NULL_ORDER_NOTE =
  'Spark counts NULL as the lowest value. Snowflake counts it as the highest, unless the account says otherwise.';

function keysFor(value: Sql, type: DataType, nullable: boolean, key: Omit<TypedSort, 'expression'>): SortItem[] {
  const { descending, nullsFirst, span } = key;
  if (type.kind !== 'struct') {
    const note = nullsFirst === descending ? undefined : NULL_ORDER_NOTE;
    return [
      nullable ? { expression: value, descending, nullsFirst, span, note } : { expression: value, descending, span },
    ];
  }
  // An OBJECT has no field order, so a struct sorts by its fields one after another.
  const inner = { descending, nullsFirst: !descending, span };
  const fields = type.fields.flatMap((field, index) =>
    keysFor(fieldOf(value, type, index), field.type, field.nullable || nullable, inner),
  );
  return nullable ? [{ expression: sql`${value} IS NULL`, descending: nullsFirst }, ...fields] : fields;
}

export function sortItems(value: Sql, key: TypedSort): SortItem[] {
  return keysFor(value, key.expression.type, key.expression.nullable, key);
}
