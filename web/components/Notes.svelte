<script lang="ts">
  import { counted } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import { notesOf } from '../translation/listing.ts';

  const playground = usePlayground();
  const { pointer } = playground;
  const notes = $derived(notesOf(playground.listing));
  let open = $state(false);
</script>

{#if notes.length}
  <details bind:open>
    <summary>
      <strong>Why this SQL?</strong>
      <span class="soft">{counted(notes.length, 'note')} on the <u>dotted</u> parts</span>
    </summary>
    <ul>
      {#each open ? notes : [] as note (note.text)}
        {@const { start, end } = note.mappings[0]!.sql}
        <li>
          <button
            onmouseenter={() => pointer.atNote(note)}
            onmouseleave={() => pointer.atNote()}
            onfocus={() => pointer.atNote(note)}
            onblur={() => pointer.atNote()}
          >
            <code>{playground.listing.text.slice(start, Math.min(end, start + 80))}</code>
            <span>{note.text}</span>
          </button>
        </li>
      {/each}
    </ul>
  </details>
{/if}

<style>
  details {
    flex: none;
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
    font-size: 0.8125rem;
  }
  summary {
    padding: 0.35rem 0.9rem;
    cursor: pointer;
  }
  summary::marker {
    color: var(--text-faint);
  }
  strong {
    margin: 0 0.3rem 0 0.15rem;
    font-weight: 580;
  }
  u {
    text-decoration: underline dotted var(--ice) 1.5px;
    text-underline-offset: 0.25em;
  }
  ul {
    max-height: 8.5rem;
    padding: 0 0 0.3rem;
    overflow: auto;
    list-style: none;
  }
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 2.4fr);
    align-items: baseline;
    gap: 0.9rem;
    width: 100%;
    padding: 0.25rem 0.9rem;
    border: 0;
    background: none;
    text-align: left;
  }
  button:is(:hover, :focus) {
    background: var(--linked);
  }
  code {
    overflow: hidden;
    color: var(--ice);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
