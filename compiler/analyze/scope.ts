import type { Attribute } from '../plan/expression.ts';
import { sameName, type Analysis } from './analysis.ts';
import { candidatesFor } from './column-index.ts';
import { reference } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { frameColumn } from './frame-column.ts';
import type { Key } from './keys.ts';
import type { Column, Output, TypedRelation } from './typed-relation.ts';
import type { Typed, TypedVariable } from './typed.ts';

/** What the start of a dotted name stands for, and the field names left over. */
export interface Found {
  readonly value: Typed;
  readonly fields: readonly string[];
  readonly column?: Column;
}

export type Lookup = (attribute: Attribute) => Found | undefined;

/** What names mean in one clause. */
export interface Scope {
  readonly analysis: Analysis;
  readonly inputs: readonly TypedRelation[];
  /** Tried in order. */
  readonly lookups: readonly Lookup[];
  /** Tried instead inside an aggregate function's arguments. */
  readonly aggregateLookups?: readonly Lookup[];
  /** Of the lambdas around this place, innermost last. */
  readonly variables: readonly TypedVariable[];
  /** Under ROLLUP, CUBE or GROUPING SETS: the keys, any of which may come out NULL. */
  readonly groupingKeys?: ReadonlyMap<Key, Typed>;
  /** In a pivot: the rows that each aggregate function is limited to. */
  readonly aggregateFilter?: Typed;
}

export function scopeOf(analysis: Analysis, ...inputs: TypedRelation[]): Scope {
  const lookups = [columnLookup(analysis, inputs)];
  // Every field is there from the start, so that copies keep one shape.
  return {
    analysis,
    inputs,
    lookups,
    aggregateLookups: undefined,
    variables: [],
    groupingKeys: undefined,
    aggregateFilter: undefined,
  };
}

export function endsWith(qualifier: readonly string[], parts: readonly string[], analysis: Analysis): boolean {
  const offset = qualifier.length - parts.length;
  return offset >= 0 && parts.every((part, index) => sameName(part, qualifier[offset + index]!, analysis.settings));
}

function ambiguous(parts: readonly string[], candidates: readonly Column[]): Error {
  const names = candidates.map((column) => quotedName([...column.qualifier.slice(-1), column.name]));
  return analysisError(
    'AMBIGUOUS_REFERENCE',
    `Reference ${quotedName(parts)} is ambiguous, could be: [${names.join(', ')}].`,
    {
      suggestion: 'Give each side of the join an alias, and put it before the name.',
    },
  );
}

/** Prefers the longest qualifier, as Spark does: in `a.b`, a table `a` wins over a struct `a`. */
export function findColumn(
  columns: readonly Column[],
  parts: readonly string[],
  analysis: Analysis,
): Found | undefined {
  for (let at = Math.min(parts.length - 1, 3); at >= 0; at--) {
    const name = parts[at]!;
    const matches: Column[] = [];
    for (const column of candidatesFor(name, columns)) {
      if (!sameName(column.name, name, analysis.settings)) continue;
      if (!at || endsWith(column.qualifier, parts.slice(0, at), analysis)) matches.push(column);
    }
    const column = matches[0];
    if (!column) continue;
    if (matches.length > 1 && matches.some((other) => other.id !== column.id)) throw ambiguous(parts, matches);
    return { value: reference(column, name), fields: parts.slice(at + 1), column };
  }
  return undefined;
}

export function columnLookup(analysis: Analysis, inputs: readonly TypedRelation[]): Lookup {
  const all = (part: 'columns' | 'hidden'): readonly Column[] =>
    inputs.length === 1
      ? (inputs[0]![part] ?? [])
      : inputs.reduce<Column[]>((list, input) => list.concat(input[part] ?? []), []);
  let columns: readonly Column[] | undefined;
  return (attribute) => {
    if (attribute.planId !== undefined) return frameColumn(attribute, inputs, analysis);
    return (
      findColumn((columns ??= all('columns')), attribute.parts, analysis) ??
      findColumn(all('hidden'), attribute.parts, analysis)
    );
  };
}

/** Finds a name among a select list's items, and gives the item's expression. */
export function aliasLookup(analysis: Analysis, outputs: readonly Output[], label = (name: string) => name): Lookup {
  return ({ parts, planId }) => {
    if (planId !== undefined) return undefined;
    const found = findColumn(
      outputs.map(({ column }) => column),
      parts,
      analysis,
    );
    const item = found && outputs.find(({ column }) => column === found.column);
    if (!found || !item) return undefined;
    return {
      value: { ...item.expression, name: item.column.name, label: label(item.column.name) },
      fields: found.fields,
    };
  };
}
