import type { Span } from '../../compiler/syntax/span.ts';
import { didYouMean, displayName, type Catalog, type Home } from '../catalog/catalog.ts';
import type { View } from '../catalog/objects.ts';
import type { Emitter } from '../emit/emitter.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import type { Expression } from '../parse/ast.ts';
import type { Field, SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';
import type { Grouping } from './grouping.ts';
import type { Layers } from './layers.ts';

/** Every DuckDB column has a name of its own in the statement, so `sql` needs no qualifier at any depth. */
export interface Column extends Typed {
  readonly name: string;
  readonly qualifier: readonly string[];
  /** `merged`: replaced by USING, so found only with a qualifier. `pseudo`: found by name, but not part of `*`. */
  readonly hidden?: 'merged' | 'pseudo';
}

/** `sql` can follow FROM. */
export interface Relation {
  readonly sql: string;
  readonly columns: readonly Column[];
  readonly singleRow?: boolean;
}

/** `sql` is a whole query, which selects exactly `columns`. */
export interface BoundQuery extends Relation {
  readonly limited?: boolean;
}

export interface Rows {
  readonly columns: readonly Field[];
  readonly rows: readonly (readonly Nullable[])[];
}

export interface BoundTable {
  readonly name: string;
  readonly sql: string;
  readonly columns: readonly Column[];
  /** The `name AS (…)` that defines it, unless the emitter has it. Empty inside its own recursive part. */
  readonly definition?: string;
}

/** What binding needs from the session. */
export interface Surroundings {
  readonly catalog: Catalog;
  readonly variables: ReadonlyMap<string, Typed>;
  /** The views that this statement has bound already. */
  readonly views: Map<View, BoundTable>;
  /** Runs a query while binding, for a constant or the columns of a PIVOT. */
  evaluate(query: BoundQuery, emitter: Emitter): Rows['rows'];
  resultOf(queryId: string): Rows | undefined;
}

/** The way from a subquery to the query round it. */
export interface Outer {
  readonly scope: Scope;
  references: number;
}

export interface Context {
  readonly emitter: Emitter;
  readonly session: Surroundings;
  readonly home: Home;
  readonly commonTables: readonly BoundTable[];
  /** The parameters of a SQL function. */
  readonly parameters?: ReadonlyMap<string, Typed>;
  readonly outer?: Outer;
  /** Inside a view or function: where the statement uses it, and what is being expanded. */
  readonly expanding?: { readonly site: Span; readonly objects: readonly object[] };
}

export interface Aliases {
  /** What a select-list alias stands for in `scope`. */
  bind(name: string, scope: Scope): Typed | undefined;
  /** Its expression, and the aliases which that can use. */
  expand(name: string): { readonly value: Expression; readonly aliases: Aliases } | undefined;
}

export interface Scope extends Context {
  readonly columns: readonly Column[];
  /** For errors: 'WHERE clause'. */
  readonly clause: string;
  readonly aliases?: Aliases;
  /** ORDER BY prefers an alias to a column of the same name. */
  readonly aliasesFirst?: boolean;
  /** Present after GROUP BY, where only keys and aggregates have values. */
  readonly grouping?: Grouping;
  /** Present where window functions are allowed, and counts them. */
  readonly windows?: { count: number };
  /** Where to compute something once for each row. */
  readonly layers?: Layers;
  readonly lambdaParameters?: ReadonlyMap<string, Typed>;
  /** In the arguments of a higher-order function: how many lambdas enclose the expression. */
  readonly lambdas?: number;
  /** Whether a column may be followed by `(+)`. */
  readonly allowsPlus?: boolean;
  /** CONNECT BY computes some expressions while it walks the tree. */
  readonly precomputed?: ReadonlyMap<Expression, Typed>;
}

/** Drops what belongs to one SELECT, to start another inside it. */
export function contextOf({ emitter, session, home, commonTables, parameters, outer, expanding }: Context): Context {
  return { emitter, session, home, commonTables, parameters, outer, expanding };
}

export function scopeOf(context: Context, columns: readonly Column[], clause: string): Scope {
  return { ...contextOf(context), columns, clause };
}

export function newColumn(name: string, type: SqlType, emitter: Emitter, notNull?: boolean): Column {
  return { name, type, notNull, qualifier: [], sql: emitter.freshName() };
}

export function sqlList(values: readonly { readonly sql: string }[]): string {
  return values.map(({ sql }) => sql).join(', ');
}

/** `a AS c1, b AS c2`. */
export function selectList(
  values: readonly { readonly sql: string }[],
  columns: readonly { readonly sql: string }[],
): string {
  return values.map(({ sql }, index) => `${sql} AS ${columns[index]!.sql}`).join(', ');
}

export function asRelation({ sql, columns, singleRow }: BoundQuery): Relation {
  return { sql: `(${sql})`, columns, singleRow };
}

export function isQualifiedBy(column: Column, qualifier: readonly string[]): boolean {
  return qualifier.every((part, index) => column.qualifier.at(index - qualifier.length) === part);
}

export function findColumn(columns: readonly Column[], parts: readonly string[]): Column | undefined {
  const [name, qualifier] = [parts.at(-1), parts.slice(0, -1)];
  const matches = columns.filter(
    (column) =>
      column.name === name && (qualifier.length > 0 ? isQualifiedBy(column, qualifier) : column.hidden !== 'merged'),
  );
  if (matches.length > 1) throw compileError(`ambiguous column name '${displayName(name!)}'`, { code: '002028' });
  return matches[0];
}

export function invalidIdentifier(parts: readonly string[], columns: readonly { readonly name: string }[]): Error {
  const names = columns.map(({ name }) => name);
  const hint = names.includes(parts.at(-1)!) ? {} : didYouMean(parts.at(-1)!, names);
  return compileError(`invalid identifier '${displayName(...parts)}'`, { code: '000904', ...hint });
}

export function requireColumn(columns: readonly Column[], parts: readonly string[]): Column {
  const column = findColumn(columns, parts);
  if (!column) throw invalidIdentifier(parts, columns);
  return column;
}
