import type { Value } from '../plan/expression.ts';
import type { Over, SortItem, Sql } from '../snowflake/ast.ts';
import type { Span } from '../syntax/span.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { TypedRelation } from './typed-relation.ts';

/** What an expression holds anywhere inside it, as bits. */
export const Has = {
  column: 1,
  outerColumn: 2,
  variable: 4,
  aggregate: 8,
  window: 16,
  /** A window function that has no OVER yet. */
  bareWindowFunction: 32,
  generator: 64,
  subquery: 128,
  volatile: 256,
  lambda: 512,
} as const;

interface Common {
  readonly type: DataType;
  readonly nullable: boolean;
  /** Spark's text for it, which names a column that has no alias. */
  readonly label: string;
  readonly has: number;
  readonly span?: Span;
  /** The name it keeps as a column or a struct field: that of an alias, a column or a field. */
  readonly name?: string;
}

/** What a function's lowering may ask of the compiler. */
export interface Lowering {
  sql(expression: Typed): Sql;
  /** Lowers a lambda's body with these expressions for its parameters. */
  apply(lambda: TypedLambda, ...args: Sql[]): Sql;
  order(keys: readonly TypedSort[]): SortItem[];
  /** For an aggregate: how its rows are sorted, when the DataFrame was. */
  readonly inputOrder: readonly SortItem[];
  /** For an aggregate with `handlesFilter`: its FILTER condition. */
  readonly filter?: Sql;
  /** The window, when the function has one. It is added afterwards to each aggregate or window call that lacks one. */
  readonly over?: Over;
}

export interface TypedLiteral extends Common {
  readonly kind: 'literal';
  readonly value: Value;
}

export interface TypedColumn extends Common {
  readonly kind: 'column';
  readonly id: number;
}

export interface TypedVariable extends Common {
  readonly kind: 'variable';
  /** Unique among the lambdas around it, and the same in equal lambdas. */
  readonly slot: number;
}

/** Its type is that of its body. */
export interface TypedLambda extends Common {
  readonly kind: 'lambda';
  readonly parameters: readonly TypedVariable[];
  readonly body: Typed;
}

export interface TypedSort {
  readonly expression: Typed;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  readonly span?: Span;
}

export interface TypedCall extends Common {
  readonly kind: 'call';
  readonly role: 'scalar' | 'aggregate' | 'window';
  /** With the type and the arguments, this decides whether two calls are the same. */
  readonly function: string;
  /** Every expression that `emit` lowers must be, or be built from, one of these. */
  readonly args: readonly Typed[];
  readonly emit: (lowering: Lowering) => Sql;
  /** `native`: DISTINCT goes on Snowflake's own aggregate. `rows`: repeated rows are filtered out before it. */
  readonly distinct?: 'native' | 'rows';
  readonly filter?: Typed;
  /** Otherwise FILTER works by turning the arguments of the rows that it drops into NULL. */
  readonly handlesFilter?: boolean;
  readonly isUdfResult?: boolean;
}

export interface TypedBound {
  readonly kind: 'unboundedPreceding' | 'preceding' | 'currentRow' | 'following' | 'unboundedFollowing';
  readonly offset?: Typed;
}

export interface TypedWindowSpec {
  readonly partitionBy: readonly Typed[];
  readonly orderBy: readonly TypedSort[];
  /** Absent when the user wrote none. */
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: TypedBound; readonly end: TypedBound };
}

export interface TypedWindow extends Common {
  readonly kind: 'window';
  readonly function: Typed;
  readonly spec: TypedWindowSpec;
}

export interface TypedSubquery extends Common {
  readonly kind: 'subquery';
  readonly mode: 'scalar' | 'exists' | 'in';
  readonly query: TypedRelation;
  readonly values: readonly Typed[];
  /** The columns of enclosing queries that it reads. */
  readonly correlated: readonly Typed[];
}

/** One row of FLATTEN. */
export interface FlatRow {
  readonly key: Sql;
  readonly index: Sql;
  readonly value: Sql;
}

export interface Expansion {
  /** The ARRAY or OBJECT to FLATTEN. Absent when each input row gives exactly one row. */
  readonly over?: Sql;
  readonly columns: (row: FlatRow) => readonly Sql[];
}

export interface TypedGenerator extends Common {
  readonly kind: 'generator';
  readonly args: readonly Typed[];
  readonly fields: readonly Field[];
  readonly outer: boolean;
  readonly expand: (lowering: Lowering) => Expansion;
}

/** An expression whose names are resolved and whose type is known. */
export type Typed =
  TypedLiteral | TypedColumn | TypedVariable | TypedLambda | TypedCall | TypedWindow | TypedSubquery | TypedGenerator;

export function flagsOf(parts: readonly Typed[]): number {
  let flags = 0;
  for (const part of parts) flags |= part.has;
  return flags;
}

/** Whether it has one value for all rows, as Spark asks of a format or a schema. */
export function isFoldable(expression: Typed): boolean {
  return expression.has === 0;
}

/** The arguments of a windowed call, the keys of its window, and so on: the expressions evaluated for it. */
export function partsOf(expression: Typed): readonly Typed[] {
  switch (expression.kind) {
    case 'literal':
    case 'column':
    case 'variable':
      return [];
    case 'lambda':
      return [expression.body];
    case 'call':
      return expression.filter ? [...expression.args, expression.filter] : expression.args;
    case 'generator':
      return expression.args;
    case 'subquery':
      return [...expression.values, ...expression.correlated];
    case 'window': {
      const { partitionBy, orderBy } = expression.spec;
      return [...windowInputs(expression.function), ...partitionBy, ...orderBy.map((key) => key.expression)];
    }
  }
}

/** A windowed function may be arithmetic on several aggregates; its inputs are what those read. */
function windowInputs(expression: Typed): readonly Typed[] {
  if (expression.kind === 'lambda') return windowInputs(expression.body).filter(({ has }) => !(has & Has.variable));
  if (expression.kind !== 'call') return [expression];
  return expression.role === 'scalar' ? expression.args.flatMap(windowInputs) : partsOf(expression);
}

/** Visits each part once, outermost first. `visit` returns false to skip what is inside. */
export function visitParts(roots: readonly Typed[], visit: (part: Typed) => boolean): void {
  const seen = new Set<Typed>();
  const walk = (part: Typed): void => {
    if (seen.has(part)) return;
    seen.add(part);
    if (visit(part)) partsOf(part).forEach(walk);
  };
  roots.forEach(walk);
}
