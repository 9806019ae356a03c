<script lang="ts">
  import type { TableOutput } from '../../runtime/outcome.ts';
  import { counted } from '../format.ts';
  import { TableView } from '../results/table-view.svelte.ts';
  import CellDetail from './CellDetail.svelte';
  import Grid from './Grid.svelte';

  const { output, alone = false }: { output: TableOutput; alone?: boolean } = $props();
  const table = $derived(new TableView(output));
  let view = $state<'Grid' | 'Text'>('Grid');
  const views = $derived(output.printed === undefined ? [] : (['Grid', 'Text'] as const));
</script>

<div class="table" class:alone>
  <div class="content">
    {#if view === 'Text' && output.printed !== undefined}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
      <pre tabindex="0">{output.printed}</pre>
    {:else}
      {#key table}<Grid {table} />{/key}
      {#if table.opened}<CellDetail {table} {...table.opened} />{/if}
    {/if}
  </div>
  <div class="foot">
    <span class="soft">
      {output.truncated ? 'First' : ''}
      {counted(table.reader.rowCount, 'row')}{output.truncated ? '; there are more' : ''}
    </span>
    {#each views as name (name)}
      <button class="button quiet small" aria-pressed={view === name} onclick={() => (view = name)}>{name}</button>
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
  .foot span {
    margin-right: auto;
  }
  .foot .button {
    height: 1.55rem;
  }
</style>
