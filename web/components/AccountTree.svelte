<script lang="ts">
  import { simpleString } from '../../compiler/types/names.ts';
  import type { Path } from '../../runtime/remote/catalog.ts';
  import { usePlayground } from '../state/context.ts';
  import AccountTree from './AccountTree.svelte';

  /** `search` is in lower case, and narrows the tables of the schemas that are open. */
  const { path, search, look }: { path: Path; search: string; look: (name: Path) => void } = $props();
  const { account, connection } = usePlayground();
  const entry = $derived(account.entry(path));
  const home = $derived([connection.home?.database, connection.home?.schema].slice(0, path.length + 1));
  const isHome = (name: string) => JSON.stringify([...path, name]) === JSON.stringify(home);
  let toggled = $state<Record<string, boolean>>({});
  const isOpen = (name: string) => toggled[`.${name}`] ?? isHome(name);
  const shown = $derived(entry?.children?.filter((name) => path.length < 2 || name.toLowerCase().includes(search)));

  // Not `entry`, which would not change if the account were forgotten in the middle of a load.
  $effect(() => void (account.entry(path) ?? account.load(path)));
</script>

{#if entry?.problem}
  <p role="alert">{entry.problem}</p>
{:else if entry?.columns}
  <dl class="mono">
    {#each entry.columns as column, index (index)}
      <dt>{column.name}</dt>
      <dd>{simpleString(column.type)}</dd>
    {/each}
  </dl>
  <button class="button small" aria-label="Show rows of {path.at(-1)}" onclick={() => look(account.nameOf(path))}>
    Show rows
  </button>
{:else if shown}
  {#each shown as name (name)}
    <details open={isOpen(name)} ontoggle={({ currentTarget }) => (toggled[`.${name}`] = currentTarget.open)}>
      <summary class="mono">{name}</summary>
      {#if isOpen(name)}<div><AccountTree path={[...path, name]} {search} {look} /></div>{/if}
    </details>
  {:else}
    <p class="soft">{entry?.children?.length ? 'No table here has that name.' : 'This role sees nothing here.'}</p>
  {/each}
{:else}
  <p class="soft">Asking Snowflake…</p>
{/if}

<style>
  summary {
    padding: 0.1rem 0;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  div {
    margin: 0 0 0.3rem 0.3rem;
    padding-left: 0.9rem;
    border-left: 1px solid var(--line);
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(60%) minmax(0, 1fr);
    gap: 0.1rem 1rem;
    margin-bottom: 0.3rem;
    font-size: 0.8125rem;
    overflow-wrap: anywhere;
  }
  dd {
    color: var(--ember);
  }
  [role='alert'] {
    color: var(--danger);
  }
</style>
