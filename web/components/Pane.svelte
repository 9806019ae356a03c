<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PaneName } from '../state/appearance.svelte.ts';
  import { usePlayground } from '../state/context.ts';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    name: PaneName;
    status?: Snippet;
    tools?: Snippet;
    children: Snippet;
  }
  const { title, name, status, tools, children }: Props = $props();
  const { appearance, stepper } = usePlayground();
  const folded = $derived(appearance.folded.includes(name));
  const enlarged = $derived(appearance.isEnlarged(name));
</script>

<section class="card {name}" class:enlarged class:folded aria-label={title}>
  <div class="card-head">
    <h2>
      <button aria-expanded={!folded} onclick={() => appearance.setFolded(name, !folded)}>
        <span class="turn"><Icon name="next" /></span>{title}
      </button>
    </h2>
    {#if stepper.shown}<span class="badge step">Step {stepper.shown.node.id + 1}: {stepper.shown.node.title}</span>{/if}
    {@render status?.()}
    <div class="card-tools">
      {#if !folded}{@render tools?.()}{/if}
      <span class="wide-only">
        <IconButton
          icon={enlarged ? 'shrink' : 'enlarge'}
          label={enlarged ? 'Show all panes' : 'Enlarge this pane'}
          onclick={() => appearance.toggleEnlarged(name)}
        />
      </span>
    </div>
  </div>
  <div class="body">
    <svelte:boundary>
      {@render children()}
      {#snippet failed(_error, reset)}
        <p class="empty">This could not be drawn. <button class="link" onclick={reset}>Try again</button></p>
      {/snippet}
    </svelte:boundary>
  </div>
</section>

<style>
  section {
    --pane-accent: var(--ice);
  }
  h2 button {
    display: flex;
    align-items: center;
    gap: 0.3rem;
    margin-left: -0.4rem;
    padding: 0.25rem 0.2rem;
    border: 0;
    background: none;
    cursor: pointer;
  }
  .turn {
    display: flex;
    color: var(--text-faint);
    font-size: 0.8em;
    rotate: 90deg;
  }
  .step {
    background: var(--ember-wash);
    color: var(--ember);
  }
  .body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
  .folded .turn {
    rotate: none;
  }
  .folded .body {
    display: none;
  }
  .folded .card-head {
    border-bottom: 0;
  }
</style>
