import { displayName } from '../catalog/catalog.ts';
import { draw } from '../catalog/objects.ts';
import { columnsIn } from '../emit/emitter.ts';
import { matchesPattern } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import type { ExpressionOf, Star } from '../parse/ast.ts';
import { numberType } from '../types/sql-type.ts';
import { findColumn, invalidIdentifier, isQualifiedBy, type Column, type Scope } from './scope.ts';

/** A column of the FROM clause as `scope` sees it. */
export function valueOf(column: Column, scope: Scope): Typed {
  return scope.grouping
    ? scope.grouping.column(column)
    : { type: column.type, sql: column.sql, notNull: column.notNull };
}

function lookUp(parts: readonly string[], scope: Scope): Typed | undefined {
  const name = parts.length === 1 ? parts[0]! : '';
  const nearest =
    scope.lambdaParameters?.get(name) ?? (scope.aliasesFirst ? scope.aliases?.bind(name, scope) : undefined);
  if (nearest) return nearest;
  const column = findColumn(scope.columns, parts);
  const own = column ? valueOf(column, scope) : scope.aliases?.bind(name, scope);
  if (own || !scope.outer) return own;
  const inherited = lookUp(parts, scope.outer.scope);
  if (!inherited || inherited.constant) return inherited;
  scope.outer.references++;
  for (const name of columnsIn(inherited.sql)) scope.emitter.outerColumns.add(name);
  // DuckDB cannot see an outer query's columns in a call that has a lambda.
  return scope.lambdas !== undefined && scope.layers ? scope.layers.add(inherited) : inherited;
}

function nextValue({ parts, span }: ExpressionOf<'column'>, { session, home, emitter }: Scope): Typed | undefined {
  if (parts.length < 2 || parts.at(-1) !== 'NEXTVAL') return undefined;
  const sequence = session.catalog.find(
    { parts: parts.slice(0, -1), span },
    ({ sequences }, name) => sequences.get(name),
    home,
  );
  return sequence && emitter.host([], numberType(19), () => draw(sequence.item.counter), true);
}

export function bindName(node: ExpressionOf<'column'>, scope: Scope): Typed {
  if (node.padded && !scope.allowsPlus) throw compileError('(+) is allowed only in the WHERE clause of a SELECT.');
  const parameter = node.parts.length === 1 ? scope.parameters?.get(node.parts[0]!) : undefined;
  const isShadowed = scope.lambdaParameters?.has(node.parts[0]!);
  const value = (isShadowed ? undefined : parameter) ?? lookUp(node.parts, scope) ?? nextValue(node, scope);
  if (!value) throw invalidIdentifier(node.parts, scope.columns);
  return value;
}

function visibleColumns(qualifier: readonly string[], scope: Scope): Column[] {
  return scope.columns.filter((column) => (qualifier.length > 0 ? isQualifiedBy(column, qualifier) : !column.hidden));
}

export function columnAt({ qualifier, index }: ExpressionOf<'position'>, scope: Scope): Column {
  const column = visibleColumns(qualifier, scope)[index - 1];
  if (!column) throw invalidIdentifier([...qualifier, `$${index}`], []);
  return column;
}

/** The columns of `*`, before any REPLACE or RENAME. */
export function starColumns({ qualifier, ilike, exclude, replace, rename }: Star, scope: Scope): Column[] {
  const all = visibleColumns(qualifier, scope);
  if (all.length === 0 && qualifier.length > 0) {
    throw compileError(`Object '${displayName(...qualifier)}' does not exist or not authorized.`, { code: '002003' });
  }
  const kept = all.filter(
    ({ name }) => !exclude.includes(name) && (ilike === undefined || matchesPattern(name, ilike)),
  );
  const absent = (names: readonly string[], among: readonly Column[]) =>
    names.find((name) => !among.some((column) => column.name === name));
  const unknown =
    absent(exclude, all) ??
    absent(
      [...replace, ...rename].map(({ name }) => name),
      kept,
    );
  if (unknown !== undefined) throw compileError(`column '${displayName(unknown)}' does not exist`, { code: '000904' });
  return kept;
}
