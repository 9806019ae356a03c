<script lang="ts">
  import { usePlayground } from '../state/context.ts';

  const NAMES = { engine: 'the local engine', python: 'Python' };
  const { host } = usePlayground();
  const { otherwise }: { otherwise: string } = $props();
  const component = $derived(host.loading.at(-1));
  const progress = $derived(component ? host.downloads.progress(component) : 1);
  const label = $derived(component ? `${progress < 1 ? 'Loading' : 'Starting'} ${NAMES[component]}…` : otherwise);
</script>

<span class="loading">
  <span
    class="bar"
    class:endless={progress === 1}
    role="progressbar"
    aria-label="Progress"
    aria-valuenow={progress < 1 ? Math.round(progress * 100) : undefined}
  >
    <span style:width="{progress < 1 ? progress * 100 : 40}%"></span>
  </span>
  {label}
</span>

<style>
  .loading {
    display: inline-flex;
    align-items: center;
    gap: 0.6rem;
    color: var(--text-soft);
    font-size: 0.8125rem;
    /* Work that ends at once should not flash a bar. */
    animation: appear 0.2s 0.25s backwards;
  }
  .bar {
    width: 4.5rem;
    height: 0.3rem;
    overflow: hidden;
    border-radius: 1rem;
    background: var(--line);
  }
  .bar span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: linear-gradient(90deg, var(--ember), var(--ice));
  }
  .endless span {
    animation: travel 1.1s ease-in-out infinite;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  @keyframes travel {
    from {
      translate: -100%;
    }
    to {
      translate: 250%;
    }
  }
</style>
