// Installs the dependencies when they are missing or differ from the lock file, so that a fresh clone needs one command.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled() {
  if (!existsSync(new URL('node_modules/.package-lock.json', root))) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

if (!isInstalled()) {
  // npm's output goes to standard error: standard output belongs to the command that follows.
  const npm = spawnSync('npm ci --include=dev --ignore-scripts', { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  process.exit(npm.status ?? 1);
}
