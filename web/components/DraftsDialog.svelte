<script lang="ts">
  import type { Snapshot } from '../drafts/snapshots.ts';
  import { counted } from '../format.ts';
  import { LANGUAGES } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';

  const playground = usePlayground();
  const { drafts } = playground;
  const time = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  let doomed = $state<string>();

  drafts.refresh();
</script>

<svelte:window onstorage={() => drafts.refresh()} />

{#snippet entry(snapshot: Snapshot)}
  {@const { source, language } = snapshot.project}
  <button class="entry" onclick={() => playground.openDraft(snapshot)}>
    <code>{source.trim().slice(0, 200) || '(empty)'}</code>
    <span class="soft">
      {LANGUAGES[language]} · {counted(source.split('\n').length, 'line')} · {time.format(snapshot.savedAt)}
    </span>
  </button>
{/snippet}

<Dialog title="Drafts">
  <div class="row">
    <p class="soft">Every edit is saved in this browser. A link or an example never replaces a draft.</p>
    <button class="button" onclick={() => playground.openBlank()}>New draft</button>
  </div>
  {#each drafts.all as draft (draft[0].draft)}
    {@const [latest, ...earlier] = draft}
    <div class="draft">
      <div class="row">
        {@render entry(latest)}
        <button
          class="button quiet small"
          onclick={() => (doomed === latest.draft ? drafts.remove(draft) : (doomed = latest.draft))}
        >
          {doomed === latest.draft ? 'Delete for good?' : 'Delete'}
        </button>
      </div>
      {#if earlier.length}
        <details>
          <summary class="soft">{counted(earlier.length, 'earlier version')}</summary>
          {#each earlier as snapshot (snapshot.id)}{@render entry(snapshot)}{/each}
        </details>
      {/if}
    </div>
  {:else}
    <p class="empty">No drafts yet. Edit the source to start one.</p>
  {/each}
</Dialog>

<style>
  .row {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.6rem;
  }
  .draft {
    padding: 0.3rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .entry {
    display: grid;
    width: 100%;
    min-width: 0;
    padding: 0.35rem 0.6rem;
    border: 0;
    border-radius: var(--radius-small);
    background: none;
    text-align: left;
    cursor: pointer;
  }
  .entry:hover {
    background: var(--hover);
  }
  code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  span,
  summary {
    font-size: 0.75rem;
  }
  summary {
    padding: 0.25rem 0.6rem;
    cursor: pointer;
  }
</style>
