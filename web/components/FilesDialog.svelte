<script lang="ts">
  import { untrack } from 'svelte';
  import { MAX_FILE_MEGABYTES } from '../../runtime/files/workspace.ts';
  import { byteSize } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';
  import FilePreview from './FilePreview.svelte';
  import Icon from './Icon.svelte';

  const { files } = usePlayground();
  const current = $derived(files.all.find(({ name }) => name === files.selected) ?? files.all[0]);
  const currentName = $derived(current?.name);
  const others = $derived(files.stored.filter(({ id }) => !files.all.some((file) => file.id === id)));
  let picker: HTMLInputElement;

  function picked() {
    files.add([...picker.files!].map((content) => ({ name: content.name, content })));
    picker.value = '';
  }

  void files.refresh();
  $effect(() => {
    const name = currentName;
    if (name) untrack(() => files.show(name));
  });
</script>

<Dialog title="Files" wide>
  <div class="row">
    <button class="button" onclick={() => picker.click()}><Icon name="plus" /> Add files</button>
    <input bind:this={picker} type="file" multiple hidden onchange={picked} />
    <p class="soft">
      Or drop them here: CSV, TSV, JSON, JSON Lines, Parquet or text, up to {MAX_FILE_MEGABYTES} MB each.
    </p>
  </div>
  {#each files.refusals as refusal, index (index)}<p class="refusal" role="alert">{refusal}</p>{/each}
  {#if files.reading}
    <div class="row">
      <progress aria-label="Reading {files.reading.name}" value={files.reading.progress}></progress>
      <span class="soft">Reading {files.reading.name}</span>
      <button class="button small" onclick={() => files.cancel()}>Cancel</button>
    </div>
  {/if}
  {#if files.all.length > 1}
    <div class="row tabs">
      {#each files.all as { name } (name)}
        <button class="button quiet mono" aria-pressed={name === currentName} onclick={() => (files.selected = name)}>
          {name}
        </button>
      {/each}
    </div>
  {/if}
  {#if current}
    {#key currentName}<FilePreview file={current} />{/key}
  {:else if !files.reading}
    <p class="empty">
      Each file becomes a table named after it. It leaves this browser only in a run on Snowflake, or in a link.
    </p>
  {/if}
  {#if others.length}
    <h3>Other files in this browser, which older drafts may use</h3>
    {#each others as stored (stored.id)}
      <div class="row">
        <span class="mono">{stored.name}</span>
        <span class="soft grow">{byteSize(stored.content.size)}, {new Date(stored.savedAt).toLocaleString()}</span>
        <button class="button small" aria-label="Use {stored.name}" onclick={() => files.add([stored])}>Use</button>
        <button class="button small" aria-label="Delete {stored.name}" onclick={() => files.delete(stored.id)}>
          Delete
        </button>
      </div>
    {/each}
  {/if}
</Dialog>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3rem 0.7rem;
    overflow-wrap: anywhere;
  }
  .tabs {
    gap: 0.2rem;
  }
  .grow {
    flex: 1;
  }
  .refusal {
    color: var(--danger);
  }
  progress {
    accent-color: var(--ice);
  }
</style>
