import type { Parameter, Routine, Source, Sql } from '../snowflake/ast.ts';
import { meaningOf, UniqueNames, type Identifier } from '../snowflake/identifiers.ts';

/** What names mean at one place in the statement. */
export interface PrintScope {
  /** Every source in reach, those of enclosing queries included. */
  readonly sources: ReadonlyMap<Source, Identifier>;
  /** The source whose columns need no qualifier, when the query has only one. */
  readonly sole?: Source;
  /** Names that would be read as something else if a column went by them unqualified. */
  readonly shadows: ReadonlySet<string>;
  /** Expressions of the select list that may be written by their alias here. */
  readonly aliases?: ReadonlyMap<Sql, Identifier>;
  readonly parameters: ReadonlyMap<Parameter, Identifier>;
  /** Collects, for the whole statement, the sources that a column has named. */
  readonly qualified: Set<Source>;
  /** Collects the temporary functions that the statement calls. */
  readonly routines: Map<Identifier, Routine>;
  readonly printed: { nodes: number };
}

export function emptyScope(): PrintScope {
  return {
    sources: new Map(),
    sole: undefined,
    shadows: new Set(),
    aliases: undefined,
    parameters: new Map(),
    qualified: new Set(),
    routines: new Map(),
    printed: { nodes: 0 },
  };
}

const DEFAULT_ALIASES = { subquery: 'q', values: 't', stage: 's', function: 'f' };

export function withSources(outer: PrintScope, sources: readonly Source[]): PrintScope {
  const names = new UniqueNames([...outer.sources.values()].map(meaningOf));
  const all = new Map(outer.sources);
  for (const source of sources) {
    if (source.alias !== undefined) all.set(source, names.take(source.alias));
    else if (source.kind !== 'table') all.set(source, names.take(DEFAULT_ALIASES[source.kind]));
    else all.set(source, names.take(meaningOf(source.name.at(-1)!).toLowerCase(), source.name.at(-1)));
  }
  return { ...outer, sources: all, sole: sources.length === 1 ? sources[0] : undefined, aliases: undefined };
}

export function withParameters(outer: PrintScope, parameters: readonly Parameter[]): PrintScope {
  const names = new UniqueNames([...outer.parameters.values(), ...outer.sources.values()].map(meaningOf));
  const all = new Map(outer.parameters);
  for (const parameter of parameters) all.set(parameter, names.take(parameter.hint));
  const shadows = new Set([...outer.shadows, ...[...all.values()].map(meaningOf)]);
  return { ...outer, parameters: all, shadows, aliases: undefined };
}
