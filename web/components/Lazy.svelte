<script lang="ts" generics="Props extends Record<string, unknown>">
  import type { Component } from 'svelte';

  const { load, props }: { load: () => Promise<{ default: Component<Props> }>; props?: Props } = $props();
</script>

{#await load() then { default: Loaded }}
  <svelte:boundary>
    <Loaded {...props as Props} />
    {#snippet failed(_error, reset)}
      <p class="empty">This could not be drawn. <button class="link" onclick={reset}>Try again</button></p>
    {/snippet}
  </svelte:boundary>
{:catch}
  <p class="empty" role="alert">This part of the page could not be downloaded. Check the connection and reload.</p>
{/await}
