<script lang="ts">
  import { readTable } from '../../runtime/arrow/table-reader.ts';
  import type { TableOutput } from '../../runtime/outcome.ts';
  import { TableView } from '../results/table-view.svelte.ts';
  import TableFrame from './TableFrame.svelte';

  const { output, alone }: { output: TableOutput; alone: boolean } = $props();
  const table = $derived(new TableView(output, readTable(output)));
</script>

<TableFrame {table} {alone} truncated={output.truncated} printed={output.printed} />
