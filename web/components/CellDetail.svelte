<script lang="ts">
  import type { Nested } from '../../runtime/arrow/table-reader.ts';
  import type { TableView } from '../results/table-view.svelte.ts';
  import CopyButton from './CopyButton.svelte';
  import IconButton from './IconButton.svelte';

  const { table, row, column }: { table: TableView; row: number; column: number } = $props();
  const close = () => (table.opened = undefined);
</script>

{#snippet tree(value: Nested)}
  {#if value === null}
    <em class="soft">NULL</em>
  {:else if typeof value === 'string'}
    <span class="text">{value}</span>
  {:else}
    <details open>
      <summary class="soft">{value.kind} of {value.entries.length}</summary>
      <ul>
        {#each value.entries as entry, index (index)}
          <li><span class="key">{entry.key}</span> {@render tree(entry.value)}</li>
        {/each}
      </ul>
    </details>
  {/if}
{/snippet}

<div class="detail" role="group" aria-label="Whole value">
  <div class="head">
    <strong class="mono">{table.columns[column]?.name}</strong>
    <CopyButton label="Copy the value" text={table.reader.text(row, column) ?? ''} />
    <IconButton icon="close" label="Close the value" onclick={close} />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
  <div class="value mono" tabindex="0">{@render tree(table.reader.nested(row, column))}</div>
</div>

<style>
  .detail {
    display: flex;
    flex: 0 0 max(40%, 12rem);
    flex-direction: column;
    min-width: 0;
    border-left: 1px solid var(--line);
    font-size: 0.8125rem;
  }
  .head {
    display: flex;
    align-items: center;
    padding: 0.15rem 0.4rem 0 0.9rem;
  }
  strong {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .value {
    padding: 0 0.9rem 0.6rem;
    overflow: auto;
  }
  ul {
    padding-left: 1rem;
    list-style: none;
  }
  li {
    display: flex;
    gap: 1ch;
  }
  summary {
    cursor: pointer;
  }
  .key {
    color: var(--code-function);
  }
  .text {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
