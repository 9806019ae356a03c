<script lang="ts">
  import type { DrawerTab } from '../state/appearance.svelte.ts';
  import { usePlayground } from '../state/context.ts';
  import Icon, { type IconName } from './Icon.svelte';
  import IconButton from './IconButton.svelte';
  import Lazy from './Lazy.svelte';

  const TABS = {
    steps: { title: 'Steps', icon: 'plan', load: () => import('./PlanPicture.svelte') },
    compatibility: { title: 'Compatibility', icon: 'list', load: () => import('./Compatibility.svelte') },
  } satisfies Record<DrawerTab, { title: string; icon: IconName; load: unknown }>;
  const { appearance, stepper, translation } = usePlayground();
  const count = $derived(stepper.nodes.length);
</script>

<div class="drawer" class:open={appearance.drawer}>
  <div class="bar">
    {#each Object.entries(TABS) as [tab, { title, icon }] (tab)}
      <button
        class="button quiet small"
        aria-expanded={appearance.drawer === tab}
        onclick={() => appearance.toggleDrawer(tab as DrawerTab)}
      >
        <Icon name={icon} />{title}
      </button>
    {/each}
    <div class="card-tools">
      <span class="place soft" aria-live="polite">
        {#if stepper.selected !== undefined}{stepper.selected + 1} of {count}{/if}
      </span>
      <IconButton icon="previous" label="Previous step" disabled={!count} onclick={() => stepper.move(-1)} />
      <IconButton icon="next" label="Next step" disabled={!count} onclick={() => stepper.move(1)} />
    </div>
  </div>
  {#if appearance.drawer}
    <div class="body">
      {#if translation.latest}<Lazy load={TABS[appearance.drawer].load} />{:else}<p class="empty">
          Waiting for the translation…
        </p>{/if}
    </div>
  {/if}
</div>

<style>
  .drawer {
    display: flex;
    flex: none;
    flex-direction: column;
    min-height: 0;
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 0.2rem;
    padding: 0.2rem 0.4rem;
  }
  .place {
    font-size: 0.8125rem;
    white-space: nowrap;
  }
  .body {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    max-height: 60vh;
  }
  @media not (max-width: 56rem) {
    .open {
      height: 40%;
    }
  }
</style>
