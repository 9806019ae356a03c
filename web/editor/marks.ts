import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Span } from '../../compiler/syntax/span.ts';

export function clamp({ start, end }: Span, length: number): { from: number; to: number } {
  const from = Math.max(0, Math.min(start, length));
  return { from, to: Math.max(from, Math.min(end, length)) };
}

/** Marks within marks would darken each other. */
function outermost(ranges: { from: number; to: number }[]) {
  let end = -1;
  return ranges.sort((a, b) => a.from - b.from || b.to - a.to).filter(({ to }) => to > end && (end = to));
}

/** Stretches of text that carry a CSS class until they are replaced. */
function markLayer(className: string) {
  const mark = Decoration.mark({ class: className });
  const replace = StateEffect.define<readonly Span[]>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { effects, changes, newDoc }) {
      const spans = effects.find((effect) => effect.is(replace))?.value as readonly Span[] | undefined;
      if (!spans) return marks.map(changes);
      const ranges = spans.map((span) => clamp(span, newDoc.length)).filter(({ from, to }) => from < to);
      return Decoration.set(
        outermost(ranges).map(({ from, to }) => mark.range(from, to)),
        true,
      );
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  /** Most edits leave nothing marked, and a needless update costs a part of the frame. */
  function set(view: EditorView, spans: readonly Span[]): void {
    if (spans.length || view.state.field(extension).size) view.dispatch({ effects: replace.of(spans) });
  }
  return { extension, replace, set };
}

export const linked = markLayer('cm-linked');
export const stepped = markLayer('cm-stepped');
export const noted = markLayer('cm-noted');

/** The character under the mouse. Beside a line there is none, though CodeMirror names the nearest. */
export function characterAt(view: EditorView, { clientX: x, clientY: y }: MouseEvent): number | undefined {
  const position = view.posAtCoords({ x, y }, false);
  return [position, position - 1].find((offset) => {
    const box = offset >= 0 ? view.coordsForChar(offset) : null;
    return (
      box && box.left <= x && x <= box.right && Math.abs(y - (box.top + box.bottom) / 2) <= view.defaultLineHeight / 2
    );
  });
}

/** Reports what the user points at: with the mouse, or by moving the cursor with keys or a finger. */
export function pointing(onPoint: (offset: number | undefined) => void): Extension {
  return [
    EditorView.domEventObservers({
      mousemove: (event, view) => onPoint(event.buttons ? undefined : characterAt(view, event)),
      mouseleave: () => onPoint(undefined),
      blur: () => onPoint(undefined),
    }),
    EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (!docChanged && !transactions.some((transaction) => transaction.isUserEvent('select'))) return;
      onPoint(!docChanged && state.selection.main.empty ? state.selection.main.head : undefined);
    }),
  ];
}

/** Scrolls the editor alone, never the page, and only when none of the spans is in sight. */
export function bringIntoSight(view: EditorView, spans: readonly Span[]): void {
  // Reading the scroll position forces a layout.
  if (!spans.length) return;
  const { scrollTop, clientHeight } = view.scrollDOM;
  const blocks = spans
    .map((span) => clamp(span, view.state.doc.length))
    .map(({ from, to }) => ({ top: view.lineBlockAt(from).top, bottom: view.lineBlockAt(to).bottom }));
  const margin = view.defaultLineHeight;
  const inSight = blocks.some(({ top, bottom }) => bottom > scrollTop && top + margin * 1.5 < scrollTop + clientHeight);
  if (blocks[0] && !inSight) view.scrollDOM.scrollTo({ top: blocks[0].top - clientHeight / 3 });
}

/** Replaces only the part that differs, which keeps the scroll position and most of the parse. */
export function changeTo(view: EditorView, text: string): { from: number; to: number; insert: string } {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  while (from < shorter && old[from] === text[from]) from++;
  let tail = 0;
  while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}
