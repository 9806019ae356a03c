<script lang="ts">
  import { counted } from '../format.ts';
  import { CHART_KINDS, firstChart, MAX_POINTS, pointsOf } from '../results/chart-data.ts';
  import { drawChart, SERIES_COLORS, seriesOf } from '../results/draw-chart.ts';
  import type { TableView } from '../results/table-view.svelte.ts';
  import Choice from './Choice.svelte';

  const { table }: { table: TableView } = $props();
  let spec = $derived(firstChart(table));
  let width = $state(0);
  let height = $state(0);
  const { points, skipped } = $derived(pointsOf(table, spec));
  const series = $derived(seriesOf(points));
  const nameOf = (column: number) => table.columns[column]!.name;
  const labels = $derived({
    x: nameOf(spec.x),
    y: nameOf(spec.y),
    color: spec.color === undefined ? undefined : nameOf(spec.color),
  });
  const options = (numeric: boolean): Record<string, string> =>
    Object.fromEntries(table.columns.flatMap((column, at) => (column.numeric || !numeric ? [[at, column.name]] : [])));

  function draw(parent: HTMLElement) {
    if (!width || !points.length) return;
    const fontSize = parseFloat(getComputedStyle(parent).fontSize);
    const chart = parent.appendChild(drawChart(spec.kind, points, { width, height, fontSize, labels }));
    return () => chart.remove();
  }
</script>

<div class="chart">
  <div class="choices">
    <Choice
      small
      bare
      label="Kind of chart"
      options={CHART_KINDS}
      value={spec.kind}
      onchange={(kind) => (spec = { ...spec, kind })}
    />
    <Choice
      small
      label="X"
      options={options(false)}
      value={String(spec.x)}
      onchange={(x) => (spec = { ...spec, x: Number(x) })}
    />
    <Choice
      small
      label="Y"
      options={options(true)}
      value={String(spec.y)}
      onchange={(y) => (spec = { ...spec, y: Number(y) })}
    />
    <Choice
      small
      label="Colour"
      options={{ ...options(false), none: 'None' }}
      value={String(spec.color ?? 'none')}
      onchange={(to) => (spec = { ...spec, color: to === 'none' ? undefined : Number(to) })}
    />
    {#if series.length <= SERIES_COLORS.length}
      {#each series as name, index (name)}<span><i style:background={SERIES_COLORS[index]}></i>{name}</span>{/each}
    {:else}
      <span class="soft">{series.length} series share {SERIES_COLORS.length} colours.</span>
    {/if}
    {#if table.reader.rowCount > MAX_POINTS[spec.kind]}
      <span class="badge warning">First {counted(MAX_POINTS[spec.kind], 'row')} only</span>
    {/if}
    {#if skipped}<span class="badge warning">{counted(skipped, 'row')} without a value</span>{/if}
  </div>
  <div
    class="canvas"
    role="img"
    aria-label="{CHART_KINDS[spec.kind]} chart of {labels.y} by {labels.x}"
    bind:clientWidth={width}
    bind:clientHeight={height}
    {@attach draw}
  ></div>
</div>

<style>
  .chart {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow: auto;
    font-size: 0.75rem;
  }
  .choices {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3rem 0.8rem;
    padding: 0.4rem 0.9rem 0.2rem;
  }
  i {
    display: inline-block;
    width: 0.6rem;
    height: 0.6rem;
    margin-right: 0.3rem;
    border-radius: 50%;
  }
  .canvas {
    position: relative;
    flex: 1 1 15rem;
    min-height: 8rem;
    margin: 0 0.6rem 0.2rem;
    color: var(--text-soft);
  }
  .canvas :global(svg) {
    position: absolute;
    --plot-background: var(--surface-raised);
  }
</style>
