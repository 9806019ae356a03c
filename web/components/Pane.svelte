<script lang="ts">
  import type { Snippet } from 'svelte';
  import { usePlayground } from '../state/context.ts';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    name: string;
    status?: Snippet;
    tools?: Snippet;
    children: Snippet;
  }
  const { title, name, status, tools, children }: Props = $props();
  const { appearance } = usePlayground();
  const enlarged = $derived(appearance.enlarged === name);
</script>

<section class="card {name}" class:enlarged class:folded={appearance.enlarged && !enlarged} aria-label={title}>
  <div class="card-head">
    <h2>{title}</h2>
    {@render status?.()}
    <div class="card-tools">
      {@render tools?.()}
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
  .body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }
  .folded .body {
    display: none;
  }
  .folded .card-head {
    border-bottom: 0;
  }
</style>
