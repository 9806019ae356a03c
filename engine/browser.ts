// By path, because the package's `exports` leave out its blocking bindings for browsers.
import {
  BROWSER_RUNTIME,
  createDuckDB,
  VoidLogger,
} from '../node_modules/@duckdb/duckdb-wasm/dist/duckdb-browser-blocking';
import { Database } from './duckdb/database.ts';

/** `wasmUrl` is where the page serves `duckdb-eh.wasm`. Queries block, so call this in a worker. */
export function loadDuckDb(wasmUrl: string): Promise<Database> {
  const bundle = { mainModule: wasmUrl, mainWorker: '' };
  return Database.load(BROWSER_RUNTIME, (runtime) =>
    createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), runtime),
  );
}
