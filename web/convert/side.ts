import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { Compartment, EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { snowflakeSql } from '../editor/languages.ts';
import { bringIntoSight, changeTo, linked } from '../editor/marks.ts';
import { pythonSupport } from '../editor/python.ts';
import { theme } from '../editor/theme.ts';

/** One of the two texts of a conversion. It can be edited if it has an `onEdit`. */
export class Side {
  readonly #view: EditorView;
  readonly #language = new Compartment();

  constructor(parent: HTMLElement, label: string, onEdit?: (text: string) => void) {
    const extensions = [
      theme,
      this.#language.of([]),
      lineNumbers(),
      history(),
      keymap.of([...standardKeymap, ...historyKeymap]),
      linked.extension,
      EditorState.readOnly.of(!onEdit),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      onEdit ? placeholder('Paste Snowpark for Python, or SQL that creates a UDF or a procedure.') : [],
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit?.(state.doc.toString())),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  show(text: string, isSql: boolean): void {
    const effects = this.#language.reconfigure(isSql ? snowflakeSql : pythonSupport);
    const isNew = text !== this.#view.state.doc.toString();
    this.#view.dispatch({ changes: isNew ? changeTo(this.#view, text) : undefined, effects });
  }

  pointAt(number: number): void {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(number, doc.lines));
    const spans = [{ start: from, end: to }];
    this.#view.dispatch({ effects: linked.replace.of(spans) });
    bringIntoSight(this.#view, spans);
  }

  destroy(): void {
    this.#view.destroy();
  }
}
