<script lang="ts">
  import { readTable } from '../../runtime/arrow/table-reader.ts';
  import type { TableOutput } from '../../runtime/outcome.ts';
  import { duration } from '../format.ts';
  import { TableView } from '../results/table-view.svelte.ts';
  import Download from './Download.svelte';
  import TableFrame from './TableFrame.svelte';

  const { output, alone }: { output: TableOutput; alone: boolean } = $props();
  const table = $derived(new TableView(output, readTable(output)));
</script>

<TableFrame {table} {alone} truncated={output.truncated} printed={output.printed}>
  {#if output.query}
    <span class="query soft">{duration(output.query.elapsedMs)}, query <code>{output.query.id}</code></span>
  {/if}
  <Download {output} />
</TableFrame>

<style>
  .query {
    margin: 0 0.5rem;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  code {
    user-select: all;
  }
</style>
