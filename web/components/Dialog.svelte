<script lang="ts">
  import type { Snippet } from 'svelte';
  import { usePlayground } from '../state/context.ts';
  import IconButton from './IconButton.svelte';

  const { title, wide = false, children }: { title: string; wide?: boolean; children: Snippet } = $props();
  const playground = usePlayground();
  let dialog: HTMLDialogElement;

  $effect(() => {
    dialog.showModal();
    // On a phone, the keyboard would cover the dialog.
    if (matchMedia('(pointer: fine)').matches) dialog.querySelector<HTMLElement>('[type=search]')?.focus();
  });
</script>

<dialog bind:this={dialog} class:wide aria-label={title} closedby="any" onclose={() => (playground.dialog = undefined)}>
  <div class="head">
    <h2>{title}</h2>
    <IconButton icon="close" label="Close" onclick={() => dialog.close()} />
  </div>
  <div class="body">{@render children()}</div>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    width: min(38rem, 100vw - 1.2rem);
    max-width: none;
    max-height: min(50rem, 100dvh - 2rem);
    padding: 0;
    border: 1px solid var(--line-strong);
    border-radius: 0.9rem;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  .wide {
    margin-top: min(4rem, 4dvh);
    max-height: min(52rem, 92dvh);
    width: min(70rem, 100vw - 1.2rem);
  }
  dialog::backdrop {
    background: #0e121980;
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.9rem 0.9rem 0.4rem 1.3rem;
  }
  h2 {
    font-size: 1.125rem;
    font-weight: 660;
    letter-spacing: -0.01em;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 0.8rem;
    padding: 0.2rem 1.3rem 1.3rem;
    overflow: auto;
  }
  .body > :global(h3) {
    margin: 0.4rem 0 -0.3rem;
    color: var(--text-soft);
    font-size: 0.8125rem;
    font-weight: 620;
  }
</style>
