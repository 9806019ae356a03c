<script lang="ts">
  import { usePlayground } from '../state/context.ts';

  const STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2 };
  const { appearance } = usePlayground();

  function drag({ currentTarget, pointerId, clientX }: PointerEvent & { currentTarget: HTMLElement }) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    appearance.setSplit(((clientX - left) / width) * 100);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator that moves is a widget) -->
<div
  role="separator"
  tabindex="0"
  aria-label="Width of the editor"
  aria-orientation="vertical"
  aria-valuenow={appearance.split}
  onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
  onpointermove={drag}
  onkeydown={({ key }) => appearance.setSplit(appearance.split + (STEPS[key] ?? 0))}
></div>

<style>
  div {
    display: grid;
    place-items: center;
    cursor: col-resize;
    touch-action: none;
    user-select: none;
  }
  div::after {
    content: '';
    width: 3px;
    height: 2.5rem;
    border-radius: 2px;
    background: var(--line-strong);
  }
  div:hover::after {
    background: var(--ice);
  }
</style>
