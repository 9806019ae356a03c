<script lang="ts">
  import { usePlayground } from '../state/context.ts';

  const playground = usePlayground();
  const { connection } = playground;
  const PARTS = ['role', 'warehouse', 'database', 'schema'] as const;
</script>

<section aria-label="Snowflake session">
  {#if connection.problem}
    <p role="alert">{connection.problem}</p>
    <button class="button small" onclick={() => playground.setTarget('snowflake')}>Try again</button>
  {:else if connection.context}
    <dl>
      {#if connection.name}<div>
          <dt class="soft">Connection</dt>
          <dd class="mono">{connection.name}</dd>
        </div>{/if}
      {#each PARTS as part (part)}
        <div>
          <dt class="soft">{part}</dt>
          <dd class="mono">{connection.context[part] ?? 'none'}</dd>
        </div>
      {/each}
    </dl>
    <span class="badge" class:warning={connection.status?.allowWrites}>
      {connection.status?.allowWrites ? 'Can change the account' : 'Temporary objects only'}
    </span>
    <button class="link" onclick={() => (playground.dialog = 'tables')}>Browse the account</button>
  {:else}
    <p class="soft">Logging in to Snowflake…</p>
  {/if}
</section>

<style>
  section,
  dl,
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.1rem 1.1rem;
    overflow-wrap: anywhere;
  }
  section {
    padding: 0 0.3rem 0.55rem;
    font-size: 0.8125rem;
  }
  div {
    gap: 0.4rem;
  }
  dt {
    text-transform: capitalize;
  }
  [role='alert'] {
    color: var(--danger);
  }
</style>
