import { StateEffect, StateField, type EditorState } from '@codemirror/state';
import { showTooltip, ViewPlugin, type EditorView, type Tooltip } from '@codemirror/view';
import { characterAt } from './marks.ts';

/**
 * A tooltip for the character under a resting mouse, or wherever `show` says. CodeMirror's own hover gives up when the
 * element under the mouse is drawn again, and lighting it up does just that.
 */
export function pointedTooltip(tooltipAt: (state: EditorState, offset: number) => Tooltip | null, delayMs: number) {
  const replace = StateEffect.define<Tooltip | null>();
  const field = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, { effects, docChanged, selection }) {
      for (const effect of effects) if (effect.is(replace)) return effect.value;
      return docChanged || selection ? null : tooltip;
    },
    provide: (self) => showTooltip.from(self),
  });

  function show(view: EditorView, offset: number | undefined): void {
    const tooltip = offset === undefined ? null : tooltipAt(view.state, offset);
    if (tooltip?.pos !== view.state.field(field)?.pos) view.dispatch({ effects: replace.of(tooltip) });
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = () => clearTimeout(timer);
  function hide(_event: Event, view: EditorView): void {
    cancel();
    show(view, undefined);
  }
  const mouse = ViewPlugin.define(() => ({ destroy: cancel }), {
    eventObservers: {
      mousemove(event, view) {
        cancel();
        const follow = () => show(view, event.buttons ? undefined : characterAt(view, event));
        if (view.state.field(field)) follow();
        else timer = setTimeout(follow, delayMs);
      },
      keydown: cancel,
      mouseleave: hide,
      scroll: hide,
    },
  });
  return { extension: [field, mouse], show };
}
