import { Prec, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import { describe, type Description } from '../assist/describe.ts';
import type { Entry, Knowledge } from '../assist/knowledge.ts';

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

  const ask = StateEffect.define();
  const atCursor = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, { effects, docChanged, selection, startState }) {
      if (docChanged || selection) return null;
      if (!effects.some((effect) => effect.is(ask))) return tooltip;
      return tooltip ? null : tooltipAt(startState, startState.selection.main.head);
    },
    provide: (field) => showTooltip.from(field),
  });
  return [
    hoverTooltip((view, position) => tooltipAt(view.state, position), { hoverTime: 450, hideOnChange: true }),
    atCursor,
    Prec.high(keymap.of([{ key: 'Mod-i', run: (view) => (view.dispatch({ effects: ask.of(null) }), true) }])),
  ];
}
