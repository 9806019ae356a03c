import type { PyodideAPI } from 'pyodide';
import { SparkflakeError } from '../compiler/syntax/errors.ts';
import type { PythonUdf } from '../engine/index.ts';
import type { Warehouse } from './warehouse.ts';

export type Component = 'engine' | 'python';

export interface Progress {
  readonly component: Component;
  readonly state: 'loading' | 'ready' | 'failed';
}

/** Prepares a Python UDF. The result takes a row's arguments and gives its value, both as JSON. */
export type UdfLoader = (udf: PythonUdf) => (argumentsJson: string) => string;

export interface LocalEngine {
  /** A session on a new, empty database. Closing it frees the database. */
  open(python?: UdfLoader): Warehouse;
}

/** What a runtime needs from the place where it runs. Each loader is called only when a program needs it. */
export interface Host {
  loadEngine(): Promise<LocalEngine>;
  loadPyodide(): Promise<PyodideAPI>;
  /** Our Python packages: the text of each file, by its path below `runtime/python/packages/`. */
  pythonSources(): Promise<Readonly<Record<string, string>>>;
  /** The Pyodide wheels that the host has added, such as pandas and NumPy. */
  wheels?(): Promise<readonly Uint8Array[]>;
  onProgress?(progress: Progress): void;
}

const TITLES: Record<Component, string> = { engine: 'The local engine', python: 'Python' };

/** A component that is loaded on first use, and again after a failure. */
export class Lazy<T> {
  current: T | undefined;
  private loading: Promise<T> | undefined;

  constructor(
    private readonly host: Host,
    private readonly component: Component,
    private readonly load: () => Promise<T>,
  ) {}

  get(): Promise<T> {
    return (this.loading ??= this.loadAndReport());
  }

  forget(): void {
    this.current = this.loading = undefined;
  }

  private async loadAndReport(): Promise<T> {
    const { host, component } = this;
    host.onProgress?.({ component, state: 'loading' });
    try {
      const loaded = await Promise.resolve().then(this.load);
      this.current = loaded;
      host.onProgress?.({ component, state: 'ready' });
      return loaded;
    } catch (error) {
      this.forget();
      host.onProgress?.({ component, state: 'failed' });
      const message = `${TITLES[component]} could not be loaded: ${error instanceof Error ? error.message : error}`;
      throw new SparkflakeError('internal', message, { code: 'LOAD_FAILED', suggestion: 'Try again.' });
    }
  }
}
