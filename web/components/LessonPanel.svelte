<script lang="ts">
  import { untrack } from 'svelte';
  import { checkAnswer, type Verdict } from '../../runtime/lessons/check.ts';
  import { usePlayground } from '../state/context.ts';
  import { MAX_ROWS } from '../state/run.svelte.ts';
  import CopyButton from './CopyButton.svelte';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';
  import Markdown from './Markdown.svelte';
  import VerdictView from './VerdictView.svelte';

  const playground = usePlayground();
  // Each opening gets a panel of its own, so a check that is under way keeps its lesson.
  const lesson = playground.lesson!;
  const { lessons, run } = playground;
  const index = $derived(lessons.all.findIndex(({ id }) => id === lesson.id));
  const [previous, next] = $derived([lessons.all[index - 1], lessons.all[index + 1]]);
  const progress = $derived(lessons.progressOf(lesson.id));
  let checking = $state(false);
  let judged = $state.raw<{ source: string; verdict: Verdict }>();
  const verdict = $derived(
    judged?.verdict.passed && judged.source !== playground.project.source ? undefined : judged?.verdict,
  );

  let saved = playground.project;
  $effect(() => {
    const { language, source } = playground.project;
    if (playground.lesson !== lesson || (language === saved.language && source === saved.source)) return;
    saved = playground.project;
    untrack(() => lessons.record(lesson.id, { work: { language, source } }));
  });

  /** Undefined when it was stopped. */
  async function judge(): Promise<Verdict | undefined> {
    const answer = await playground.start();
    const isWanted = () => playground.lesson === lesson;
    const project = { ...playground.project, ...lesson.solution };
    const solution = answer?.failure
      ? answer
      : answer && (await playground.host.run(project, { maxRows: MAX_ROWS, isWanted }));
    return answer && solution && isWanted() ? checkAnswer(answer, solution, lesson) : undefined;
  }

  async function check() {
    if (checking || run.active) return;
    const { source } = playground.project;
    [checking, judged] = [true, undefined];
    const result = await judge().finally(() => (checking = false));
    if (!result) return;
    judged = { source, verdict: result };
    const passedAt = progress.passedAt ?? (result.passed ? new Date().toISOString() : undefined);
    lessons.record(lesson.id, { checks: progress.checks + 1, passedAt });
  }

  function startAgain() {
    lessons.record(lesson.id, { work: undefined });
    playground.openLesson(lesson);
  }
</script>

<aside class="card lesson" aria-label="Lesson">
  <div class="card-head">
    <span class="soft">Lesson {index + 1} of {lessons.all.length}</span>
    {#if progress.passedAt}<span class="badge done">Passed</span>{/if}
    <div class="card-tools">
      <IconButton
        icon="previous"
        label="Previous lesson"
        disabled={!previous}
        onclick={() => playground.openLesson(previous!)}
      />
      <IconButton icon="next" label="Next lesson" disabled={!next} onclick={() => playground.openLesson(next!)} />
      <IconButton icon="close" label="Leave the lesson" onclick={() => playground.leaveLesson()} />
    </div>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
  <div class="text" tabindex="0">
    <h2>{lesson.title}</h2>
    <Markdown source={lesson.text} />
    {#if lesson.hint}<details><summary>Hint</summary><Markdown source={lesson.hint} /></details>{/if}
    <details>
      <summary>Solution</summary>
      <div class="solution">
        <pre>{lesson.solution.source.trim()}</pre>
        <CopyButton label="Copy the solution" text={lesson.solution.source} />
      </div>
    </details>
    {#if lessons.unsaved}<p role="alert">This browser is not saving your progress. Export it under Lessons.</p>{/if}
  </div>
  <div class="outcome" role="status">
    {#if verdict}<VerdictView {verdict} />{/if}
  </div>
  <div class="foot">
    {#if verdict?.passed && next}
      <button class="button primary" onclick={() => playground.openLesson(next)}>Continue <Icon name="next" /></button>
    {:else}
      <button class="button primary" aria-disabled={checking} onclick={check}>
        <Icon name="check" />{checking ? 'Checking…' : 'Check'}
      </button>
    {/if}
    <button class="button quiet" title="Your work stays in Drafts." onclick={startAgain}>Start again</button>
  </div>
</aside>

<style>
  .done {
    background: var(--success-wash);
    color: var(--success);
  }
  .text {
    display: grid;
    flex: 1 1 auto;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.65rem;
    min-height: 0;
    padding: 0.8rem 0.9rem;
    overflow: auto;
  }
  h2 {
    font-size: 1.15rem;
    font-weight: 680;
    letter-spacing: -0.015em;
    line-height: 1.3;
  }
  details {
    padding-top: 0.5rem;
    border-top: 1px solid var(--line);
  }
  summary {
    font-weight: 580;
    cursor: pointer;
  }
  [open] summary {
    margin-bottom: 0.4rem;
  }
  .solution {
    display: flex;
  }
  pre {
    flex: 1;
    font-size: 0.75rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .outcome {
    flex: none;
    max-height: 45%;
    overflow: auto;
  }
  .foot {
    display: flex;
    flex: none;
    justify-content: space-between;
    padding: 0.5rem;
    border-top: 1px solid var(--line);
  }
</style>
