import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, lambda, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { isNested, type ArrayType, type DataType } from '../../types/data-type.ts';
import { compareNested } from '../operator/ordering.ts';
import { fromVariant } from '../stored.ts';

// Ways to work through the items of a stored ARRAY.

export const elementOf = (value: { readonly type: DataType }): DataType => (value.type as ArrayType).element;
export const holdsNulls = (value: { readonly type: DataType }): boolean => (value.type as ArrayType).containsNull;

export const transform = (items: Sql, hint: string, body: (item: Sql) => Sql): Sql =>
  call('TRANSFORM', items, lambda(hint, body));

export const filter = (items: Sql, hint: string, body: (item: Sql) => Sql): Sql =>
  call('FILTER', items, lambda(hint, body));

export const reduce = (items: Sql, start: Sql, hints: string, body: (total: Sql, item: Sql) => Sql): Sql =>
  call('REDUCE', items, start, lambda(hints, body));

export const positions = (size: Sql): Sql => sql`ARRAY_GENERATE_RANGE(0, ${size})`;

/** An array with an item for each position from 0 up to `size`. */
export function tabulate(size: Sql, body: (index: Sql) => Sql): Sql {
  return transform(positions(size), 'i', (i) => body(cast(i, 'INT')));
}

/** Names a value so that `body` can use it often, or inside a lambda. The result is a VARIANT. */
export function naming(value: Sql, hint: string, body: (value: Sql) => Sql): Sql {
  return sql`${transform(sql`ARRAY_CONSTRUCT(${value})`, hint, body)}[0]`;
}

export const lastItem = (items: Sql): Sql => sql`ARRAY_REVERSE(${items})[0]`;

/** Unlike ARRAY_CONTAINS, this is never NULL and takes two NULLs for equal, as Spark's set functions do. */
export const isAmong = (item: Sql, items: Sql): Sql => sql`ARRAY_POSITION(${item}, ${items}) IS NOT NULL`;

export function firstOfEach(items: Sql): Sql {
  return noted(
    reduce(
      items,
      sql`ARRAY_CONSTRUCT()`,
      'seen x',
      (seen, x) => sql`IFF(${isAmong(x, seen)}, ${seen}, ARRAY_APPEND(${seen}, ${x}))`,
    ),
    'Spark keeps the first of each value in its place. ARRAY_DISTINCT promises no order.',
  );
}

/** A stable sort. `goesAfter(x, y)` says whether the new item `x` belongs after `y`. Both are VARIANTs. */
export function insertionSort(items: Sql, goesAfter: (x: Sql, y: Sql) => Sql): Sql {
  return reduce(items, sql`ARRAY_CONSTRUCT()`, 'sorted x', (sorted, x) => {
    const before = filter(sorted, 'y', (y) => goesAfter(x, y));
    return sql`ARRAY_INSERT(${sorted}, ARRAY_SIZE(${before}), ${x})`;
  });
}

const NESTED_ORDER =
  'Spark compares structs field by field and arrays item by item. Snowflake does not promise that order.';

/** Compares two VARIANTs that hold values of `type`, and are not NULL. */
export function compareItems(a: Sql, operator: '<' | '>' | '<=' | '>=', b: Sql, type: DataType): Sql {
  const [left, right] = [fromVariant(a, type), fromVariant(b, type)];
  return isNested(type)
    ? { kind: 'binary', operator, left: compareNested(left, right, type), right: sql`0` }
    : { kind: 'binary', operator, left, right };
}

export function sortedItems(items: Sql, type: ArrayType, ascending: boolean, nullsFirst: boolean): Sql {
  if (!isNested(type.element)) {
    if (type.containsNull && nullsFirst === ascending) return sql`ARRAY_SORT(${items}, ${ascending}, ${nullsFirst})`;
    return ascending ? sql`ARRAY_SORT(${items})` : sql`ARRAY_SORT(${items}, FALSE)`;
  }
  const goesAfter = (x: Sql, y: Sql): Sql => {
    const inOrder = compareItems(x, ascending ? '>=' : '<=', y, type.element);
    if (!type.containsNull) return inOrder;
    const [early, late] = nullsFirst ? [sql`${y} IS NULL`, sql`${x} IS NULL`] : [sql`${x} IS NULL`, sql`${y} IS NULL`];
    return sql`CASE WHEN ${early} THEN TRUE WHEN ${late} THEN FALSE ELSE ${inOrder} END`;
  };
  return noted(insertionSort(items, goesAfter), NESTED_ORDER);
}

/** The item, not NULL, that no other beats. It is a VARIANT. */
export function bestItem(items: Sql, beats: (x: Sql, best: Sql) => Sql): Sql {
  const best = reduce(
    sql`ARRAY_COMPACT(${items})`,
    sql`ARRAY_CONSTRUCT()`,
    'best x',
    (best, x) => sql`IFF(ARRAY_SIZE(${best}) = 0 OR ${beats(x, sql`${best}[0]`)}, ARRAY_CONSTRUCT(${x}), ${best})`,
  );
  return sql`${best}[0]`;
}

export function extremeItem(items: Sql, element: DataType, name: 'MIN' | 'MAX'): Sql {
  if (!isNested(element)) return fromVariant(call(`ARRAY_${name}`, items), element);
  const best = bestItem(items, (x, other) => compareItems(x, name === 'MIN' ? '<' : '>', other, element));
  return noted(fromVariant(best, element), NESTED_ORDER);
}
