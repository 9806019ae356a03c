import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// The programs that we measure ourselves against. They are installed on first use, and are no dependencies of ours.

const FOLDER = join(import.meta.dirname, '../../.cache/peers');

/** The folder of an npm package, given as `name@version`. */
export function npmPeer(specifier: string): string {
  const folder = join(FOLDER, specifier.replace(/\W+/g, '-'));
  const installed = join(folder, 'node_modules', specifier.slice(0, specifier.lastIndexOf('@')));
  if (!existsSync(installed)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{}');
    execSync(`npm install --ignore-scripts --silent ${specifier}`, { cwd: folder, stdio: 'inherit' });
  }
  return installed;
}

/** A Python interpreter that has the package. */
export function pythonPeer(requirement: string): string {
  const folder = join(FOLDER, requirement.replace(/\W+/g, '-'));
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (!existsSync(join(folder, 'installed'))) {
    execFileSync(process.platform === 'win32' ? 'python' : 'python3', ['-m', 'venv', folder], { stdio: 'inherit' });
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', requirement], {
      stdio: 'inherit',
    });
    writeFileSync(join(folder, 'installed'), '');
  }
  return python;
}
