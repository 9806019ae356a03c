import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import type { Fold } from '../translation/listing.ts';

export const setFolds = StateEffect.define<readonly Fold[]>();
const unfold = StateEffect.define<string>();

class FoldButton extends WidgetType {
  constructor(readonly fold: Fold) {
    super();
  }

  override eq({ fold }: FoldButton): boolean {
    return fold.key === this.fold.key && fold.label === this.fold.label;
  }

  toDOM(view: EditorView): HTMLElement {
    const button = Object.assign(document.createElement('button'), { className: 'cm-fold', title: 'Show these lines' });
    button.dataset.label = this.fold.label;
    button.ariaLabel = `Show ${this.fold.label}`;
    button.onclick = () => view.dispatch({ effects: unfold.of(this.fold.key) });
    return button;
  }
}

/** Hides the bodies of the statements that only prepare a session. One that the user opens stays open. */
export const folding = StateField.define<{ folds: readonly Fold[]; opened: readonly string[] }>({
  create: () => ({ folds: [], opened: [] }),
  update(value, { effects }) {
    for (const effect of effects) {
      if (effect.is(setFolds)) value = { ...value, folds: effect.value };
      if (effect.is(unfold)) value = { ...value, opened: [...value.opened, effect.value] };
    }
    return value;
  },
  provide: (field) =>
    EditorView.decorations.from(field, ({ folds, opened }) =>
      Decoration.set(
        folds
          .filter(({ key }) => !opened.includes(key))
          .map((fold) => Decoration.replace({ widget: new FoldButton(fold) }).range(fold.start, fold.end)),
      ),
    ),
});
