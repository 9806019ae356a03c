<script lang="ts">
  import type { ExportFormat } from '../../runtime/files/export.ts';
  import type { TableOutput } from '../../runtime/outcome.ts';
  import { download } from '../export.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';

  const FORMATS = { csv: 'CSV', json: 'JSON', parquet: 'Parquet', arrow: 'Arrow' };
  const { output }: { output: TableOutput } = $props();
  const playground = usePlayground();

  async function save(format: ExportFormat) {
    try {
      const { exportResult } = await import('../../runtime/files/export.ts');
      const name = `result${output.truncated ? '-first-rows' : ''}.${format}`;
      download(name, new Blob(exportResult(output, format)));
    } catch (error) {
      playground.notice = { tone: 'error', text: `The result could not be saved. ${(error as Error).message}` };
    }
  }
</script>

<Choice
  label="Download"
  options={{ '': 'Download', ...FORMATS }}
  value=""
  onchange={(to) => to && save(to)}
  bare
  small
/>
