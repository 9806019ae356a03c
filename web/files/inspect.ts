import type { ImportNote, ImportOptions } from '../../runtime/files/options.ts';
import type { Failure } from '../../runtime/outcome.ts';
import type { TableSummary } from '../project.ts';
import ImportWorker from './import-worker.ts?worker';

export interface ImportRequest {
  readonly name: string;
  readonly content: Blob;
  readonly options: ImportOptions;
}

/** Either a table with what was detected, or a failure. */
export interface ImportReport {
  readonly table?: TableSummary;
  readonly detected?: ImportOptions;
  readonly notes?: readonly ImportNote[];
  readonly preview?: readonly (readonly (string | null)[])[];
  readonly failure?: Failure;
}

export type FromImporter = { readonly progress: number } | { readonly report: ImportReport };

const CRASHED: Failure = { kind: 'limit', message: 'The file could not be read, perhaps for want of memory.' };

/** Each file has a worker of its own, whose end frees its memory. Undefined once `signal` has aborted. */
export function inspect(request: ImportRequest, onProgress: (fraction: number) => void, signal: AbortSignal) {
  const worker = new ImportWorker();
  return new Promise<ImportReport | undefined>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<FromImporter>) =>
      'report' in data ? resolve(data.report) : onProgress(data.progress);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve({ failure: CRASHED });
    };
    signal.addEventListener('abort', () => resolve(undefined));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
