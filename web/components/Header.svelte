<script lang="ts">
  import { PROFILES } from '../project.ts';
  import { TARGETS } from '../state/connection.svelte.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';

  const playground = usePlayground();
  const { appearance, connection } = playground;
  const dark = $derived(appearance.theme === 'dark');
</script>

<header>
  <h1><img src="icon.svg" alt="" /><span>Spark<span class="flake">flake</span></span></h1>
  <nav>
    <button class="button quiet" onclick={() => (playground.dialog = 'drafts')}>Drafts</button>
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
    <IconButton
      icon={dark ? 'sun' : 'moon'}
      label="Use the {dark ? 'light' : 'dark'} theme"
      onclick={() => appearance.toggleTheme()}
    />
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
  @media (max-width: 56rem) {
    .actions {
      margin-left: auto;
    }
    nav {
      order: 1;
      width: 100%;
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
