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
  /** Nodes with no id are used once, so only the last to finish is kept: a statement's whole query. */
  latest?: { readonly node: Relation; readonly relation: TypedRelation };

  typedOf(node: Relation): TypedRelation | undefined {
    return this.byNode.get(node)?.relation ?? (this.latest?.node === node ? this.latest.relation : undefined);
  }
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

const CASE_BIT = 32;

export function sameName(a: string, b: string, { caseSensitive }: Settings): boolean {
  if (a.length !== b.length) return false;
  // Every column is compared with every name, so plain letters are compared without making new strings.
  for (let index = a.length - 1; index >= 0; index--) {
    const x = a.charCodeAt(index);
    const y = b.charCodeAt(index);
    if (x === y) continue;
    if (caseSensitive || ((x | y) < 128 && (x ^ y) !== CASE_BIT)) return false;
    return a.toLowerCase() === b.toLowerCase();
  }
  return true;
}
