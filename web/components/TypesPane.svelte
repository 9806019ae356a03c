<script lang="ts">
  import { positionAt } from '../../compiler/syntax/span.ts';
  import { typeMapping } from '../../runtime/type-mapping.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';
  import Pane from './Pane.svelte';
  import TypesTable from './TypesTable.svelte';

  const playground = usePlayground();
  const { translation } = playground;
  const steps = $derived(translation.steps.filter(({ columns }) => columns?.length));
  const labels = $derived(
    Object.fromEntries(
      steps.map(({ label, span }, index) => [
        index,
        span ? `Line ${positionAt(translation.stepsSource ?? '', span.start).line}: ${label}` : label,
      ]),
    ),
  );
  let chosen = $state(Infinity);
  const index = $derived(Math.min(chosen, steps.length - 1));
  const choose = (value: string) => (chosen = Number(value) === steps.length - 1 ? Infinity : Number(value));
</script>

<Pane title="Types" name="types">
  {#snippet status()}
    {#if translation.stale && steps.length}<span class="badge warning">Stale</span>{/if}
  {/snippet}
  {#snippet tools()}
    {#if steps.length > 1}<Choice label="Columns of" options={labels} value={String(index)} onchange={choose} />{/if}
  {/snippet}

  {#if steps[index]?.columns}
    <TypesTable mappings={steps[index].columns.map((column) => typeMapping(column))} />
  {:else if playground.project.language === 'snowflake-sql'}
    <p class="empty">Snowflake SQL shows the types of its columns once it has run.</p>
  {:else}
    <p class="empty">Each column of a result is listed here, with its type in Spark, Snowflake, Arrow and Python.</p>
  {/if}
</Pane>
