<script lang="ts">
  import { counted, duration } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import FailureView from './FailureView.svelte';
  import Lazy from './Lazy.svelte';
  import Loading from './Loading.svelte';
  import Pane from './Pane.svelte';

  const playground = usePlayground();
  const { run, stepper } = playground;
  const loadTable = () => import('./TableOutput.svelte');
  const loadStep = () => import('./StepRows.svelte');
  const loadFiles = () => import('./WrittenFiles.svelte');
  const place = $derived(run.target === 'snowflake' ? 'on Snowflake' : 'in this browser');

  /** Where the panes are stacked, a result would otherwise arrive out of sight. */
  function reveal(outputs: HTMLElement) {
    const { top } = outputs.getBoundingClientRect();
    if (top > innerHeight) scrollBy({ top: top - innerHeight / 3, behavior: 'smooth' });
  }
</script>

<Pane title="Results" name="results">
  {#snippet status()}
    <span class="status soft" role="status">
      {#if stepper.shown}
        {stepper.shown.sample ? 'First rows, read in this browser' : ''}
      {:else if run.status === 'finished'}
        Finished {place} in {duration(run.elapsedMs)}
      {:else if run.status === 'failed'}
        Failed {place}
      {:else if run.status === 'stopped'}
        Stopped after {duration(run.elapsedMs)}
      {/if}
    </span>
    {#if run.active}
      <Loading otherwise="Running {place}… {Math.floor(run.elapsedMs / 1000)} s" />
    {:else if !stepper.shown && run.project && run.project !== playground.project}
      <span class="badge warning">Changed since</span>
    {/if}
  {/snippet}

  {#if stepper.shown}
    <div class="outputs"><Lazy load={loadStep} props={{ step: stepper.shown }} /></div>
  {:else if run.outputs.length || run.failure || run.written.length}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
    <div class="outputs" tabindex="0" {@attach !run.active && !playground.lesson && reveal}>
      {#each run.outputs as output, index (index)}
        {#if output.kind === 'text'}
          <pre class={output.stream}>{output.text}</pre>
        {:else}
          <Lazy load={loadTable} props={{ output, alone: run.outputs.length === 1 && !run.failure }} />
        {/if}
      {/each}
      {#if run.written.length}<Lazy load={loadFiles} props={{ files: run.written }} />{/if}
      {#if run.failure}<FailureView failure={run.failure} />{/if}
    </div>
  {:else if run.status === 'finished'}
    <p class="empty">{counted(run.statementCount, 'statement')} ran, with no rows to show and nothing printed.</p>
  {:else if run.status === 'idle'}
    <p class="empty">
      Press <strong>Run</strong> <span class="wide-only">or <kbd>Ctrl</kbd> <kbd>Enter</kbd></span> to execute the SQL
      above.
      {#if playground.connection.target === 'local' && !playground.appearance.embedded}
        No account is needed, or you can
        <button class="link" onclick={() => (playground.dialog = 'connect')}>connect to Snowflake</button>.
      {/if}
    </p>
  {/if}
</Pane>

<style>
  .status {
    font-size: 0.8125rem;
  }
  .status:empty {
    margin-left: -0.6rem;
  }
  .outputs {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }
  .outputs > :global(* + *) {
    border-top: 1px solid var(--line);
  }
  pre {
    flex: none;
    padding: 0.55rem 0.9rem;
    font-size: 0.8125rem;
    white-space: pre;
  }
  .stderr {
    color: var(--warning);
  }
  @media (max-width: 56rem) {
    .outputs {
      max-height: 80vh;
    }
  }
</style>
