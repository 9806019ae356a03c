<script lang="ts">
  import { untrack } from 'svelte';
  import { positionAt } from '../../compiler/syntax/span.ts';
  import { statementFinder } from '../editor/statements.ts';
  import { PROFILES } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import type { Previewed } from '../state/translation.svelte.ts';
  import { survey, type Finding, type Verdict } from '../translation/compatibility.ts';
  import Icon, { type IconName } from './Icon.svelte';

  const PAUSE_MS = 250;
  const VERDICTS: Record<Verdict, { title: string; icon: IconName }> = {
    refused: { title: 'Refused', icon: 'error' },
    fails: { title: 'Fails', icon: 'error' },
    differs: { title: 'Differs', icon: 'alert' },
    unchecked: { title: 'Not checked', icon: 'info' },
    works: { title: 'Works', icon: 'check' },
  };
  const playground = usePlayground();
  const { translation } = playground;
  let report = $state.raw<{ source: string; findings: readonly Finding[] }>();
  const outdated = $derived(report?.source !== playground.project.source);
  const groups = $derived(
    Object.entries(VERDICTS)
      .map(([verdict, look]) => ({
        verdict,
        ...look,
        found: report?.findings.filter((it) => it.verdict === verdict) ?? [],
      }))
      .filter(({ found }) => found.length),
  );

  async function check({ project, options, outcome }: Previewed, isWanted: () => boolean) {
    const findings = await survey(project.source, outcome, {
      preview: (source) => translation.preview({ ...project, source }, options, isWanted),
      statementAt: await statementFinder(project.language),
      filler: project.language === 'pyspark' ? '0' : '',
    });
    if (findings && isWanted()) report = { source: project.source, findings };
  }

  $effect(() => {
    const { latest } = translation;
    if (!latest || translation.pending) return;
    let wanted = true;
    const timer = setTimeout(() => check(latest, () => wanted), untrack(() => report) ? PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
<div class="report" role="group" aria-label="Compatibility" tabindex="0">
  <p class="soft">How this program fares with the {PROFILES[playground.project.profile]} profile.</p>
  {#each groups as { verdict, title, icon, found } (verdict)}
    <h2 class={verdict}><Icon name={icon} />{title} <span class="badge">{found.length}</span></h2>
    <ul aria-label={title}>
      {#each found as { text, detail, span }, index (index)}
        <li>
          {#if span && report}
            <button class="link" disabled={outdated} onclick={() => playground.editor?.select(span)}>
              Line {positionAt(report.source, span.start).line}
            </button>
          {/if}
          <p class:brief={verdict === 'works'}>
            {text}
            <span class="soft" class:mono={verdict === 'works'}>{detail ?? ''}</span>
          </p>
        </li>
      {/each}
    </ul>
  {:else}
    {#if report}<p class="empty">There is nothing to check yet.</p>{/if}
  {/each}
</div>

<style>
  .report {
    padding: 0.2rem 0.9rem 0.8rem;
    overflow: auto;
    font-size: 0.8125rem;
  }
  h2 {
    display: flex;
    align-items: center;
    gap: 0.4rem;
    margin: 0.6rem 0 0.1rem;
    font-size: inherit;
    font-weight: 640;
  }
  .refused,
  .fails {
    color: var(--danger);
  }
  .differs {
    color: var(--warning);
  }
  .works {
    color: var(--success);
  }
  ul {
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: 3.9rem minmax(0, 1fr);
    align-items: start;
  }
  li p {
    grid-column: 2;
    padding: 0.15rem 0;
    overflow-wrap: anywhere;
  }
  .link {
    min-height: 1.5rem;
    color: var(--text-soft);
  }
  .brief {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .mono {
    margin-left: 0.3rem;
    font-size: 0.75rem;
  }
</style>
