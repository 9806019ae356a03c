<script lang="ts">
  import { onDestroy } from 'svelte';
  import { looksLikeSnowpark } from '../../runtime/convert/conversion.ts';
  import { reportMarkdown, statusText } from '../../runtime/convert/report.ts';
  import { Importer } from '../convert/importer.svelte.ts';
  import { SAMPLE } from '../convert/sample.ts';
  import { Side } from '../convert/side.ts';
  import { download } from '../export.ts';
  import { newProject } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import CopyButton from './CopyButton.svelte';
  import Dialog from './Dialog.svelte';
  import ImportReport from './ImportReport.svelte';

  const playground = usePlayground();
  const importer = new Importer();
  const module = $derived(importer.report.modules[0]);
  let before = $state.raw<Side>();
  let after = $state.raw<Side>();
  let picker: HTMLInputElement;

  if (looksLikeSnowpark(playground.project.source)) importer.edit(playground.project.source);
  onDestroy(() => importer.close());
  $effect(() => before?.show(importer.source, importer.isSql));
  $effect(() => after?.show(importer.converted?.text ?? '', importer.isSql));

  function mountBefore(parent: HTMLElement) {
    const side = (before = new Side(parent, 'Snowpark code', (text) => importer.edit(text)));
    return () => side.destroy();
  }

  function mountAfter(parent: HTMLElement) {
    const side = (after = new Side(parent, 'Converted code'));
    return () => side.destroy();
  }

  function pick() {
    if (picker.files?.[0]) void importer.read(picker.files[0]);
    picker.value = '';
  }

  function open() {
    const { language, source } = newProject(importer.isSql ? 'spark-sql' : 'pyspark', importer.result ?? '');
    playground.openInstead({ ...playground.project, language, source }, 'You are editing the converted code.');
  }

  function status(): string {
    if (importer.pending) return importer.host.loading.length ? 'Loading Python…' : 'Converting…';
    return module ? statusText(module) : importer.converted ? 'There is no Snowpark code here to convert.' : '';
  }
</script>

<Dialog title="Import Snowpark" wide>
  <p class="soft">Your code is converted in this browser, and is not run. Connection settings are not carried over.</p>
  <div class="sides">
    <div class="card">
      <div class="card-head">
        <h3>{importer.isSql ? 'Snowflake SQL' : 'Snowpark'}</h3>
        <div class="card-tools">
          {#if !importer.source}
            <button class="button quiet small" onclick={() => importer.edit(SAMPLE)}>Try an example</button>
          {/if}
          <button class="button small" onclick={() => picker.click()}>Choose a file</button>
          <input bind:this={picker} type="file" accept=".py,.sql" hidden onchange={pick} />
        </div>
      </div>
      <div class="code" {@attach mountBefore}></div>
    </div>
    <div class="card">
      <div class="card-head">
        <h3>{importer.isSql ? 'Spark SQL' : 'PySpark'}</h3>
        <div class="card-tools"><CopyButton label="Copy the converted code" text={importer.result ?? ''} /></div>
      </div>
      <div class="code" {@attach mountAfter}></div>
    </div>
  </div>
  <div class="actions">
    <p role="status" class="soft">{status()}</p>
    <button
      class="button"
      disabled={!module || !importer.result}
      onclick={() => download('migration-report.md', reportMarkdown(importer.report))}
    >
      Download the report
    </button>
    <button class="button primary" disabled={!importer.result} onclick={open}>Open in the editor</button>
  </div>
  {#if importer.problem}
    <p role="alert" class="problem">{importer.problem}</p>
  {:else if module}
    <ImportReport {module} onpoint={(line) => before?.pointAt(line)} />
  {/if}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr));
    gap: var(--gap);
  }

  h3 {
    font-size: 0.875rem;
    font-weight: 620;
  }

  .code {
    height: min(24rem, 42dvh);
    overflow: hidden;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }

  .actions p {
    flex: 1 1 10rem;
  }

  .problem {
    padding: 0.5rem 0.8rem;
    border-radius: var(--radius-small);
    background: var(--danger-wash);
  }
</style>
