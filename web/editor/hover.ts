import { Prec, type EditorState, type Extension } from '@codemirror/state';
import { keymap, type Command, type Tooltip } from '@codemirror/view';
import { describe, type Description } from '../assist/describe.ts';
import type { Entry, Knowledge } from '../assist/knowledge.ts';
import { pointedTooltip } from './pointed-tooltip.ts';

const HOVER_DELAY_MS = 450;

export type EntriesAt = (state: EditorState, offset: number) => Entry[];

function element(tag: string, className: string, ...content: (string | Node)[]): HTMLElement {
  const dom = Object.assign(document.createElement(tag), { className });
  dom.append(...content);
  return dom;
}

function draw({ title, type, help, columns }: Description): HTMLElement {
  const dom = element('div', 'cm-hover', element('code', '', title, type ? element('b', '', `: ${type}`) : ''));
  if (help) dom.append(element('p', '', help));
  if (columns) {
    const cells = columns.flatMap(([name, type]) => [element('span', '', name), element('b', '', type)]);
    dom.append(element('code', 'cm-hover-columns', ...cells));
  }
  dom.role = 'tooltip';
  return dom;
}

/** Explains the name under the mouse, or at the cursor on Mod-I. */
export function hovers(entriesAt: EntriesAt, knowledge: () => Knowledge): Extension {
  function tooltipAt(state: EditorState, position: number): Tooltip | null {
    const word = state.wordAt(position);
    if (!word) return null;
    const span = { start: word.from, end: word.to };
    const description = describe(state.doc.toString(), span, entriesAt(state, word.from), knowledge());
    return description
      ? { pos: word.from, end: word.to, above: true, create: () => ({ dom: draw(description) }) }
      : null;
  }

  const { extension, show } = pointedTooltip(tooltipAt, HOVER_DELAY_MS);
  const atCursor: Command = (view) => (show(view, view.state.selection.main.head), true);
  return [extension, Prec.high(keymap.of([{ key: 'Mod-i', run: atCursor }]))];
}
