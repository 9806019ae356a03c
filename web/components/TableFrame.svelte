<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted } from '../format.ts';
  import type { TableView } from '../results/table-view.svelte.ts';
  import CellDetail from './CellDetail.svelte';
  import Grid from './Grid.svelte';
  import Lazy from './Lazy.svelte';

  interface Props {
    table: TableView;
    truncated: boolean;
    /** What `show()` prints. */
    printed?: string;
    /** It is the only output, and may fill the pane. */
    alone: boolean;
    /** More for the foot. */
    children?: Snippet;
  }
  const { table, truncated, printed, alone, children }: Props = $props();
  const canChart = $derived(table.reader.rowCount > 0 && table.columns.some(({ numeric }) => numeric));
  const views = $derived(['Grid', ...(canChart ? ['Chart'] : []), ...(printed === undefined ? [] : ['Text'])]);
  let chosen = $state('Grid');
  const view = $derived(views.includes(chosen) ? chosen : 'Grid');
  const loadChart = () => import('./Chart.svelte');
</script>

<div class="table" class:alone>
  <div class="content">
    {#if view === 'Text'}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
      <pre tabindex="0">{printed}</pre>
    {:else if view === 'Chart'}
      <Lazy load={loadChart} props={{ table }} />
    {:else}
      {#key table}<Grid {table} />{/key}
      {#if table.opened}<CellDetail {table} {...table.opened} />{/if}
    {/if}
  </div>
  <div class="foot">
    <span class="soft">
      {truncated ? 'First' : ''}
      {counted(table.reader.rowCount, 'row')}{truncated ? '; there are more' : ''}
    </span>
    {@render children?.()}
    {#each views.length > 1 ? views : [] as name (name)}
      <button class="button quiet small" aria-pressed={view === name} onclick={() => (chosen = name)}>{name}</button>
    {/each}
  </div>
</div>

<style>
  .table {
    position: sticky;
    left: 0;
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 24rem;
  }
  .alone {
    flex: 1 1 auto;
    min-height: 0;
    max-height: none;
  }
  .content {
    display: flex;
    flex: 1 1 auto;
    min-height: 0;
  }
  pre {
    flex: 1;
    padding: 0.55rem 0.9rem;
    overflow: auto;
    font-size: 0.8125rem;
    line-height: 1.35;
  }
  .foot {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.15rem;
    min-height: 2rem;
    padding: 0 0.4rem 0 0.9rem;
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
    font-size: 0.8125rem;
  }
  .foot > span:first-child {
    margin-right: auto;
  }
  .foot .button {
    height: 1.55rem;
  }
</style>
