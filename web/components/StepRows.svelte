<script lang="ts">
  import { readValues } from '../../runtime/arrow/table-reader.ts';
  import type { Peek, PlanNode } from '../../runtime/inspect/inspection.ts';
  import { TableView } from '../results/table-view.svelte.ts';
  import FailureView from './FailureView.svelte';
  import TableFrame from './TableFrame.svelte';

  const { step }: { step: Peek & { node: PlanNode } } = $props();
  const table = $derived.by(() => {
    const shape = step.sample && { columns: step.node.columns, ...step.sample };
    return shape && new TableView(shape, readValues(shape, shape.rows));
  });
</script>

{#if step.failure}
  <FailureView failure={step.failure} />
{:else if table}
  <TableFrame {table} truncated={step.sample!.truncated} alone />
{:else}
  <p class="empty">Stepping sends nothing to Snowflake. To see each step's rows, choose the target “This browser”.</p>
{/if}
