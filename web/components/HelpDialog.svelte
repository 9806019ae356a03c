<script lang="ts">
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';

  const MOD = /Mac|iPhone|iPad/.test(navigator.platform) ? '⌘' : 'Ctrl';
  const KEYS: [keys: string[], effect: string][] = [
    [[MOD, 'Enter'], 'Run'],
    [[MOD, '.'], 'Stop'],
    [['Ctrl', 'Space'], 'Complete a table, column, method or function'],
    [[MOD, 'I'], 'Show the signature and type at the cursor'],
    [['F8'], 'Go to the next problem'],
    [[MOD, '/'], 'Comment lines in or out'],
    [['Alt', 'Page Down'], 'Next step of the plan (Page Up: previous)'],
    [['Esc'], 'Then Tab: leave the editor'],
  ];
  const OFFLINE = {
    unavailable: 'This browser keeps no copy for use offline: that needs HTTPS or localhost.',
    idle: 'There is no copy for use offline yet.',
    saving: 'Saving a copy for use offline…',
    ready: 'Ready to work offline.',
    failed: 'The copy for use offline could not be saved.',
  };
  const { offline } = usePlayground();
</script>

<Dialog title="How Sparkflake works">
  <p>
    Type PySpark or Spark SQL, and it becomes Snowflake SQL as you type. <strong>Run</strong> executes exactly that SQL: in
    this browser, on an engine that follows Snowflake's documentation, or on your own account through the proxy.
  </p>
  <ul>
    <li>Point at the source or at the SQL, and its counterpart lights up.</li>
    <li>Dotted SQL keeps Spark's meaning where Snowflake's would differ. Point at it to read why.</li>
    <li>Choose one of the <strong>Steps</strong> under the editor to see its own SQL, types and first rows.</li>
    <li>The <strong>Profile</strong> decides whose rules apply: Snowpark Connect's, or Apache Spark's.</li>
  </ul>
  <dl>
    {#each KEYS as [keys, effect] (effect)}
      <dt>
        {#each keys as key (key)}<kbd>{key}</kbd>{/each}
      </dt>
      <dd>{effect}</dd>
    {/each}
  </dl>
  <p role="status">
    {OFFLINE[offline.status]}
    {#if offline.status === 'idle' || offline.status === 'failed'}
      <button class="link" onclick={() => offline.save()}>Save it now</button>
    {/if}
  </p>
  <p class="soft">Sparkflake is independent of Snowflake Inc. and of the Apache Software Foundation.</p>
</Dialog>

<style>
  ul {
    display: grid;
    gap: 0.2rem;
    padding-left: 1.2rem;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.4rem 1rem;
    padding: 0.8rem 0;
    border-block: 1px solid var(--line);
  }
  dt {
    display: flex;
    align-items: start;
    gap: 0.2rem;
  }
</style>
