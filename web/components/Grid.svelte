<script lang="ts">
  import type { TableView } from '../results/table-view.svelte.ts';
  import { rowWindow } from '../results/window.ts';

  const { table }: { table: TableView } = $props();
  const rowCount = $derived(table.reader.rowCount);
  const digits = $derived(String(rowCount).length);

  let scrollTop = $state(0);
  let viewHeight = $state(0);
  let headHeight = $state(0);
  let remPixels = $state(16);
  const rowHeight = $derived(Math.round(remPixels * 1.65));
  // The grid is as tall as its rows at first, so a height that is not known yet must not make it draw them all.
  const shown = $derived(rowWindow(rowCount, rowHeight, scrollTop, Math.min(viewHeight - headHeight, screen.height)));
  const positions = $derived(Array.from({ length: shown.end - shown.first }, (_, index) => shown.first + index));

  const order = (column: number) =>
    table.sort?.column === column ? (table.sort.descending ? 'descending' : 'ascending') : undefined;
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
<div
  class="scroller mono"
  tabindex="0"
  bind:clientHeight={viewHeight}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
>
  <div class="rem" bind:clientWidth={remPixels}></div>
  <table aria-rowcount={rowCount + 1} style:--row-height="{rowHeight}px">
    <thead bind:clientHeight={headHeight}>
      <tr aria-rowindex={1}>
        <td class="number" style:width="{digits + 3}ch" aria-hidden="true"></td>
        {#each table.columns as { name, type, numeric, width }, column (column)}
          <th scope="col" class:numeric aria-sort={order(column)} style:width="{width + 3.5}ch">
            <button title="{name}: {type}" onclick={() => table.cycleSort(column)}>
              <span class="name">{name}</span>
              <span class="type">{type}</span>
            </button>
          </th>
        {/each}
        <td aria-hidden="true"></td>
      </tr>
    </thead>
    <tbody>
      {#if shown.before}<tr aria-hidden="true" style:height="{shown.before}px"></tr>{/if}
      {#each positions as position (position)}
        {@const row = table.rowAt(position)}
        <tr aria-rowindex={position + 2} data-number={position + 1}>
          {#each table.columns as { numeric, nested, width }, column (column)}
            {@const text = table.reader.text(row, column)}
            <td class:numeric>
              {#if text === null}
                <span class="null">NULL</span>
              {:else if nested || text.length > width + 1 || text.includes('\n')}
                <button class="more" onclick={() => (table.opened = { row, column })}>{text.slice(0, 200)}</button>
              {:else}
                {text}
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
      {#if shown.after}<tr aria-hidden="true" style:height="{shown.after}px"></tr>{/if}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    flex: 1;
    min-width: 0;
    overflow: auto;
    overflow-anchor: none;
    font-size: 0.8125rem;
  }
  .rem {
    width: 1rem;
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
  }
  thead :is(th, td) {
    padding: 0;
    border-bottom: 1px solid var(--line);
  }
  th {
    text-align: left;
  }
  button {
    display: block;
    width: 100%;
    padding: 0;
    overflow: hidden;
    border: 0;
    background: none;
    text-align: inherit;
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;
  }
  th button {
    padding: 0.25rem 1.2ch;
    line-height: 1.3;
  }
  th button:hover {
    background: var(--hover);
  }
  th span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .name {
    font-weight: 640;
  }
  [aria-sort='ascending'] .name::after {
    content: ' ↑';
  }
  [aria-sort='descending'] .name::after {
    content: ' ↓';
  }
  .type {
    color: var(--text-soft);
    font-size: 0.6875rem;
    font-weight: 400;
  }
  tbody td,
  tr[data-number]::before {
    height: var(--row-height);
    padding: 0 1.2ch;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: pre;
  }
  /* Drawn by CSS, so that the number is not read or copied as part of the row. */
  tr[data-number]::before {
    content: attr(data-number) / '';
    display: table-cell;
    color: var(--text-faint);
    text-align: right;
    vertical-align: middle;
  }
  tr[data-number] {
    box-shadow: inset 0 -1px var(--line);
  }
  tr[data-number]:hover {
    background: var(--surface-sunken);
  }
  .numeric {
    text-align: right;
  }
  .null {
    padding: 0.05rem 0.35rem;
    border-radius: 0.3rem;
    background: var(--hover);
    color: var(--text-soft);
    font: italic 0.6875rem var(--sans);
  }
  .more {
    text-decoration: underline dotted var(--text-faint);
    text-underline-offset: 0.25em;
  }
</style>
