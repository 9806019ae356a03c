<script lang="ts">
  import type { Field } from '../../compiler/types/data-type.ts';
  import { simpleString } from '../../compiler/types/names.ts';
  import { SAMPLE_TABLES } from '../../runtime/samples/schemas.ts';
  import { usePlayground } from '../state/context.ts';
  import AccountTree from './AccountTree.svelte';
  import Dialog from './Dialog.svelte';

  interface Entry {
    readonly name: readonly string[];
    readonly description?: string;
    readonly columns: readonly Field[];
  }

  const playground = usePlayground();
  const { connection } = playground;
  const own = playground.project.files.flatMap(({ name, table }) =>
    table ? [{ ...table, name: [table.name], description: name }] : [],
  );
  const samples = SAMPLE_TABLES.map((sample) => ({ ...sample, name: [sample.name] })).filter(
    (sample) => !own.some(({ name }) => name[0] === sample.name[0]),
  );
  const others = (playground.translation.inspection?.tables ?? [])
    .map((table) => ({
      ...table,
      name: table.name[0] === 'default' && table.name[1] ? table.name.slice(1) : table.name,
    }))
    .filter(({ name }) => ![...own, ...samples].some((table) => table.name[0] === name.at(-1)?.toLowerCase()));
  /** On Snowflake, a table of the account hides the sample of its name. */
  const isUnhidden = ({ name }: Entry) =>
    connection.target === 'local' ||
    !playground.account.tables.some((table) => table.name.join('.').toLowerCase() === name[0]);
  let search = $state('');
  const has = (text: string) => text.toLowerCase().includes(search.trim().toLowerCase());
  const matching = (tables: Entry[]) =>
    tables.filter(({ name, columns }) => has(name.join('.')) || columns.some((it) => has(it.name)));
</script>

{#snippet group(title: string, tables: Entry[], canLook: boolean)}
  {#if tables.length}
    <h3>{title}</h3>
    <div class="tiles">
      {#each tables as table (table)}
        {@const name = table.name.join('.')}
        <div class="tile">
          <div class="head">
            <h4 class="mono">{name}</h4>
            {#if canLook}<button
                class="button small"
                aria-label="Show rows of {name}"
                onclick={() => playground.showTable(table.name)}
              >
                Show rows
              </button>{/if}
          </div>
          {#if table.description}<p class="soft">{table.description}</p>{/if}
          <dl class="mono">
            {#each table.columns as column, index (index)}
              <dt>
                {#if search.trim() && has(column.name)}<mark>{column.name}</mark>{:else}{column.name}{/if}
              </dt>
              <dd>{simpleString(column.type).replaceAll(',', ',\u200b')}</dd>
            {/each}
          </dl>
        </div>
      {/each}
    </div>
  {/if}
{/snippet}

<Dialog title="Tables" wide>
  <input type="search" aria-label="Find a table or column" placeholder="Find a table or column" bind:value={search} />
  {#if connection.target === 'snowflake'}
    <h3>In Snowflake <button class="link" onclick={() => playground.refreshAccount()}>Refresh</button></h3>
    <div>
      <AccountTree path={[]} search={search.trim().toLowerCase()} look={(name) => playground.showTable(name)} />
    </div>
  {/if}
  {@render group('Your files', matching(own), true)}
  {@render group('Known to this program', matching(others), false)}
  {@render group('Samples: a shop for winter gear', matching(samples.filter(isUnhidden)), true)}
  {#if !matching([...own, ...others, ...samples]).length && connection.target === 'local'}<p class="empty">
      No table or column has that name.
    </p>{/if}
</Dialog>

<style>
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem;
  }
  h4 {
    margin: 0;
    overflow-wrap: anywhere;
  }
  p {
    font-size: 0.8125rem;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(60%) minmax(0, 1fr);
    gap: 0.1rem 1rem;
    font-size: 0.8125rem;
    overflow-wrap: anywhere;
  }
  dd {
    color: var(--ember);
  }
  mark {
    background: var(--linked);
    color: inherit;
  }
</style>
