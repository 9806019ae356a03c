import type { ConvertedFile, SourceFile } from '../../runtime/convert/conversion.ts';
import type { Component } from '../../runtime/host.ts';
import type { Outcome, Output } from '../../runtime/outcome.ts';
import type { PreviewOptions, RunOptions } from '../../runtime/program.ts';
import type { Work } from '../../runtime/remote/client.ts';
import type { Project } from '../project.ts';

/** The only files that the worker can ask the page for. */
export const ASSETS = {
  'duckdb.wasm': { component: 'engine', module: '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm' },
  'pyodide.mjs': { component: 'python', module: 'pyodide/pyodide.mjs' },
  'pyodide.asm.mjs': { component: 'python', module: 'pyodide/pyodide.asm.mjs' },
  'pyodide.asm.wasm': { component: 'python', module: 'pyodide/pyodide.asm.wasm' },
  'pyodide-lock.json': { component: 'python', module: 'pyodide/pyodide-lock.json' },
  'python_stdlib.zip': { component: 'python', module: 'pyodide/python_stdlib.zip' },
} as const satisfies Record<string, { component: Component; module: string }>;

export type AssetName = keyof typeof ASSETS;

export interface SessionInfo extends Pick<RunOptions, 'connection' | 'account'> {
  /** Changes with the Snowflake session. */
  readonly id: number;
}

/** A conversion's result comes beside an empty outcome, or one that says why there is none. */
export type Done = Outcome & { readonly converted?: ConvertedFile };

export type Job =
  | { readonly kind: 'convert'; readonly file: SourceFile }
  | { readonly kind: 'preview'; readonly project: Project; readonly options: PreviewOptions }
  | {
      readonly kind: 'run';
      readonly project: Project;
      readonly maxRows: number;
      /** Absent: the local engine. */
      readonly session?: SessionInfo;
    };

export type ToWorker =
  | { readonly kind: 'job'; readonly job: Job }
  | { readonly kind: 'asset'; readonly name: AssetName; readonly content: Blob | Error }
  | { readonly kind: 'wheels'; readonly content: readonly Blob[] | Error };

/** The program in the worker can forge any of these, so none may make the page do more than draw. */
export type FromWorker =
  | { readonly kind: 'asset'; readonly name: AssetName }
  | { readonly kind: 'wheels' }
  | { readonly kind: 'started' }
  | { readonly kind: 'loading'; readonly component: Component; readonly active: boolean }
  | { readonly kind: 'outputs'; readonly outputs: readonly Output[] }
  | { readonly kind: 'done'; readonly outcome: Done };

export type ToFrame =
  { readonly kind: 'start'; readonly script: Blob } | { readonly kind: 'ping' } | { readonly kind: 'stop' };

/** The worker's own messages do not pass through the frame: they have a port of their own. */
export type FromFrame =
  /** Comes with a port for the reply. */
  | { readonly kind: 'statement'; readonly work: Work }
  | { readonly kind: 'pong' }
  | { readonly kind: 'crashed' }
  | { readonly kind: 'stopped' };
