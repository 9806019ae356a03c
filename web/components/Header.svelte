<script lang="ts">
  import { PROFILES } from '../project.ts';
  import { ZOOM } from '../state/appearance.svelte.ts';
  import { TARGETS } from '../state/connection.svelte.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';
  import type { DialogName } from './dialogs.ts';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';

  const MENU: [DialogName, string][] = [
    ['lessons', 'Lessons'],
    ['examples', 'Examples'],
    ['tables', 'Tables'],
    ['files', 'Files'],
    ['drafts', 'Drafts'],
    ['import', 'Import Snowpark'],
  ];
  const playground = usePlayground();
  const { appearance, connection } = playground;
  const dark = $derived(appearance.theme === 'dark');
</script>

<header class:presenting={appearance.presenting}>
  <h1><img src="icon.svg" alt="" /><span>Spark<span class="flake">flake</span></span></h1>
  <nav>
    {#each MENU as [dialog, title] (dialog)}
      <button class="button quiet" onclick={() => (playground.dialog = dialog)}>{title}</button>
    {/each}
  </nav>
  <div class="settings">
    <Choice
      label="Profile"
      options={PROFILES}
      value={playground.project.profile}
      onchange={(to) => playground.setProfile(to)}
    />
    <Choice label="Target" options={TARGETS} value={connection.target} onchange={(to) => playground.setTarget(to)} />
  </div>
  <div class="actions">
    <button class="button" onclick={() => playground.share()}><Icon name="link" /> Share</button>
    <span class="wide-only">
      {#if appearance.presenting}
        <IconButton
          icon="minus"
          label="Smaller text"
          disabled={appearance.zoom <= ZOOM.least}
          onclick={() => (appearance.zoom -= ZOOM.step)}
        />
        <IconButton
          icon="plus"
          label="Larger text"
          disabled={appearance.zoom >= ZOOM.most}
          onclick={() => (appearance.zoom += ZOOM.step)}
        />
      {/if}
      <IconButton
        icon="screen"
        label="Present"
        aria-pressed={appearance.presenting}
        onclick={() => appearance.togglePresenting()}
      />
    </span>
    <IconButton
      icon={dark ? 'sun' : 'moon'}
      label="Use the {dark ? 'light' : 'dark'} theme"
      onclick={() => appearance.toggleTheme()}
    />
    <IconButton icon="help" label="Help" onclick={() => (playground.dialog = 'help')} />
  </div>
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.4rem 1rem;
    padding: 0.6rem 0;
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 0.45rem;
    padding-left: 0.3rem;
    font-size: 1.2rem;
    font-weight: 720;
    letter-spacing: -0.025em;
  }
  img {
    width: 1.7rem;
    height: 1.7rem;
  }
  .flake {
    font-weight: 420;
  }
  nav,
  .settings,
  .actions {
    display: flex;
    align-items: center;
    gap: 0.25rem;
  }
  .settings {
    gap: 1rem;
    margin-left: auto;
  }
  .presenting {
    /* The room goes to the code: the audience need not read the menus. */
    zoom: calc(100 / var(--zoom));
  }
  /* Keeps the header to one line on a small laptop. The labels stay for screen readers. */
  @media (56rem < width < 84rem) {
    .settings {
      gap: 0.4rem;
    }
    .settings :global(label) {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  @media (max-width: 56rem) {
    .actions {
      margin-left: auto;
    }
    nav {
      gap: 0;
      order: 1;
      width: 100%;
      overflow-x: auto;
    }
    .settings {
      order: 2;
      gap: 0.5rem;
      width: 100%;
    }
    .settings :global(.choice) {
      flex: 1;
      flex-direction: column;
      align-items: stretch;
      gap: 0.1rem;
    }
    .settings :global(label) {
      padding-left: 0.3rem;
      font-size: 0.75rem;
    }
    .settings :global(select) {
      flex: none;
    }
  }
</style>
