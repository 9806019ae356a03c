import type { TypedSort } from '../analyze/typed.ts';
import { transform } from '../functions/collection/items.ts';
import { arrayValue, fieldOf, fromVariant } from '../functions/stored.ts';
import { noted } from '../snowflake/build.ts';
import type { SortItem, Sql } from '../snowflake/ast.ts';
import { sql } from '../snowflake/template.ts';
import { isNested, type DataType } from '../types/data-type.ts';

const NULL_ORDER_NOTE =
  'Spark counts NULL as the lowest value. Snowflake counts it as the highest, unless the account says otherwise.';

/** Snowflake sorts arrays item by item, so a nested value becomes arrays, each with a flag that puts NULL first. */
function sortable(value: Sql, type: DataType, nullable: boolean): Sql {
  let key = value;
  if (type.kind === 'struct') {
    key = arrayValue(
      type.fields.map((field, index) => sortable(fieldOf(value, type, index), field.type, field.nullable)),
    );
  } else if (type.kind === 'array' && (type.containsNull || isNested(type.element))) {
    const items = transform(value, 'x', (x) => sortable(fromVariant(x, type.element), type.element, type.containsNull));
    key = noted(items, 'Spark sorts a NULL item before any other, and the fields of a struct in their order.');
  }
  return nullable ? sql`IFF(${value} IS NULL, ARRAY_CONSTRUCT(0), ARRAY_CONSTRUCT(1, ${key}))` : key;
}

function keysFor(value: Sql, type: DataType, nullable: boolean, key: Omit<TypedSort, 'expression'>): SortItem[] {
  const { descending, nullsFirst, span } = key;
  if (type.kind !== 'struct') {
    value = sortable(value, type, false);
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
