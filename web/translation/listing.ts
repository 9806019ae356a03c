import type { Mapping } from '../../compiler/compiled.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Step } from '../../runtime/outcome.ts';

/** Every statement of a program as one script, with mappings that point into that script. */
export interface Listing {
  readonly text: string;
  readonly mappings: readonly Mapping[];
}

/** Stretches of the source and of the listing that stand for each other. */
export interface Match {
  readonly source: readonly Span[];
  readonly sql: readonly Span[];
}

export interface Note {
  readonly text: string;
  readonly mappings: readonly Mapping[];
}

export const NO_MATCH: Match = { source: [], sql: [] };

export function listSteps(steps: readonly Step[]): Listing {
  let text = '';
  const mappings: Mapping[] = [];
  for (const step of steps) {
    for (const statement of step.statements) {
      if (text) text += '\n\n';
      const shift = text.length;
      text += statement.text;
      // A semicolon after a line comment would be part of the comment.
      text += /(--|\/\/)[^\n'"]*$/.test(statement.text.slice(statement.text.lastIndexOf('\n') + 1)) ? '\n;' : ';';
      for (const mapping of statement.mappings) {
        mappings.push({ ...mapping, sql: { start: mapping.sql.start + shift, end: mapping.sql.end + shift } });
      }
      if (step.span) mappings.push({ sql: { start: shift, end: text.length }, source: step.span });
    }
  }
  return { text, mappings };
}

const length = (span: Span) => span.end - span.start;
const holds = (span: Span, offset: number) => span.start <= offset && offset < span.end;
const isSame = (a: Span | undefined, b: Span) => a?.start === b.start && a.end === b.end;

function innermost(mappings: readonly Mapping[], side: 'source' | 'sql', offset: number): Mapping | undefined {
  let best: Mapping | undefined;
  for (const mapping of mappings) {
    const span = mapping[side];
    if (span && holds(span, offset) && (!best || length(span) < length(best[side]!))) best = mapping;
  }
  return best;
}

export function matchOf(mappings: readonly Mapping[]): Match {
  return { source: mappings.flatMap(({ source }) => source ?? []), sql: mappings.map(({ sql }) => sql) };
}

/** All the SQL that came from the innermost piece of source at `offset`. */
export function matchSource({ mappings }: Listing, offset: number): Match {
  const span = innermost(mappings, 'source', offset)?.source;
  return span ? matchOf(mappings.filter(({ source }) => isSame(source, span))) : NO_MATCH;
}

export function matchSql({ mappings }: Listing, offset: number): Match {
  const sourced = mappings.filter(({ source }) => source);
  const mapping = innermost(sourced, 'sql', offset);
  return mapping ? matchOf([mapping]) : NO_MATCH;
}

/** Each distinct note once, in the order of the SQL, with all the places that it explains. */
export function notesOf({ mappings }: Listing): Note[] {
  const notes = new Map<string, Mapping[]>();
  for (const mapping of mappings.filter(({ note }) => note).sort((a, b) => a.sql.start - b.sql.start)) {
    const places = notes.get(mapping.note!);
    if (places) places.push(mapping);
    else notes.set(mapping.note!, [mapping]);
  }
  return [...notes].map(([text, places]) => ({ text, mappings: places }));
}

/** The notes on the SQL at `offset`, innermost first. */
export function notesAt({ mappings }: Listing, offset: number): string[] {
  const noted = mappings.filter(({ note, sql }) => note && holds(sql, offset));
  return [...new Set(noted.sort((a, b) => length(a.sql) - length(b.sql)).map(({ note }) => note!))];
}
