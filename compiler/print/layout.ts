import type { Mapping } from '../compiled.ts';
import type { Annotated } from '../snowflake/ast.ts';

/** Text with places where it may break. A group breaks at all of its own places or at none. */
export type Doc =
  | string
  | { readonly kind: 'break'; readonly flat: string; readonly width: number }
  | {
      readonly kind: 'sequence' | 'group' | 'indent';
      readonly parts: readonly Doc[];
      readonly width: number;
      readonly about?: Annotated;
    };

const LINE_WIDTH = 80;
/** Past this, deep nesting would spend more on spaces than on SQL. */
const MAX_INDENT = 40;

export const line: Doc = { kind: 'break', flat: ' ', width: 1 };
export const softLine: Doc = { kind: 'break', flat: '', width: 0 };
export const hardLine: Doc = { kind: 'break', flat: ' ', width: Infinity };

function widthOf(parts: readonly Doc[]): number {
  let width = 0;
  for (const part of parts) width += typeof part === 'string' ? part.length : part.width;
  return width;
}

export const sequence = (...parts: Doc[]): Doc => ({ kind: 'sequence', parts, width: widthOf(parts) });
export const group = (...parts: Doc[]): Doc => ({ kind: 'group', parts, width: widthOf(parts) });
export const indent = (...parts: Doc[]): Doc => ({ kind: 'indent', parts, width: widthOf(parts) });

/** Ties text to its node's source and note. */
export function mapped(about: Annotated, doc: Doc): Doc {
  return about.span || about.note ? { kind: 'sequence', parts: [doc], width: widthOf([doc]), about } : doc;
}

export function joined(items: readonly Doc[], ...separator: Doc[]): Doc {
  const parts: Doc[] = [];
  for (const item of items) {
    if (parts.length) parts.push(...separator);
    parts.push(item);
  }
  return { kind: 'sequence', parts, width: widthOf(parts) };
}

export const commas = (items: readonly Doc[]): Doc => joined(items, ',', line);
export const bracketed = (inner: Doc, open = '('): Doc => group(open, indent(softLine, inner), softLine, ')');

export function render(root: Doc): { text: string; mappings: Mapping[] } {
  const mappings: Mapping[] = [];
  let text = '';
  let lineStart = 0;

  function write(doc: Doc, depth: number, flat: boolean): void {
    if (typeof doc === 'string') {
      text += doc;
    } else if (doc.kind === 'break') {
      if (!flat) lineStart = text.length + 1;
      text += flat ? doc.flat : '\n'.padEnd(Math.min(depth, MAX_INDENT) + 1);
    } else {
      const start = text.length;
      if (doc.kind === 'group') flat ||= start - lineStart + doc.width <= LINE_WIDTH;
      for (const part of doc.parts) write(part, doc.kind === 'indent' ? depth + 2 : depth, flat);
      if (doc.about) mappings.push({ sql: { start, end: text.length }, source: doc.about.span, note: doc.about.note });
    }
  }

  write(root, 0, false);
  return { text, mappings };
}
