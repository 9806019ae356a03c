import type { Analysis } from '../analyze/analysis.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import { toQuery } from '../lower/block.ts';
import { createContext, withCtes, type Context } from '../lower/context.ts';
import { lowerRelation } from '../lower/relation.ts';
import { tableIdentifier } from '../lower/sources.ts';
import type { Doc } from '../print/layout.ts';
import { printQuery } from '../print/query.ts';
import type { PrintScope } from '../print/scope.ts';
import type { Environment } from '../session/environment.ts';
import type { Query } from '../snowflake/ast.ts';
import type { Field } from '../types/data-type.ts';

/** What a statement's compiler works with. */
export interface Session extends Analysis {
  readonly environment: Environment;
}

export type Printable = (scope: PrintScope) => Doc;

/** One Spark statement, ready to print. */
export interface Planned {
  readonly statements?: readonly Printable[];
  readonly columns?: readonly Field[];
  readonly commit?: () => void;
}

export function contextFor(roots: readonly TypedRelation[], { settings, catalog }: Analysis): Context {
  return createContext(roots, {
    singlePrecision: settings.profile.singlePrecision,
    currentSchema: catalog.currentSchema,
  });
}

export function lower(
  relation: TypedRelation,
  analysis: Analysis,
  purpose: Parameters<typeof toQuery>[1] = 'result',
): Query {
  const context = contextFor([relation], analysis);
  return withCtes(toQuery(lowerRelation(relation, context), purpose).query, context);
}

export function selecting(relation: TypedRelation, analysis: Analysis): Planned {
  const query = lower(relation, analysis);
  return { statements: [(scope) => printQuery(query, scope)], columns: relation.columns };
}

export function tableName(name: readonly string[], { catalog }: Analysis): string {
  return tableIdentifier(catalog.qualify(name), catalog.currentSchema).join('.');
}
