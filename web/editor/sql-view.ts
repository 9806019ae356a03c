import { standardKeymap } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, lineNumbers, type Tooltip } from '@codemirror/view';
import type { Span } from '../../compiler/syntax/span.ts';
import { notesAt, type Listing } from '../translation/listing.ts';
import { folding, setFolds } from './folds.ts';
import { snowflakeSql } from './languages.ts';
import { bringIntoSight, changeTo, linked, noted, pointing } from './marks.ts';
import { theme } from './theme.ts';

/** The generated SQL: read-only, but with a cursor, so that keys can point at it too. */
export class SqlView {
  readonly #view: EditorView;
  #listing: Listing = { text: '', mappings: [], folds: [] };

  constructor(parent: HTMLElement, onPoint: (offset: number | undefined) => void) {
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
      hoverTooltip((_view, position, side) => this.#noteTooltip(side < 0 ? position - 1 : position), {
        hoverTime: 150,
      }),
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
    this.#view.dispatch({ effects: linked.replace.of(spans) });
    if (follow) bringIntoSight(this.#view, spans);
  }

  destroy(): void {
    this.#view.destroy();
  }

  #noteTooltip(pos: number): Tooltip | null {
    const notes = notesAt(this.#listing, pos);
    if (!notes.length) return null;
    const dom = Object.assign(document.createElement('div'), { className: 'cm-note', textContent: notes.join('\n\n') });
    return { pos, above: true, create: () => ({ dom }) };
  }
}

/** Underlining all of a long subquery would bury it. */
function firstLine(text: string, { start, end }: Span): Span {
  const lineEnd = text.indexOf('\n', start);
  return { start, end: lineEnd < 0 ? end : Math.min(end, lineEnd) };
}
