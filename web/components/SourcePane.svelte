<script lang="ts">
  import type { SourceEditor } from '../editor/source-editor.ts';
  import { LANGUAGES } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';
  import CodeView from './CodeView.svelte';
  import Drawer from './Drawer.svelte';
  import Icon from './Icon.svelte';
  import Problems from './Problems.svelte';

  const playground = usePlayground();
  const { translation, stepper, pointer, run } = playground;
  const language = $derived(playground.project.language);
  const stepSpan = $derived(
    translation.stepsSource === playground.project.source ? stepper.nodes[stepper.selected ?? -1]?.span : undefined,
  );
  let editor = $state.raw<SourceEditor>();

  function create({ SourceEditor }: typeof import('../editor/index.ts'), parent: HTMLElement) {
    return new SourceEditor(parent, playground.project.source, {
      onEdit: (source) => playground.edit(source),
      onPoint: (offset) => pointer.at('source', offset),
      knowledge: () => ({ inspection: translation.inspection, source: translation.stepsSource }),
    });
  }

  $effect(() => void (playground.editor = editor));
  $effect(() => editor?.setStep(stepSpan));
  $effect(() => editor?.setSource(playground.project.source));
  $effect(() => void editor?.setLanguage(language));
  $effect(() => editor?.setProblems(translation.problems));
  $effect(() => editor?.setLinked(pointer.match.source, pointer.side !== 'source'));
</script>

<div class="card source" style:--pane-accent="var(--{language === 'snowflake-sql' ? 'ice' : 'ember'})">
  <div class="card-head">
    <Choice label="Language" bare options={LANGUAGES} value={language} onchange={(to) => playground.setLanguage(to)} />
    {#if playground.twin}
      {@const twin = playground.twin}
      <span class="wide-only">
        <button class="link" onclick={() => playground.setLanguage(twin)}>See it in {LANGUAGES[twin]}</button>
      </span>
    {/if}
    <div class="card-tools">
      <button class="button" disabled={!playground.canStop} onclick={() => playground.stop()}>
        <Icon name="stop" filled /> Stop
      </button>
      <button
        class="button primary"
        title="Ctrl+Enter or ⌘+Enter"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        aria-disabled={run.active}
        onclick={() => playground.start()}
      >
        <Icon name="play" filled /> Run
      </button>
    </div>
  </div>
  <!-- Each project gets a new editor, so that Undo cannot carry one draft's text into another. -->
  {#key playground.opened}
    {#if playground.opened}<CodeView bind:view={editor} text={playground.project.source} {create} />{/if}
  {/key}
  <p id="editor-keys" class="visually-hidden">Tab indents. To leave the editor, press Escape and then Tab.</p>
  <Problems />
  {#if language !== 'snowflake-sql'}<Drawer />{/if}
</div>

<style>
  .source {
    flex: 1 1 0;
  }
  .card-head {
    container-type: inline-size;
    padding: 0.4rem 0.5rem;
  }
  .card-tools {
    gap: 0.4rem;
  }
  .link {
    color: var(--ember);
  }
  @container (max-width: 29rem) {
    .link {
      display: none;
    }
  }
  .primary {
    padding: 0 1rem 0 0.8rem;
  }
  .primary[aria-disabled='true'] {
    opacity: 0.55;
    cursor: progress;
  }
  @media (max-width: 56rem) {
    .source {
      flex: none;
    }
    .source :global(.cm-scroller) {
      min-height: 7rem;
    }
  }
</style>
