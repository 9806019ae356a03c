import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { loadPyodide, version, type PyodideAPI } from 'pyodide';

const SNAPSHOT_FORMAT = 1;

const OPTIONS = {
  indexURL: dirname(createRequire(import.meta.url).resolve('pyodide/package.json')) + sep,
  // Standard output belongs to the command, and a program's own goes through the session.
  stdout: (line: string) => console.error(line),
};

function snapshotPath(): string {
  const { SPARKFLAKE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const folder = SPARKFLAKE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'sparkflake');
  // Python reads the machine's time zone once, as it starts.
  const zone = [0, 6].map((month) => new Date(new Date().getFullYear(), month).getTimezoneOffset()).join('_');
  return join(folder, `python-v${SNAPSHOT_FORMAT}-${version}-${zone}.snapshot`);
}

/** Another process may be reading the file, so it appears whole or not at all. */
async function save(path: string, snapshot: Uint8Array): Promise<void> {
  const partial = `${path}.${crypto.randomUUID()}`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, snapshot);
    await rename(partial, path);
  } catch {
    // Without a cache, the next start is only slower.
    await rm(partial, { force: true }).catch(() => {});
  }
}

/** Most of Python's start is its own initialisation, so the first start leaves a copy of its memory for later ones. */
export async function loadNodePyodide(): Promise<PyodideAPI> {
  const path = snapshotPath();
  try {
    const snapshot = await readFile(path);
    const isWhole = snapshot.length > 8 && (snapshot.length - snapshot.readUInt32LE(4)) % 2 ** 16 === 0;
    if (isWhole) return await loadPyodide({ ...OPTIONS, _loadSnapshot: snapshot });
  } catch {
    // There is none yet, or it is from another build.
  }
  const pyodide = await loadPyodide({ ...OPTIONS, _makeSnapshot: true });
  await save(path, (pyodide as unknown as { makeMemorySnapshot(): Uint8Array }).makeMemorySnapshot());
  return pyodide;
}
