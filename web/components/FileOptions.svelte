<script lang="ts">
  import type { ImportOptions } from '../../runtime/files/options.ts';
  import { OPTION_FIELDS, optionLabel } from '../files/labels.ts';
  import type { ProjectFile } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';

  const { file, detected = {} }: { file: ProjectFile; detected?: ImportOptions } = $props();
  const { files } = usePlayground();
  const format = $derived(file.options.format ?? detected.format ?? 'csv');
  const fields = $derived(OPTION_FIELDS.filter(({ formats }) => !formats || formats.includes(format)));
</script>

<div class="options">
  {#each fields as { key, label, choices } (key)}
    {@const chosen = file.options[key]}
    {@const set = (value: string) => files.correct(file.name, { [key]: value })}
    {#if choices}
      {@const found = !chosen && detected[key] ? `Auto: ${optionLabel(key, detected[key])}` : 'Auto'}
      {@const options = { '': found, ...choices, ...(chosen && { [chosen]: optionLabel(key, chosen) }) }}
      <Choice {label} {options} value={chosen ?? ''} onchange={set} small />
    {:else}
      <label>
        <span class="soft">{label}</span>
        <input
          type="text"
          value={chosen ?? ''}
          placeholder={key === 'table' ? file.table?.name : detected[key]}
          onchange={({ currentTarget }) => set(currentTarget.value.trim())}
        />
      </label>
    {/if}
  {/each}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr));
    gap: 0.5rem 0.7rem;
    font-size: 0.8125rem;
  }
  .options > :global(*) {
    display: flex;
    flex-direction: column;
    align-items: stretch !important;
    gap: 0.1rem !important;
  }
  .options :global(select) {
    flex: none;
  }
  input[type='text'] {
    height: 1.65rem;
    padding: 0 0.5rem;
  }
</style>
