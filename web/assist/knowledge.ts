import type { Field } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';
import type { Inspection } from '../../runtime/inspect/inspection.ts';
import { SAMPLE_TABLE_INFOS } from '../../runtime/samples/schemas.ts';

/** What the last preview that succeeded has learnt. The text in the editor may have moved on since. */
export interface Knowledge {
  readonly inspection?: Inspection;
  /** The source that its spans point into. */
  readonly source?: string;
}

/** A name that can be completed or explained. */
export interface Entry {
  readonly name: string;
  readonly kind: 'table' | 'column' | 'function' | 'method' | 'variable' | 'keyword';
  /** Its type, or its parameters in brackets. */
  readonly detail?: string;
  readonly help?: string;
  readonly columns?: readonly Field[];
}

export function distinct(entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.filter(({ kind, name }) => !seen.has(`${kind} ${name}`) && seen.add(`${kind} ${name}`));
}

export function columnEntries(columns: readonly Field[]): Entry[] {
  return columns.map(({ name, type }) => ({
    name,
    kind: 'column',
    detail: simpleString(type),
    columns: type.kind === 'struct' ? type.fields : undefined,
  }));
}

export function tableEntries({ inspection }: Knowledge): Entry[] {
  return (inspection?.tables ?? SAMPLE_TABLE_INFOS).map(({ name, columns }) => ({
    name: name.at(-1)!,
    kind: 'table',
    columns,
  }));
}

/** DataFrame variables and CTEs, each as it was last assigned. */
export function namedQueries({ inspection }: Knowledge): Entry[] {
  const nodes = inspection?.nodes.toReversed() ?? [];
  return distinct(nodes.flatMap(({ variable: name, columns }) => (name ? { name, kind: 'variable', columns } : [])));
}

/** The columns of every step so far, and of every table that the text names. */
export function columnsInPlay(knowledge: Knowledge, text: string): Entry[] {
  const words = new Set(text.toLowerCase().match(/\w+/g));
  const tables = tableEntries(knowledge).filter(({ name }) => words.has(name.toLowerCase()));
  const holders = [...tables, ...(knowledge.inspection?.nodes ?? [])];
  return distinct(holders.flatMap(({ columns }) => columnEntries(columns ?? [])));
}

/** The innermost expression at an offset of the source, if the source is still `text`. */
export function expressionAt({ inspection, source }: Knowledge, text: string, offset: number) {
  const around =
    source === text ? inspection?.expressions.filter(({ span }) => span.start <= offset && offset < span.end) : [];
  return around?.toSorted((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start))[0];
}
