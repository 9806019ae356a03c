<script lang="ts">
  import type { WrittenFile } from '../../runtime/outcome.ts';
  import { download } from '../export.ts';
  import { counted } from '../format.ts';

  const { files }: { files: readonly WrittenFile[] } = $props();

  /** A link's code chooses the name, so only the endings of data files are kept. */
  function savedName(name: string): string {
    const flat = name.replaceAll('/', '_');
    return /\.(csv|json|parquet|txt)$/.test(flat) ? flat : `${flat}.txt`;
  }
</script>

<section aria-label="Written files">
  <span class="soft">{counted(files.length, 'file')} written, to download:</span>
  <ul>
    {#each files as { name, bytes }, index (index)}
      <li>
        <button class="link mono" onclick={() => download(savedName(name), bytes.slice())}>{name}</button>
        <span class="soft">{counted(bytes.length, 'byte')}</span>
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    flex: none;
    padding: 0.55rem 0.9rem;
    font-size: 0.8125rem;
  }
  ul {
    margin: 0.25rem 0 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
