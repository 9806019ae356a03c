<script lang="ts">
  import { usePlayground } from '../state/context.ts';
  import { snowflakeResults, sparkResults } from '../translation/result-types.ts';
  import Choice from './Choice.svelte';
  import Pane from './Pane.svelte';
  import TypesTable from './TypesTable.svelte';

  const playground = usePlayground();
  const { translation, stepper, run } = playground;
  const isSnowflake = $derived(playground.project.language === 'snowflake-sql');
  const results = $derived.by(() => {
    if (isSnowflake) return snowflakeResults(run.outputs);
    const steps = stepper.shown
      ? [{ label: '', statements: [], columns: stepper.shown.node.columns }]
      : translation.steps;
    return sparkResults(steps, translation.stepsSource ?? '');
  });
  const stale = $derived(isSnowflake ? run.project !== playground.project : translation.stale);
  const labels = $derived(Object.fromEntries(results.map(({ label }, index) => [index, label])));
  let chosen = $state(Infinity);
  const index = $derived(Math.min(chosen, results.length - 1));
  const choose = (value: string) => (chosen = Number(value) === results.length - 1 ? Infinity : Number(value));
</script>

<Pane title="Types" name="types">
  {#snippet status()}
    {#if stale && results.length}<span class="badge warning">Stale</span>{/if}
  {/snippet}
  {#snippet tools()}
    {#if results.length > 1}<Choice
        small
        bare
        label="Columns of"
        options={labels}
        value={String(index)}
        onchange={choose}
      />{/if}
    <button class="button quiet small" onclick={() => (playground.dialog = 'types')}>Reference</button>
  {/snippet}

  {#if results[index]}
    <TypesTable mappings={results[index].mappings()} />
  {:else if isSnowflake}
    <p class="empty">Snowflake SQL shows the types of its columns once it has run.</p>
  {:else}
    <p class="empty">Each column of a result is listed here, with its type in Spark, Snowflake, Arrow and Python.</p>
  {/if}
</Pane>
