import { comparisonKeys, truth } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import type { ExpressionOf, Query } from '../parse/ast.ts';
import { hoisted, namedQuery, standsAlone } from './common-table.ts';
import { bindRow } from './expression.ts';
import { bindQuery } from './query.ts';
import { contextOf, type BoundQuery, type Scope } from './scope.ts';

export function unsupportedSubquery(suggestion: string): Error {
  return compileError('Unsupported subquery type cannot be evaluated', { code: '002031', suggestion });
}

/** Binds a query that may use the columns of `scope`. */
export function bindNested(query: Query, scope: Scope): BoundQuery & { readonly correlated: boolean } {
  const outer = { scope, references: 0 };
  // Snowflake lets no lambda use a common table.
  const commonTables = scope.lambdaParameters ? [] : scope.commonTables;
  return { ...bindQuery(query, { ...contextOf(scope), commonTables, outer }), correlated: outer.references > 0 };
}

function bindSubquery(query: Query, scope: Scope, width?: number): ReturnType<typeof bindNested> {
  const bound = bindNested(query, scope);
  if (bound.correlated && scope.lambdaParameters)
    throw unsupportedSubquery('A lambda cannot hold a correlated subquery.');
  if (bound.correlated && bound.limited)
    throw unsupportedSubquery('A correlated subquery cannot have LIMIT. Use MIN_BY, MAX_BY or a join with QUALIFY.');
  if (width !== undefined && bound.columns.length !== width) {
    throw compileError(
      `The subquery has ${bound.columns.length} columns where ${width} ${width === 1 ? 'is' : 'are'} expected.`,
      { code: '002012' },
    );
  }
  if (bound.correlated || !scope.outer || !standsAlone(scope)) return bound;
  // Under a name, it can be run first if the nesting is too deep for DuckDB.
  const table = hoisted(namedQuery('', bound, bound.columns, scope), scope).sql;
  scope.emitter.readBySubqueries.add(table);
  return { ...bound, sql: `FROM ${table}` };
}

export function bindScalarSubquery({ query }: ExpressionOf<'subquery'>, scope: Scope): Typed {
  const bound = bindSubquery(query, scope, 1);
  if (bound.correlated && !bound.singleRow) {
    throw unsupportedSubquery(
      'A correlated scalar subquery must be sure to give one row. Wrap its value in an aggregate such as MAX.',
    );
  }
  const { type } = bound.columns[0]!;
  // DuckDB has no subqueries in lambdas.
  if (scope.lambdaParameters && scope.layers) return scope.layers.add({ type, sql: `(${bound.sql})` });
  return { type, sql: `(${bound.sql})` };
}

export function bindExists({ query }: ExpressionOf<'exists'>, scope: Scope): Typed {
  return truth(`EXISTS (${bindSubquery(query, scope).sql})`);
}

export function bindQuantified(
  { value, operator, quantifier, query }: ExpressionOf<'quantified'>,
  scope: Scope,
): Typed {
  const row = bindRow(value, scope);
  const bound = bindSubquery(query, scope, row.length);
  const pairs = row.map((member, index) => comparisonKeys([member, bound.columns[index]!], scope.emitter));
  const [left, right] = [0, 1].map((side) => pairs.map((pair) => pair[side]).join(', '));
  return truth(`(${left}) ${operator} ${quantifier} (SELECT ${right} FROM (${bound.sql}))`);
}
