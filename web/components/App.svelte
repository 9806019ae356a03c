<script lang="ts">
  import { providePlayground } from '../state/context.ts';
  import { Playground } from '../state/playground.svelte.ts';
  import AccountBar from './AccountBar.svelte';
  import { DIALOGS } from './dialogs.ts';
  import EmbedBar from './EmbedBar.svelte';
  import FileDrop from './FileDrop.svelte';
  import Header from './Header.svelte';
  import Lazy from './Lazy.svelte';
  import Notices from './Notices.svelte';
  import ResultsPane from './ResultsPane.svelte';
  import SourcePane from './SourcePane.svelte';
  import Splitter from './Splitter.svelte';
  import SqlPane from './SqlPane.svelte';
  import TypesPane from './TypesPane.svelte';

  const playground = providePlayground(new Playground());
  const { appearance, run, stepper } = playground;

  const loadLesson = () => import('./LessonPanel.svelte');

  function shortcut({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): (() => void) | undefined {
    if ((ctrlKey || metaKey) && key === 'Enter') return () => playground.start();
    if ((ctrlKey || metaKey) && key === '.') return () => playground.stop();
    if (altKey && (key === 'PageDown' || key === 'PageUp')) return () => stepper.move(key === 'PageDown' ? 1 : -1);
  }

  function onkeydown(event: KeyboardEvent) {
    const act = playground.dialog ? undefined : shortcut(event);
    if (act) event.preventDefault();
    act?.();
  }

  $effect(() =>
    document.documentElement.style.setProperty('--zoom', String(appearance.presenting ? appearance.zoom : 100)),
  );
  $effect(() => void (document.documentElement.dataset.theme = appearance.theme));
</script>

<svelte:window
  {onkeydown}
  onhashchange={() => playground.followAddress()}
  onpagehide={() => playground.connection.close()}
/>

<div class="page" class:presenting={appearance.presenting}>
  {#if appearance.embedded}<EmbedBar />{:else}<Header />{/if}
  {#if playground.connection.target === 'snowflake'}<AccountBar />{/if}
  <Notices />
  <FileDrop />
  <div class="workspace">
    {#key playground.opened}
      {#if playground.lesson}<Lazy load={loadLesson} />{/if}
    {/key}
    <main style:--split="{appearance.split}%">
      <div class="column"><SourcePane /></div>
      <span class="wide-only"><Splitter /></span>
      <div class="column right" class:ran={run.status !== 'idle' || stepper.shown}>
        <SqlPane />
        <TypesPane />
        <ResultsPane />
      </div>
    </main>
  </div>
</div>

{#if playground.dialog}
  <Lazy load={DIALOGS[playground.dialog]} />
{/if}

<style>
  .page {
    display: flex;
    flex-direction: column;
    padding: 0 var(--gap) var(--gap);
  }
  /* An audience cannot scroll to the end of a line. */
  .presenting :global(.cm-content) {
    flex-shrink: 1;
    white-space: break-spaces;
    overflow-wrap: anywhere;
  }
  .presenting :global(.cm-line) {
    padding-left: calc(0.5rem + 6ch);
    text-indent: -6ch;
  }
  .workspace,
  main,
  .column {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    min-width: 0;
    min-height: 0;
  }
  @media not (max-width: 56rem) {
    .page {
      height: 100dvh;
      min-height: 420px;
    }
    .workspace {
      flex: 1;
    }
    .workspace > :global(.lesson) {
      flex: 0 1 40%;
    }
    main {
      display: grid;
      flex: 1;
      grid-template: minmax(0, 1fr) / var(--split) var(--gap) minmax(0, 1fr);
      gap: 0;
    }
    .right > :global(.sql) {
      flex: 5 1 0;
    }
    .right > :global(.types) {
      flex: none;
      max-height: 34%;
    }
    .right > :global(.results) {
      flex: none;
    }
    .ran > :global(.types) {
      max-height: 26%;
    }
    .ran > :global(.results) {
      flex: 4 1 0;
    }
    .right > :global(.card.folded) {
      flex: none;
    }
    .right > :global(.card.enlarged) {
      flex: 1 1 0;
      max-height: none;
    }
  }
  @media (min-width: 75rem) {
    .workspace {
      flex-direction: row;
    }
    .workspace > :global(.lesson) {
      flex: 0 0 min(24rem, 25%);
    }
  }
</style>
