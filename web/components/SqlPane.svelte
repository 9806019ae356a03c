<script lang="ts">
  import { SqlView } from '../editor/sql-view.ts';
  import { download } from '../export.ts';
  import { usePlayground } from '../state/context.ts';
  import CopyButton from './CopyButton.svelte';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';
  import Loading from './Loading.svelte';
  import Notes from './Notes.svelte';
  import Pane from './Pane.svelte';

  const playground = usePlayground();
  const { translation, pointer } = playground;
  const text = $derived(translation.listing.text);
  let view = $state.raw<SqlView>();

  function mount(parent: HTMLElement) {
    const created = (view = new SqlView(parent, (offset) => pointer.at('sql', offset)));
    return () => created.destroy();
  }

  $effect(() => view?.setListing(translation.listing));
  $effect(() => view?.setLinked(pointer.match.sql, pointer.side !== 'sql'));
</script>

<Pane title="Snowflake SQL" name="sql">
  {#snippet status()}
    {#if translation.stale}
      <span class="badge warning" title="This is the SQL of the last version that translated.">Stale</span>
    {/if}
    {#if translation.pending && text && playground.project.language === 'pyspark'}<Loading
        otherwise="Translating…"
      />{/if}
  {/snippet}
  {#snippet tools()}
    {#if playground.project.language !== 'snowflake-sql'}
      <button class="button quiet small" disabled={!text} onclick={() => playground.editSql()}>
        <Icon name="edit" /> Edit this SQL
      </button>
    {/if}
    <CopyButton label="Copy the SQL" {text} />
    <IconButton
      icon="download"
      label="Download the SQL"
      disabled={!text}
      onclick={() => download('sparkflake.sql', `${text}\n`)}
    />
  {/snippet}

  <div class="code" class:stale={translation.stale} hidden={!text} {@attach mount}></div>
  {#if text}
    <Notes />
  {:else}
    <p class="empty">
      {#if translation.pending}
        <Loading otherwise="Translating…" />
      {:else if translation.problems[0]?.severity === 'error'}
        The SQL appears here once the error is mended.
      {:else if playground.project.language === 'pyspark'}
        Nothing is sent yet. End with an action, such as <code>df.show()</code>.
      {:else}
        Nothing is sent yet. Try <code>SELECT * FROM customers</code>.
      {/if}
    </p>
  {/if}
</Pane>

<style>
  .code {
    flex: 1 1 auto;
    min-height: 0;
  }
  .stale {
    filter: grayscale(1);
  }
  @media (max-width: 56rem) {
    .code :global(.cm-editor) {
      max-height: 55vh;
    }
  }
</style>
