<script lang="ts">
  import { counted, excerpt } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import { layOut, type Place } from '../translation/plan-layout.ts';

  const PAUSE_MS = 150;
  /** In rem. */
  const BOX = { height: 2.45, rowPitch: 3.4, gap: 0.6 };
  const { translation, stepper, pointer } = usePlayground();
  // The picture is drawn in a pause, so that it never holds up the SQL.
  let drawn = $state.raw(translation.translated);
  $effect(() => {
    const { translated } = translation;
    const timer = setTimeout(() => (drawn = translated), PAUSE_MS);
    return () => clearTimeout(timer);
  });
  const nodes = $derived(drawn?.outcome.inspection?.nodes ?? []);
  const source = $derived(drawn?.project.source ?? '');
  const places = $derived(layOut(nodes));
  const lanes = $derived(Math.max(0, ...places.map(({ lane }) => lane)) + 1);
  const height = $derived(Math.max(0, ...places.map(({ row }) => row)) * BOX.rowPitch + BOX.height);

  /** The picture is one unit wide for each lane, whatever its width on the screen. */
  function arrow(from: Place, to: Place): string {
    const [start, end] = [from.row * BOX.rowPitch + BOX.height, to.row * BOX.rowPitch];
    const turn = end - (BOX.rowPitch - BOX.height) / 2;
    return `M${from.lane + 0.5} ${start}V${turn}H${to.lane + 0.5}V${end}`;
  }

  function keepInSight(box: HTMLElement) {
    const scroller = box.closest('.scroller')!;
    const [inner, outer] = [box.getBoundingClientRect(), scroller.getBoundingClientRect()];
    const beyond = (before: number, after: number) => (before < 0 ? before - 16 : after > 0 ? after + 16 : 0);
    const left = beyond(inner.left - outer.left, inner.right - outer.right);
    scroller.scrollBy(left, beyond(inner.top - outer.top, inner.bottom - outer.bottom));
  }
</script>

{#if nodes.length}
  <div class="scroller">
    <div class="picture" role="group" aria-label="Plan" style:--lanes={lanes} style:height="{height}rem">
      <svg viewBox="0 0 {lanes} {height}" preserveAspectRatio="none" aria-hidden="true">
        {#each nodes as { id, inputs } (id)}
          {#each inputs as input (input)}
            <path d={arrow(places[input]!, places[id]!)} class:chosen={id === stepper.selected} />
          {/each}
        {/each}
      </svg>
      {#each nodes as { id, title, variable, span, columns } (id)}
        <div
          class="box"
          class:chosen={id === stepper.selected}
          style:left="calc({(places[id]!.lane / lanes) * 100}% + {BOX.gap / 2}rem)"
          style:width="calc({100 / lanes}% - {BOX.gap}rem)"
          style:top="{places[id]!.row * BOX.rowPitch}rem"
          style:height="{BOX.height}rem"
          {@attach id === stepper.selected && keepInSight}
        >
          <span class="head">
            <button
              aria-label="Step {id + 1}: {title}"
              aria-pressed={id === stepper.selected}
              onclick={() => (id === stepper.selected ? stepper.leave() : stepper.select(id))}
              onmouseenter={() => pointer.atSpan(span)}
              onmouseleave={() => pointer.atSpan()}
            >
              {title}
            </button>
            <span class="variable mono">{variable ?? ''}</span>
            <span class="count soft">{counted(columns.length, 'column')}</span>
          </span>
          <code class="soft">{excerpt(source, span)}</code>
        </div>
      {/each}
    </div>
    {#if drawn?.outcome.inspection?.incomplete}<p class="empty">Only the first {nodes.length} steps are drawn.</p>{/if}
  </div>
{:else}
  <p class="empty">Each step of a query is drawn here. Choose one to see its SQL, types and first rows.</p>
{/if}

<style>
  .scroller {
    padding: 0.3rem 0.6rem 0.8rem;
    overflow: auto;
  }
  .picture {
    position: relative;
    min-width: calc(var(--lanes) * 10.5rem);
    max-width: calc(var(--lanes) * 17rem + 4rem);
    margin: 0 auto;
  }
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
  path {
    fill: none;
    stroke: var(--text-faint);
    stroke-linejoin: round;
    stroke-width: 1.25;
    vector-effect: non-scaling-stroke;
  }
  path.chosen {
    stroke: var(--ember);
    stroke-width: 2;
  }
  .box {
    position: absolute;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    padding: 0 0.6rem;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-small);
    background: var(--surface);
    font-size: 0.75rem;
    line-height: 1.35;
    white-space: nowrap;
    container-type: inline-size;
  }
  .box:hover,
  .box.chosen {
    border-color: var(--ember);
  }
  .box.chosen {
    background: var(--ember-wash);
  }
  .head {
    display: flex;
    gap: 0.5rem;
  }
  .box:has(:focus-visible) {
    outline: 2px solid var(--ice);
  }
  button {
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    font-weight: 640;
    cursor: pointer;
  }
  /* The whole box answers to the mouse. */
  button::after {
    content: '';
    position: absolute;
    inset: 0;
  }
  .variable {
    flex: 1;
    color: var(--ember);
  }
  .variable,
  code {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  @container (max-width: 12rem) {
    .count {
      display: none;
    }
  }
</style>
