// Installs the package into an empty folder, as a user would, and tries the command, the server and the library.
// Usage: node scripts/try-package.mjs [tarball | git]. `git` installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'sparkflake-package-'));
const command = join(folder, 'node_modules/.bin/sparkflake');
const npm = (args, cwd) => execSync(`npm ${args}`, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
const output = (file, ...args) => execFileSync(file, args, { cwd: folder, encoding: 'utf8' });
const write = (name, text) => writeFileSync(join(folder, name), text);

function install(from) {
  if (from === 'tarball') npm(`pack --loglevel=error --pack-destination "${folder}"`, root);
  const source = from === 'git' ? `git+${pathToFileURL(root)}` : `./${readdirSync(folder)[0]}`;
  write('package.json', '{ "type": "module" }');
  npm(`install --loglevel=error "${source}"`, folder);
}

function tryRun() {
  write('cities.csv', 'city,people\nOslo,7\nFaro,1\n');
  write('total.py', 'print(spark.table("cities").groupBy().sum("people").first()[0])\n');
  assert.equal(output(command, 'run', 'total.py', '--data', 'cities.csv'), '8\n');
}

async function tryServe() {
  const server = spawn(command, ['serve', '--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    for await (const line of createInterface({ input: server.stdout })) {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (!address) continue;
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
      assert.equal((await fetch(new URL(script, address))).status, 200);
      return assert.equal((await fetch(`${address}/api/status`)).status, 200);
    }
    assert.fail('The server printed no address.');
  } finally {
    server.kill();
  }
}

async function tryLibrary() {
  const program = `import { compile } from 'sparkflake';
console.log(compile('SELECT a / 2 AS half FROM t', { tables: { t: 'a INT' } }).statements.at(-1)?.columns?.[0]?.type);`;
  write('use.js', program);
  assert.equal(output(process.execPath, 'use.js'), 'double\n');

  write('use.ts', `${program}\n// @ts-expect-error The types know the profiles.\ncompile('', { profile: 'other' });\n`);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  output(process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.ts');

  const lib = { entry: 'use.js', formats: ['es'], fileName: 'bundle' };
  await build({ root: folder, configFile: false, logLevel: 'warn', build: { lib } });
  assert.deepEqual(readdirSync(join(folder, 'dist')), ['bundle.js']);
  assert.equal(/WebAssembly|["']node:/.exec(readFileSync(join(folder, 'dist/bundle.js'), 'utf8'))?.[0], undefined);
  assert.equal(output(process.execPath, 'dist/bundle.js'), 'double\n');
}

try {
  const from = process.argv[2] === 'git' ? 'git' : 'tarball';
  install(from);
  tryRun();
  await tryServe();
  await tryLibrary();
  console.log(`Installed from ${from}: run, serve and the library work.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
