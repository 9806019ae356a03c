<script lang="ts">
  import type { TypeMapping } from '../../runtime/type-mapping.ts';

  const { mappings }: { mappings: readonly TypeMapping[] } = $props();
</script>

{#snippet rows(level: readonly TypeMapping[], depth: number)}
  {#each level as mapping, index (index)}
    <tr>
      <th scope="row" class:nested={depth > 0} style:--depth={depth}>
        {mapping.name}
        {#if !mapping.nullable}<span class="required">not null</span>{/if}
      </th>
      <td class="spark">{mapping.spark}</td>
      <td>
        {#if mapping.differs}
          <mark title="Snowpark Connect reports another type than Spark does.">{mapping.snowparkConnect}</mark>
        {:else}
          {mapping.snowparkConnect}
        {/if}
      </td>
      <td class="snowflake">{mapping.snowflake}</td>
      <td>{mapping.arrow}</td>
      <td>{mapping.python}</td>
    </tr>
    {@render rows(mapping.children, depth + 1)}
  {/each}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
<div class="scroller" tabindex="0">
  <table>
    <thead>
      <tr>
        {#each ['Column', 'Spark', 'Snowpark Connect', 'Snowflake', 'Arrow', 'Python'] as heading (heading)}
          <th scope="col">{heading}</th>
        {/each}
      </tr>
    </thead>
    <tbody class="mono">{@render rows(mappings, 0)}</tbody>
  </table>
</div>

<style>
  .scroller {
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
    font-size: 0.8125rem;
  }
  th,
  td {
    padding: 0.2rem 0.6rem;
    text-align: left;
    white-space: nowrap;
  }
  th:first-child {
    padding-left: calc(0.9rem + var(--depth, 0) * 0.9rem);
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
    color: var(--text-soft);
    font-size: 0.75rem;
    font-weight: 560;
  }
  tbody :is(th, td) {
    max-width: 22rem;
    overflow: hidden;
    border-top: 1px solid var(--line);
    text-overflow: ellipsis;
  }
  tbody th {
    font-weight: 620;
  }
  tbody tr:hover {
    background: var(--surface-sunken);
  }
  tbody .nested {
    color: var(--text-soft);
    font-weight: 400;
  }
  .required {
    color: var(--text-soft);
    font: 0.6875rem var(--sans);
  }
  .spark {
    color: var(--ember);
  }
  .snowflake {
    color: var(--ice);
  }
  mark {
    margin-left: -0.3rem;
    padding: 0.05rem 0.3rem;
    border-radius: 0.3rem;
    background: var(--warning-wash);
    color: var(--warning);
    font-weight: 620;
  }
</style>
