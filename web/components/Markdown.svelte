<script lang="ts">
  import { parseMarkdown, type Inline } from '../lessons/markdown.ts';

  const { source }: { source: string } = $props();
</script>

{#snippet inline(parts: readonly Inline[])}
  {#each parts as part (part)}
    {#if part.kind === 'link'}
      <a href={part.href} target="_blank" rel="noopener noreferrer">{@render inline(part.content)}</a>
    {:else if 'content' in part}
      <svelte:element this={part.kind}>{@render inline(part.content)}</svelte:element>
    {:else if part.kind === 'code'}
      <code>{part.text}</code>
    {:else}
      {part.text}
    {/if}
  {/each}
{/snippet}

<div class="prose">
  {#each parseMarkdown(source) as block (block)}
    {#if block.kind === 'code'}
      <pre>{block.text}</pre>
    {:else if block.kind === 'table'}
      <table>
        <tbody>
          {#each block.rows as row, index (row)}
            <tr>
              {#each row as cell (cell)}<svelte:element this={index ? 'td' : 'th'}>
                  {@render inline(cell)}
                </svelte:element>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else if 'items' in block}
      <svelte:element this={block.kind}>
        {#each block.items as item (item)}<li>{@render inline(item)}</li>{/each}
      </svelte:element>
    {:else}
      <svelte:element this={block.kind === 'heading' ? 'h3' : 'p'}>{@render inline(block.content)}</svelte:element>
    {/if}
  {/each}
</div>

<style>
  .prose {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.65rem;
    line-height: 1.55;
    overflow-wrap: anywhere;
  }
  h3 {
    margin: 0.3rem 0 -0.3rem;
    color: var(--ember);
    font-size: inherit;
    font-weight: 660;
  }
  ul,
  ol {
    padding-left: 1.2rem;
  }
  code,
  pre {
    border-radius: 0.3rem;
    background: var(--hover);
  }
  code {
    padding: 0.05rem 0.25rem;
  }
  pre {
    padding: 0.5rem 0.65rem;
    font-size: 0.75rem;
    white-space: pre-wrap;
  }
  table {
    border-spacing: 0;
    font-size: 0.8125rem;
  }
  th,
  td {
    padding: 0.2rem 0.5rem 0.2rem 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    vertical-align: baseline;
  }
</style>
