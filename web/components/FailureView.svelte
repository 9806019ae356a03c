<script lang="ts">
  import type { ErrorKind } from '../../compiler/syntax/errors.ts';
  import type { Failure } from '../../runtime/outcome.ts';

  const TITLES: Record<ErrorKind, string> = {
    syntax: 'Syntax error',
    analysis: 'Analysis error',
    runtime: 'Error while running',
    unsupported: 'Not supported here',
    limit: 'Over a limit',
    internal: 'A fault in Sparkflake',
  };
  const { failure }: { failure: Failure } = $props();
</script>

<div class="failure" role="alert">
  <p>
    <strong>{TITLES[failure.kind]}</strong>
    {#if failure.code}<code class="soft">{failure.code}</code>{/if}
  </p>
  <p class="message">{failure.message}</p>
  {#if failure.suggestion}<p class="soft">{failure.suggestion}</p>{/if}
  {#if failure.traceback}<pre class="soft">{failure.traceback}</pre>{/if}
</div>

<style>
  .failure {
    display: grid;
    flex: none;
    gap: 0.2rem;
    padding: 0.7rem 0.9rem;
    border-left: 3px solid var(--danger);
    background: var(--danger-wash);
    overflow-wrap: anywhere;
  }
  strong {
    margin-right: 0.3rem;
    color: var(--danger);
  }
  .message,
  pre {
    white-space: pre-wrap;
  }
  pre {
    margin-top: 0.3rem;
    font-size: 0.75rem;
  }
</style>
