import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host } from './host.ts';

const PACKAGES = fileURLToPath(new URL('../runtime/python/packages', import.meta.url));
const WHEELS = fileURLToPath(new URL('../wheels', import.meta.url));

/** Loads the engine and Python from `node_modules`. */
export const NODE_HOST: Host = {
  async loadEngine() {
    const [{ loadDuckDb }, { localEngine }] = await Promise.all([
      import('../engine/node.ts'),
      import('./local-engine.ts'),
    ]);
    return localEngine(await loadDuckDb());
  },

  loadPyodide: async () => (await import('./python/node-pyodide.ts')).loadNodePyodide(),

  async wheels() {
    const folder = process.env.SPARKFLAKE_WHEELS || WHEELS;
    const names = existsSync(folder) ? (await readdir(folder)).filter((name) => name.endsWith('.whl')) : [];
    return Promise.all(names.map(async (name) => new Uint8Array(await readFile(join(folder, name)))));
  },

  async pythonSources() {
    const paths = (await readdir(PACKAGES, { recursive: true })).filter((path) => path.endsWith('.py'));
    const read = async (path: string) => [path.replaceAll(sep, '/'), await readFile(join(PACKAGES, path), 'utf8')];
    return Object.fromEntries(await Promise.all(paths.map(read)));
  },
};
