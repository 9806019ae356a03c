import type * as DuckDb from '@duckdb/duckdb-wasm/blocking';
import { createRequire } from 'node:module';
import { Database } from './duckdb/database.ts';

const require = createRequire(import.meta.url);

export function loadDuckDb(): Promise<Database> {
  const duckdb = require('@duckdb/duckdb-wasm/blocking') as typeof DuckDb;
  const bundle = { mainModule: require.resolve('@duckdb/duckdb-wasm/dist/duckdb-eh.wasm'), mainWorker: '' };
  return Database.load(duckdb.NODE_RUNTIME, (runtime) =>
    duckdb.createDuckDB({ mvp: bundle, eh: bundle }, new duckdb.VoidLogger(), runtime),
  );
}
