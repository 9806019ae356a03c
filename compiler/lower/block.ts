import type { Key } from '../analyze/keys.ts';
import type { Column } from '../analyze/typed-relation.ts';
import type { From, Query, Select, SelectItem, SortItem, Source, Sql } from '../snowflake/ast.ts';
import { binary, NULL, noted } from '../snowflake/build.ts';
import { identifier, meaningOf, UniqueNames, type Identifier } from '../snowflake/identifiers.ts';
import { sql } from '../snowflake/template.ts';
import { measure, sourcesOf } from '../snowflake/walk.ts';
import type { Span } from '../syntax/span.ts';

export interface Value {
  readonly name: string;
  readonly sql: Sql;
}

/** A SELECT that is still open: the next operator adds to it if SQL allows, and otherwise closes it as a CTE. */
export interface Block extends Pick<Select, 'where' | 'groupBy' | 'groupingSets' | 'having' | 'qualify' | 'distinct'> {
  readonly from?: From;
  readonly columns: readonly Column[];
  /** All that the next operator can reach: columns by their ids, and computed expressions by their keys. */
  readonly values: ReadonlyMap<Key, Value>;
  /** `values` itself, for as long as it is known to hold nothing computed. This spares a search of wide tables. */
  readonly holdsOnlyColumns?: Block['values'];
  /** The order of the rows. It outlives a CTE, which Snowflake's ORDER BY does not. */
  readonly order: readonly SortItem[];
  readonly limit?: number;
  readonly offset?: number;
  /** The user listed the columns, so they are not folded into `*`. */
  readonly listed?: boolean;
  /** It reads an enclosing query's columns, so it cannot move up into a CTE. */
  readonly correlated?: boolean;
  /** What to call it as a CTE. */
  readonly name: string;
  readonly span?: Span;
  /** A finished query, such as a UNION, that stands in place of all the clauses until something is added. */
  readonly finished?: { readonly query: Query; readonly names: readonly Identifier[] };
}

export const both = (first: Sql | undefined, second: Sql | undefined): Sql | undefined =>
  first && second ? conjoin(first, second) : (first ?? second);

function conjoin(first: Sql, second: Sql): Sql {
  const isChain = second.kind === 'binary' && second.operator === 'AND' && !second.note;
  return isChain ? conjoin(conjoin(first, second.left), second.right) : binary(first, 'AND', second);
}

/** Each block has one successor, which may add to its values: copying them would make a long chain quadratic. */
export const takeValues = (block: Block): Map<Key, Value> => block.values as Map<Key, Value>;

export const isLimited = (block: Block): boolean => block.limit !== undefined || block.offset !== undefined;

export function hasWindow(block: Block): boolean {
  if (block.qualify || block.order.some((key) => measure(key.expression).window)) return true;
  if (block.holdsOnlyColumns === block.values) return false;
  for (const value of block.values.values()) if (measure(value.sql).window) return true;
  return false;
}

/** Whether its rows are simply those of FROM and WHERE, so that more can be joined to them or grouped from them. */
export function isRowwise(block: Block): boolean {
  return !block.groupBy && !block.distinct && !isLimited(block) && !block.finished && !hasWindow(block);
}

export function onlyColumns(block: Block): boolean {
  if (block.holdsOnlyColumns === block.values) return true;
  for (const value of block.values.values()) if (value.sql.kind !== 'column') return false;
  return true;
}

/** The one table or CTE that the block reads, if it does nothing else. */
export function plainSource(block: Block): Source | undefined {
  const { from } = block;
  return from && from.kind !== 'join' && !block.where && isRowwise(block) && onlyColumns(block) ? from : undefined;
}

export function scan(source: Source, columns: readonly Column[], name: string): Block {
  const values = new Map<Key, Value>();
  columns.forEach((column, index) => {
    values.set(column.id, { name: column.name, sql: { kind: 'column', source, name: source.columns[index]! } });
  });
  return { from: source, columns, values, holdsOnlyColumns: values, order: [], name };
}

/** Points a block that has a plain source at another one with the same columns. */
export function repointed(block: Block, source: Source, rename = (name: Identifier) => name): Block {
  const move = (node: Sql): Sql =>
    node.kind === 'column' ? { kind: 'column', source, name: rename(node.name) } : node;
  const values = new Map<Key, Value>();
  block.values.forEach(({ name, sql: value }, key) => values.set(key, { name, sql: move(value) }));
  return {
    ...block,
    from: source,
    values,
    holdsOnlyColumns: values,
    order: block.order.map((key) => ({ ...key, expression: move(key.expression) })),
  };
}

export function columnValues(block: Block): Value[] {
  return block.columns.map(({ id, name }) => ({ name, sql: block.values.get(id)!.sql }));
}

/** A name for each value, different from the others'. A column that already has the right name keeps its spelling. */
export function spellings(values: readonly Value[], repeatsAllowed = false): Identifier[] {
  const names = new UniqueNames();
  return values.map(({ name, sql: value }) => {
    const keeps = value.kind === 'column' && meaningOf(value.name).toUpperCase() === name.toUpperCase();
    const unique = names.take(name, keeps ? value.name : identifier(name));
    return keeps && repeatsAllowed ? value.name : unique;
  });
}

function withStars(items: readonly SelectItem[], from: From | undefined): SelectItem[] {
  const folded: SelectItem[] = [];
  const sources = sourcesOf(from).filter(({ kind }) => kind !== 'stage');
  const isColumn = (item: SelectItem | undefined, source: Source, name: Identifier): boolean =>
    item?.kind === 'item' &&
    !item.alias &&
    item.expression.kind === 'column' &&
    item.expression.source === source &&
    item.expression.name === name;
  for (let at = 0; at < items.length;) {
    const source = sources.find(
      (candidate) =>
        candidate.columns.length &&
        candidate.columns.every((name, index) => isColumn(items[at + index], candidate, name)),
    );
    folded.push(source ? { kind: 'star', source } : items[at]!);
    at += source ? source.columns.length : 1;
  }
  return folded;
}

/** Writes the block out with these values as its select list. Without `names`, the items get no aliases. */
export function toSelect(
  block: Block,
  values: readonly Sql[],
  names?: readonly Identifier[],
  ordered = isLimited(block),
): Select {
  const items = values.map((expression, index): SelectItem => {
    const name = names?.[index];
    const isSame = name && expression.kind === 'column' && meaningOf(expression.name) === meaningOf(name);
    return { kind: 'item', expression, alias: isSame ? undefined : name };
  });
  if (!items.length) {
    items.push({ kind: 'item', expression: noted(NULL, 'Snowflake needs at least one column.'), alias: 'no_columns' });
  }
  const forgetsAggregation =
    block.groupBy?.length === 0 && !block.having && !values.some((value) => measure(value).aggregate);
  const { from, where, groupBy, groupingSets, qualify, distinct, span } = block;
  return {
    kind: 'select',
    distinct,
    items: block.listed || groupBy ? items : withStars(items, from),
    from,
    where,
    groupBy,
    groupingSets,
    having: forgetsAggregation
      ? noted(sql`COUNT(*) >= 0`, 'Keeps the one row of an aggregation whose results are unused.')
      : block.having,
    qualify,
    orderBy: ordered ? block.order : undefined,
    limit: isLimited(block) ? sql`${block.limit ?? null}` : undefined,
    offset: block.offset ? sql`${block.offset}` : undefined,
    span,
  };
}

/** The block as a whole query. `result` is for a person to read; `inner` and `anonymous` are for SQL around it. */
export function toQuery(
  block: Block,
  purpose: 'result' | 'inner' | 'anonymous',
): { query: Query; names: readonly Identifier[] } {
  if (block.finished) return block.finished;
  const values = columnValues(block);
  const names = spellings(values, purpose === 'result');
  const expressions = values.map((value) => value.sql);
  const query = toSelect(
    block,
    expressions,
    purpose === 'anonymous' ? undefined : names,
    purpose === 'result' || isLimited(block),
  );
  return { query, names };
}
