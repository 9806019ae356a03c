import type { Mapping } from '../compiled.ts';
import type { Annotated } from '../snowflake/ast.ts';

/** Text with places where it may break. A group breaks at all of its own places or at none. */
export type Doc = string | Layout;

interface Layout {
  readonly kind: 'break' | 'sequence' | 'group' | 'indent';
  /** For a break: what stands in its place when the line goes on. */
  readonly parts: readonly Doc[];
  readonly width: number;
  readonly about: Annotated | undefined;
}

const LINE_WIDTH = 80;
const TOO_WIDE = LINE_WIDTH + 1;
/** Past this, deep nesting would spend more on spaces than on SQL. */
const MAX_INDENT = 40;
const NEW_LINES = Array.from({ length: MAX_INDENT + 1 }, (_, depth) => '\n'.padEnd(depth + 1));

function widthOf(parts: readonly Doc[]): number {
  let width = 0;
  for (const part of parts) width += typeof part === 'string' ? part.length : part.width;
  return Math.min(width, TOO_WIDE);
}

function layout(kind: Layout['kind'], parts: readonly Doc[], about?: Annotated, width = widthOf(parts)): Layout {
  return { kind, parts, width, about };
}

export const line = layout('break', [' ']);
export const softLine = layout('break', []);
export const hardLine = layout('break', [' '], undefined, TOO_WIDE);

export const sequence = (...parts: Doc[]): Doc => layout('sequence', parts);
export const group = (...parts: Doc[]): Doc => layout('group', parts);
export const indent = (...parts: Doc[]): Doc => layout('indent', parts);

/** Ties text to its node's source and note. */
export function mapped(about: Annotated, doc: Doc): Doc {
  if (!about.span && !about.note) return doc;
  return typeof doc === 'string' || doc.about || doc.kind === 'break'
    ? layout('sequence', [doc], about)
    : layout(doc.kind, doc.parts, about, doc.width);
}

export function joined(items: readonly Doc[], ...separator: Doc[]): Doc {
  const parts: Doc[] = [];
  for (const item of items) {
    if (parts.length) for (const part of separator) parts.push(part);
    parts.push(item);
  }
  return layout('sequence', parts);
}

export const commas = (items: readonly Doc[]): Doc => joined(items, ',', line);
export const bracketed = (inner: Doc, open = '('): Doc => group(open, indent(softLine, inner), softLine, ')');

export function render(root: Doc): { text: string; mappings: Mapping[] } {
  const mappings: Mapping[] = [];
  let text = '';
  let lineStart = 0;

  function write({ kind, parts, width, about }: Layout, depth: number, flat: boolean): void {
    const start = text.length;
    if (kind === 'break' && !flat) {
      lineStart = start + 1;
      text += NEW_LINES[Math.min(depth, MAX_INDENT)];
      return;
    }
    if (kind === 'group') flat ||= start - lineStart + width <= LINE_WIDTH;
    for (const part of parts) {
      if (typeof part === 'string') text += part;
      else write(part, kind === 'indent' ? depth + 2 : depth, flat);
    }
    if (about) mappings.push({ sql: { start, end: text.length }, source: about.span, note: about.note });
  }

  write(layout('sequence', [root]), 0, false);
  return { text, mappings };
}
