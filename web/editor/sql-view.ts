import { standardKeymap } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type Tooltip } from '@codemirror/view';
import type { Span } from '../../compiler/syntax/span.ts';
import { notesAt, type Listing } from '../translation/listing.ts';
import { folding, setFolds } from './folds.ts';
import { snowflakeSql } from './languages.ts';
import { bringIntoSight, changeTo, linked, noted, pointing } from './marks.ts';
import { pointedTooltip } from './pointed-tooltip.ts';
import { theme } from './theme.ts';

const NOTE_DELAY_MS = 120;

/** The generated SQL: read-only, but with a cursor, so that keys can point at it too. */
export class SqlView {
  readonly #view: EditorView;
  #listing: Listing = { text: '', mappings: [], folds: [] };

  constructor(parent: HTMLElement, onPoint: (offset: number | undefined) => void) {
    const notes = pointedTooltip((_state, offset) => this.#noteTooltip(offset), NOTE_DELAY_MS);
    const extensions = [
      theme,
      snowflakeSql,
      lineNumbers(),
      keymap.of(standardKeymap),
      EditorState.readOnly.of(true),
      // A carriage return in a string must not become a line break, which would shift every mapping after it.
      EditorState.lineSeparator.of('\n'),
      EditorView.contentAttributes.of({ 'aria-label': 'Generated statements', inputmode: 'none', tabindex: '0' }),
      folding,
      noted.extension,
      linked.extension,
      pointing(onPoint),
      notes.extension,
      EditorView.updateListener.of(({ view, selectionSet, docChanged, state }) => {
        if (selectionSet && !docChanged && state.selection.main.empty) notes.show(view, state.selection.main.head);
      }),
      EditorView.domEventObservers({ blur: (_event, view) => notes.show(view, undefined) }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  setListing(listing: Listing): void {
    this.#listing = listing;
    const spans = listing.mappings.filter(({ note }) => note).map(({ sql }) => firstLine(listing.text, sql));
    const effects = [noted.replace.of(spans), setFolds.of(listing.folds)];
    this.#view.dispatch({ changes: changeTo(this.#view, listing.text), effects });
  }

  setLinked(spans: readonly Span[], follow: boolean): void {
    linked.set(this.#view, spans);
    if (follow) bringIntoSight(this.#view, spans);
  }

  destroy(): void {
    this.#view.destroy();
  }

  #noteTooltip(offset: number): Tooltip | null {
    const { text, mappings } = this.#listing;
    // Only where the dots are: a note on a long subquery must not follow the mouse through all of it.
    const dotted = mappings.filter(({ note }) => note).map((each) => ({ ...each, sql: firstLine(text, each.sql) }));
    const notes = notesAt(dotted, offset);
    if (!notes.length) return null;
    const textContent = [...new Set(notes.map(({ note }) => note))].join('\n');
    const dom = Object.assign(document.createElement('div'), { className: 'cm-note', role: 'tooltip', textContent });
    return { pos: notes[0]!.sql.start, above: true, create: () => ({ dom }) };
  }
}

/** Underlining all of a long subquery would bury it. */
function firstLine(text: string, { start, end }: Span): Span {
  const lineEnd = text.indexOf('\n', start);
  return { start, end: lineEnd < 0 ? end : Math.min(end, lineEnd) };
}
