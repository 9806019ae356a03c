import type { Mapping, SqlText } from '../../compiler/compiled.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Step } from '../../runtime/outcome.ts';
import { counted } from '../format.ts';

/** Every statement of a program as one script, with mappings that point into that script. */
export interface Listing {
  readonly text: string;
  readonly mappings: readonly Mapping[];
  readonly folds: readonly Fold[];
}

/** The lines after the first of a statement that only prepares the session. */
export interface Fold extends Span {
  /** The same for as long as the statement is. */
  readonly key: string;
  readonly label: string;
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

/** The user's own Python is part of the translation, and stays in sight. */
function foldOf({ text, role }: SqlText, shift: number): Fold[] {
  const [first, ...rest] = text.split('\n');
  if (role === 'main' || rest.length < 2 || /^\s*LANGUAGE PYTHON\b/m.test(text)) return [];
  const label = counted(rest.length, role === 'session' ? 'setting' : 'line');
  return [{ start: shift + first!.length, end: shift + text.length, key: first!, label }];
}

export function listSteps(steps: readonly Step[]): Listing {
  let text = '';
  const mappings: Mapping[] = [];
  const folds: Fold[] = [];
  for (const step of steps) {
    for (const statement of step.statements) {
      if (text) text += '\n\n';
      const shift = text.length;
      text += statement.text;
      folds.push(...foldOf(statement, shift));
      // A semicolon after a line comment would be part of the comment.
      text += /(--|\/\/)[^\n'"]*$/.test(statement.text.slice(statement.text.lastIndexOf('\n') + 1)) ? '\n;' : ';';
      for (const mapping of statement.mappings) {
        mappings.push({ ...mapping, sql: { start: mapping.sql.start + shift, end: mapping.sql.end + shift } });
      }
      if (step.span && statement.role === 'main')
        mappings.push({ sql: { start: shift, end: text.length }, source: step.span });
    }
  }
  return { text, mappings, folds };
}

export function foldedText({ text, folds }: Listing): string {
  return folds.reduceRight((rest, { start, end }) => `${rest.slice(0, start)} …${rest.slice(end)}`, text);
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

/** All the SQL that came from within a span of the source. */
export function matchSpan({ mappings }: Listing, span: Span): Match {
  const inside = mappings.filter(({ source }) => source && span.start <= source.start && source.end <= span.end);
  return { source: [span], sql: inside.map(({ sql }) => sql) };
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

/** The mappings that have a note on the SQL at `offset`, innermost first. */
export function notesAt(mappings: readonly Mapping[], offset: number): Mapping[] {
  return mappings.filter(({ note, sql }) => note && holds(sql, offset)).sort((a, b) => length(a.sql) - length(b.sql));
}
