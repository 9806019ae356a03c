<script lang="ts">
  import { positionAt } from '../../compiler/syntax/span.ts';
  import { usePlayground } from '../state/context.ts';
  import Icon from './Icon.svelte';

  const ICONS = { error: 'error', warning: 'alert', note: 'info' } as const;
  const playground = usePlayground();
  const { translation } = playground;
  const source = $derived(translation.problemsSource ?? '');
  const outdated = $derived(source !== playground.project.source);
</script>

<div class="problems" role="log" aria-label="Problems">
  {#each translation.problems as { severity, message, suggestion, span, replacement }, index (index)}
    <div class="problem {severity}">
      <span class="icon"><Icon name={ICONS[severity]} /></span>
      <p>
        <span class="visually-hidden">{severity}:</span>
        <span class="message">{message}</span>
        {#if suggestion}<span class="soft">{suggestion}</span>{/if}
        {#if span && replacement !== undefined}
          <button class="link" disabled={outdated} onclick={() => playground.editor?.replace(span, replacement)}>
            {replacement ? `Use ${replacement}` : 'Remove it'}
          </button>
        {/if}
      </p>
      {#if span}
        <button class="link place" disabled={outdated} onclick={() => playground.editor?.select(span)}>
          Line {positionAt(source, span.start).line}
        </button>
      {/if}
    </div>
  {/each}
</div>

<style>
  .problems {
    flex: none;
    max-height: 11rem;
    overflow: auto;
  }
  .problem {
    position: relative;
    display: flex;
    align-items: start;
    gap: 0.55rem;
    padding: 0.55rem 0.9rem;
    border-top: 1px solid var(--line);
    --tone: var(--ice);
  }
  .error {
    background: var(--danger-wash);
    --tone: var(--danger);
  }
  .warning {
    background: var(--warning-wash);
    --tone: var(--warning);
  }
  .icon {
    display: flex;
    padding-top: 0.15rem;
    color: var(--tone);
  }
  p {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .message {
    white-space: pre-wrap;
  }
  .place {
    color: var(--text-soft);
    white-space: nowrap;
  }
</style>
