<script lang="ts">
  import type { SqlView } from '../editor/sql-view.ts';
  import { download } from '../export.ts';
  import { usePlayground } from '../state/context.ts';
  import { foldedText } from '../translation/listing.ts';
  import CodeView from './CodeView.svelte';
  import CopyButton from './CopyButton.svelte';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';
  import Loading from './Loading.svelte';
  import Notes from './Notes.svelte';
  import Pane from './Pane.svelte';

  const playground = usePlayground();
  const { translation, stepper, pointer } = playground;
  const text = $derived(playground.listing.text);
  let view = $state.raw<SqlView>();

  $effect(() => view?.setListing(playground.listing));
  $effect(() => view?.setLinked(pointer.match.sql, pointer.side !== 'sql'));
</script>

<Pane title="Snowflake SQL" name="sql">
  {#snippet status()}
    {#if translation.stale}
      <span class="badge warning" title="This is the SQL of the last version that translated.">Stale</span>
    {/if}
    {#if stepper.pending}
      <Loading otherwise="Reading the step…" />
    {:else if translation.pending && text && playground.project.language === 'pyspark'}
      <Loading otherwise="Translating…" />
    {/if}
  {/snippet}
  {#snippet tools()}
    {#if stepper.shown}
      <button class="button small" onclick={() => stepper.leave()}>Whole program</button>
    {/if}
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

  {#if text}
    <div class="listing" class:stale={translation.stale}>
      <CodeView
        bind:view
        text={view ? '' : foldedText(playground.listing)}
        create={({ SqlView }, parent) => new SqlView(parent, (offset) => pointer.at('sql', offset))}
      />
    </div>
    <Notes />
  {:else}
    <p class="empty">
      {#if translation.pending}
        <Loading otherwise="Translating…" />
      {:else if stepper.shown}
        This step has no SQL of its own.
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
  .listing {
    display: contents;
  }
  .stale :global(.cm-content) {
    filter: grayscale(1);
  }
</style>
