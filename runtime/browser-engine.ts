import { loadDuckDb } from '../engine/browser.ts';
import type { LocalEngine } from './host.ts';
import { localEngine } from './local-engine.ts';

/** `Host.loadEngine` for a worker. `wasmUrl` is the address of `duckdb-eh.wasm`. */
export async function loadBrowserEngine(wasmUrl: string): Promise<LocalEngine> {
  return localEngine(await loadDuckDb(wasmUrl));
}
