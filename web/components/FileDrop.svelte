<script lang="ts">
  import { counted } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import Icon from './Icon.svelte';

  const playground = usePlayground();
  const { files } = playground;
  let isOver = $state(false);
  const unsaved = $derived(files.all.filter(({ id }) => files.unsaved.includes(id)));
  const list = (some: readonly { name: string }[]) => some.map(({ name }) => name).join(', ');

  /** Takes a drag of files before the editor can, which would paste their text. A dialog may have its own use for it. */
  function claim(event: DragEvent): boolean {
    const isOurs = event.dataTransfer?.types.includes('Files') && (playground.dialog ?? 'files') === 'files';
    if (!isOurs) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  function drop(event: DragEvent) {
    isOver = false;
    if (!claim(event)) return;
    files.add([...event.dataTransfer!.files].map((content) => ({ name: content.name, content })));
    playground.dialog = 'files';
  }
</script>

<svelte:window
  ondragovercapture={(event) => (isOver = claim(event))}
  ondragleave={({ relatedTarget }) => (isOver &&= relatedTarget !== null)}
  ondropcapture={drop}
/>

{#snippet alert(text: string)}
  <div class="alert" role="alert">
    <Icon name="alert" />
    <p>{text}</p>
    <button class="button small" onclick={() => (playground.dialog = 'files')}>Open Files</button>
  </div>
{/snippet}

{#if files.missing.length}
  {@render alert(
    `This program needs ${counted(files.missing.length, 'file')} that this browser does not have: ${list(files.missing)}. Drop ${files.missing.length > 1 ? 'them' : 'it'} here.`,
  )}
{/if}
{#if unsaved.length}
  {@render alert(`This browser's storage is full or blocked, so ${list(unsaved)} will be gone after a reload.`)}
{/if}
{#if isOver}<div class="zone"><p>Drop CSV, JSON, Parquet or text to query it. It stays in this browser.</p></div>{/if}

<style>
  .alert {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    margin-bottom: var(--gap);
    padding: 0.35rem 0.4rem 0.35rem 0.9rem;
    border-radius: var(--radius);
    background: var(--warning-wash);
    overflow-wrap: anywhere;
  }
  .alert p {
    flex: 1;
  }
  .zone {
    position: fixed;
    z-index: 10;
    inset: var(--gap);
    display: grid;
    place-items: center;
    border: 2px dashed var(--ice);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--surface) 88%, transparent);
    font-size: 1.125rem;
    pointer-events: none;
  }
</style>
