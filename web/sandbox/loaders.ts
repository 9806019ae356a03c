import type { PyodideAPI } from 'pyodide';
import type { AssetName } from './protocol.ts';

export type GetAsset = (name: AssetName) => Promise<Blob>;

/** Never contacted: Pyodide wants a folder to name its files by. */
const PYODIDE_FOLDER = 'https://pyodide.invalid/';

export async function blobUrl(content: Promise<Blob>, type: string): Promise<string> {
  return URL.createObjectURL(new Blob([await content], { type }));
}

export async function loadPyodide(asset: GetAsset): Promise<PyodideAPI> {
  const [loaderUrl, moduleUrl, wasmUrl, stdLibURL, lock] = await Promise.all([
    blobUrl(asset('pyodide.mjs'), 'text/javascript'),
    blobUrl(asset('pyodide.asm.mjs'), 'text/javascript'),
    blobUrl(asset('pyodide.asm.wasm'), 'application/wasm'),
    blobUrl(asset('python_stdlib.zip'), 'application/zip'),
    asset('pyodide-lock.json'),
  ]);

  // Pyodide refuses a worker where this works, for fear that import() does not. Here import() does.
  Object.assign(globalThis, { importScripts: undefined });
  // It has no option for the address of its WASM.
  const { fetch } = globalThis;
  globalThis.fetch = (url, init) => fetch(String(url) === `${PYODIDE_FOLDER}pyodide.asm.wasm` ? wasmUrl : url, init);
  try {
    const loader: typeof import('pyodide') = await import(/* @vite-ignore */ loaderUrl);
    return await loader.loadPyodide({
      indexURL: PYODIDE_FOLDER,
      packageBaseUrl: PYODIDE_FOLDER,
      createPyodideModule: (await import(/* @vite-ignore */ moduleUrl)).default,
      lockFileContents: await lock.text(),
      stdLibURL,
    });
  } finally {
    globalThis.fetch = fetch;
  }
}
