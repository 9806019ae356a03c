<script lang="ts">
  import type { ModuleReport } from '../../runtime/convert/report.ts';

  const LEVELS = { manual: 'By hand', check: 'Check', note: 'Note' };
  const { module, onpoint }: { module: ModuleReport; onpoint: (line: number) => void } = $props();
</script>

<section aria-label="Migration report">
  {#each module.categories as { id, name, target } (id)}
    <p><strong>{name}.</strong> Target: {target}.</p>
  {/each}
  <ul class="findings">
    {#each module.findings as { line, level, message }, index (index)}
      <li>
        <button class="link" onclick={() => onpoint(line)}>Line {line}</button>
        <span class="badge" class:warning={level !== 'note'}>{LEVELS[level]}</span>
        <span>{message}</span>
      </li>
    {/each}
  </ul>
  <p class="soft">Still to do:</p>
  <ol>
    {#each module.steps as step (step)}<li>{step}</li>{/each}
  </ol>
</section>

<style>
  section,
  .findings {
    display: grid;
    gap: 0.4rem;
  }

  .findings {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .findings li {
    display: grid;
    grid-template-columns: 4rem 4.5rem minmax(0, 1fr);
    align-items: baseline;
    justify-items: start;
  }

  ol {
    margin: 0;
    padding-left: 1.4rem;
  }
</style>
