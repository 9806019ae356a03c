import { mkdtempSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadNodePyodide } from '../../runtime/python/node-pyodide.ts';

test('Python starts from its cache, and replaces one that was cut short', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  vi.stubEnv('SPARKFLAKE_CACHE', folder);
  const start = async () => {
    expect((await loadNodePyodide()).runPython('6 * 7')).toBe(42);
    const [name, ...others] = readdirSync(folder);
    expect(others).toEqual([]);
    return { path: join(folder, name), ...statSync(join(folder, name)) };
  };
  const first = await start();
  expect((await start()).mtimeMs).toBe(first.mtimeMs);
  truncateSync(first.path, 1_000_000);
  expect((await start()).size).toBe(first.size);
});
