<script lang="ts">
  import { usePlayground } from '../state/context.ts';
  import Icon from './Icon.svelte';
  import IconButton from './IconButton.svelte';

  const playground = usePlayground();
  const notice = $derived(playground.notice);
</script>

{#if notice}
  <div class="notice {notice.tone}" role={notice.tone === 'error' ? 'alert' : 'status'}>
    <Icon name={notice.tone} />
    <p>
      {notice.text}
      {#each notice.details ?? [] as detail (detail)}<span class="detail">{detail}</span>{/each}
    </p>
    {#if notice.copyable}
      {@const { label, text } = notice.copyable}
      <input
        type="text"
        class="mono"
        readonly
        aria-label={label}
        value={text}
        onfocus={(event) => event.currentTarget.select()}
      />
    {/if}
    {#each notice.actions ?? [] as { label, act } (label)}
      <button class="button small" onclick={act}>{label}</button>
    {/each}
    <IconButton icon="close" label="Dismiss" onclick={() => (playground.notice = undefined)} />
  </div>
{/if}
{#if playground.drafts.failed}
  <div class="notice error" role="alert">
    <Icon name="error" />
    <p>Your edits are not being saved: this browser's storage is full or blocked. Delete old drafts, or keep a link.</p>
  </div>
{/if}

<style>
  .notice {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3rem 0.6rem;
    min-height: 2.5rem;
    margin-bottom: var(--gap);
    padding: 0.25rem 0.4rem 0.25rem 0.9rem;
    border: 1px solid color-mix(in srgb, currentColor 30%, transparent);
    border-radius: var(--radius);
    background: var(--ice-wash);
    color: var(--ice);
  }
  .error {
    background: var(--danger-wash);
    color: var(--danger);
  }
  p {
    flex: 1 1 12rem;
    color: var(--text);
  }
  .detail {
    display: list-item;
    margin-left: 1.1rem;
    overflow-wrap: anywhere;
  }
  input {
    flex: 2 1 12rem;
    min-width: 0;
    height: 1.75rem;
    color: var(--text-soft);
    font-size: 0.75rem;
    text-overflow: ellipsis;
  }
</style>
