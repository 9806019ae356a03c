<script lang="ts">
  import { OVERFLOW_NOTE, searchTypes } from '../../runtime/type-reference.ts';
  import Dialog from './Dialog.svelte';

  let search = $state('');
  const rows = $derived(searchTypes(search));
</script>

<Dialog title="Type reference" wide>
  <input
    type="search"
    aria-label="Find a type"
    placeholder="Find a type, such as timestamp or Int32"
    bind:value={search}
  />
  <p class="soft">A marked type is one that Snowpark Connect reports in place of Spark's. {OVERFLOW_NOTE}</p>
  {#if rows.length}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
    <div class="scroller" tabindex="0">
      <table class="type-table">
        <thead>
          <tr>
            {#each ['Spark', 'Snowpark Connect', 'Snowflake', 'Arrow', 'Python', 'Note'] as heading (heading)}
              <th scope="col">{heading}</th>
            {/each}
          </tr>
        </thead>
        <tbody class="mono">
          {#each rows as row (row)}
            <tr>
              <th scope="row">
                <span class="spark">{row.spark}</span>
                {#if row.pyspark !== '-'}<small class="soft">{row.pyspark}</small>{/if}
              </th>
              <td>
                {#if row.differs}<mark>→ {row.snowparkConnect}</mark>{:else}{row.snowparkConnect}{/if}
              </td>
              <td class="snowflake">{row.snowflake}</td>
              <td>{row.arrow}</td>
              <td>{row.python}</td>
              <td class="note soft">{row.note ?? ''}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {:else}
    <p class="empty">No type matches that.</p>
  {/if}
</Dialog>

<style>
  .scroller {
    overflow-x: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-small);
  }
  table {
    min-width: 58rem;
  }
  small {
    display: block;
    font-size: 0.6875rem;
    font-weight: 400;
  }
  mark {
    white-space: nowrap;
  }
  .note {
    width: 29%;
    font: 0.75rem/1.4 var(--sans);
    overflow-wrap: anywhere;
  }
</style>
