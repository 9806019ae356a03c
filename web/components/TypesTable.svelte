<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { TypeMapping } from '../../runtime/type-mapping.ts';
  import Icon from './Icon.svelte';

  const { mappings }: { mappings: readonly TypeMapping[] } = $props();
  const expanded = new SvelteSet<string>();
</script>

{#snippet rows(level: readonly TypeMapping[], parent: string, depth: number)}
  {#each level as mapping, index (index)}
    {@const path = `${parent}\n${mapping.name}`}
    {@const isOpen = expanded.has(path)}
    <tr>
      <th scope="row" class:nested={depth > 0} style:--depth={depth}>
        {#if mapping.children.length}
          <button
            aria-label="Parts of {mapping.name}"
            aria-expanded={isOpen}
            onclick={() => expanded.delete(path) || expanded.add(path)}
          >
            <Icon name="next" />{mapping.name}
          </button>
        {:else}
          {mapping.name}
        {/if}
        {#if !mapping.nullable}<span class="required">not null</span>{/if}
      </th>
      <td class="spark" title={mapping.spark}>{mapping.spark}</td>
      <td
        title={mapping.differs
          ? `Spark says ${mapping.spark}; Snowpark Connect says ${mapping.snowparkConnect}.`
          : undefined}
      >
        {#if mapping.differs}<mark>→ {mapping.snowparkConnect}</mark>{:else}{mapping.snowparkConnect}{/if}
      </td>
      <td class="snowflake">{mapping.snowflake}</td>
      <td title={mapping.arrow}>{mapping.arrow}</td>
      <td>{mapping.python}</td>
    </tr>
    {#if isOpen}{@render rows(mapping.children, path, depth + 1)}{/if}
  {/each}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
<div class="scroller" tabindex="0">
  <table class="type-table">
    <thead>
      <tr>
        {#each ['Column', 'Spark', 'Snowpark Connect', 'Snowflake', 'Arrow', 'Python'] as heading (heading)}
          <th scope="col">{heading}</th>
        {/each}
      </tr>
    </thead>
    <tbody class="mono">{@render rows(mappings, '', 0)}</tbody>
  </table>
</div>

<style>
  .scroller {
    overflow: auto;
  }
  th:first-child {
    padding-left: calc(1.25rem + var(--depth, 0) * 1rem);
  }
  tbody :is(th, td) {
    max-width: 10.5rem;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  tbody th:first-child {
    max-width: 20rem;
  }
  .nested {
    font-weight: 400;
  }
  button {
    margin-left: -1rem;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }
  button :global(svg) {
    width: 1rem;
    height: 0.8rem;
    color: var(--text-soft);
    vertical-align: -0.1rem;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  .required {
    color: var(--text-soft);
    font: 0.6875rem var(--sans);
  }
</style>
