import type { Relation } from '../plan/relation.ts';
import type { Catalog } from '../session/catalog.ts';
import type { Settings } from '../session/conf.ts';
import type { Diagnostic } from '../syntax/errors.ts';
import type { Scope } from './scope.ts';
import type { TypedRelation } from './typed-relation.ts';
import type { Typed } from './typed.ts';

/** What a session remembers of its DataFrames: each is analyzed once, with the catalog and conf of that moment. */
export class AnalyzedPlans {
  readonly byNode = new WeakMap<Relation, { relation: TypedRelation; diagnostics: ReadonlySet<Diagnostic> }>();
  readonly byId = new Map<number, TypedRelation>();
}

/** The query around a subquery. */
export interface Enclosing {
  readonly scope: Scope;
  /** Collects the columns of that query which the subquery reads. */
  readonly read: Typed[];
}

export interface Analysis {
  readonly catalog: Catalog;
  readonly settings: Settings;
  readonly plans: AnalyzedPlans;
  readonly diagnostics: Set<Diagnostic>;
  /** By lower-case name. */
  readonly ctes?: ReadonlyMap<string, TypedRelation>;
  readonly enclosing?: Enclosing;
  /** The arguments of the SQL UDF whose body this is, by lower-case name. */
  readonly parameters?: ReadonlyMap<string, Typed>;
}

export function sameName(a: string, b: string, { caseSensitive }: Settings): boolean {
  return a === b || (!caseSensitive && a.length === b.length && a.toLowerCase() === b.toLowerCase());
}
