<script lang="ts">
  import { download } from '../export.ts';
  import { exportProgress, importProgress } from '../lessons/progress.ts';
  import { LANGUAGES } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';
  import Icon from './Icon.svelte';

  const playground = usePlayground();
  const { lessons } = playground;
  const passed = $derived(lessons.all.filter(({ id }) => lessons.progressOf(id).passedAt).length);
  const loading = lessons.load();
  let picker = $state<HTMLInputElement>();
  let report = $state('');

  async function restore({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    const text = (await input.files?.[0]?.text()) ?? '';
    input.value = '';
    try {
      const known = importProgress(text, lessons.progressOf).filter(([id]) => lessons.all.some((it) => it.id === id));
      for (const [id, progress] of known) lessons.record(id, progress);
      report = known.length ? 'Your progress has been added.' : 'That file is of another course.';
    } catch (error) {
      report = (error as Error).message;
    }
  }
</script>

<Dialog title="Lessons" wide>
  {#await loading}
    <p class="empty">Loading the lessons…</p>
  {:then}
    <div class="bar">
      <span class="soft">{passed} of {lessons.all.length} passed. <span role="status">{report}</span></span>
      <button
        class="button small"
        onclick={() => download('sparkflake-progress.json', exportProgress(lessons.all, lessons.progressOf))}
      >
        Export progress
      </button>
      <button class="button small" onclick={() => picker?.click()}>Import progress</button>
      <input type="file" accept=".json" hidden bind:this={picker} onchange={restore} />
    </div>
    <div class="tiles">
      {#each lessons.all as lesson, index (lesson.id)}
        {@const { passedAt, work } = lessons.progressOf(lesson.id)}
        <button class="tile" class:passed={passedAt} onclick={() => playground.openLesson(lesson)}>
          <span class="number">
            {#if passedAt}<Icon name="check" />{:else}{index + 1}{/if}
          </span>
          <span>
            <strong>{lesson.title}</strong>
            <small class="soft">
              {LANGUAGES[lesson.starter.language]}{passedAt ? ' · Passed' : work ? ' · Begun' : ''}
            </small>
          </span>
        </button>
      {/each}
    </div>
  {:catch error}
    <p class="empty" role="alert">{error.message}</p>
  {/await}
</Dialog>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.4rem;
  }
  .bar > span {
    margin-right: auto;
  }
  .tile {
    flex-direction: row;
    align-items: center;
    gap: 0.7rem;
    text-align: left;
    cursor: pointer;
    overflow-wrap: anywhere;
  }
  .tile:hover {
    border-color: var(--ice);
  }
  .number {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.9rem;
    height: 1.9rem;
    border-radius: 50%;
    background: var(--ember-wash);
    color: var(--ember);
    font-weight: 640;
  }
  .passed .number {
    background: var(--success-wash);
    color: var(--success);
  }
  strong {
    display: block;
    font-weight: 600;
  }
</style>
