<script lang="ts">
  import type { Row, Verdict } from '../../runtime/lessons/check.ts';
  import { counted } from '../format.ts';
  import Icon from './Icon.svelte';

  const SHOWN_ROWS = 5;
  const { verdict }: { verdict: Verdict } = $props();
</script>

{#snippet listed(title: string, columns: readonly string[], rows: readonly Row[])}
  {#if rows.length}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
    <div class="scroller" tabindex="0">
      <table class="mono">
        <caption>
          {title}: {counted(rows.length, 'row')}{rows.length > SHOWN_ROWS ? `, the first ${SHOWN_ROWS} shown` : ''}
        </caption>
        <thead>
          <tr>
            {#each columns as name, at (at)}<th scope="col">{name}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows.slice(0, SHOWN_ROWS) as row, index (index)}
            <tr>
              {#each row as text, at (at)}<td>
                  {#if text === null}<em class="soft">NULL</em>{:else}{text}{/if}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
{/snippet}

<div class="verdict" class:passed={verdict.passed}>
  <p><Icon name={verdict.passed ? 'check' : 'alert'} /><span>{verdict.message}</span></p>
  {#if verdict.difference}
    {@const { columns, missing, extra } = verdict.difference}
    {@render listed('Missing', columns, missing)}
    {@render listed('Unexpected', columns, extra)}
  {/if}
</div>

<style>
  .verdict {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    padding: 0.6rem 0.9rem;
    border-top: 1px solid var(--line);
    background: var(--warning-wash);
    --tone: var(--warning);
  }
  .passed {
    background: var(--success-wash);
    --tone: var(--success);
  }
  p {
    display: flex;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
  p :global(svg) {
    margin-top: 0.15rem;
    color: var(--tone);
  }
  .scroller {
    overflow-x: auto;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-size: 0.75rem;
    text-align: left;
    white-space: pre;
  }
  caption {
    color: var(--tone);
    font: 620 0.8125rem/1.6 var(--sans);
    text-align: left;
    white-space: nowrap;
  }
  th,
  td {
    padding: 0 0.8rem 0 0;
  }
</style>
