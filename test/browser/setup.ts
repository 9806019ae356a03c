import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  export interface ProvidedContext {
    browserEndpoint: string;
  }
}

const root = fileURLToPath(new URL('../..', import.meta.url));
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const PLAYWRIGHT_INSTALLER = [
  process.execPath,
  join(root, 'node_modules/playwright-core/cli.js'),
  'install',
  '--no-shell',
  'chromium',
];
const SYSTEM_INSTALLERS = [
  'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium',
  'dnf install -y chromium',
  'apk add chromium',
];

/** A browser can be there and still not start: Playwright's needs system libraries, and Ubuntu's may be a stub. */
const starts = (path: string) => process.platform === 'win32' || spawnSync(path, ['--version']).status === 0;

function findBrowser(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path) && starts(path));
}

function installBrowser(): string {
  const installers = [
    PLAYWRIGHT_INSTALLER,
    ...(process.getuid?.() === 0 ? SYSTEM_INSTALLERS.map((line) => ['sh', '-c', line]) : []),
  ];
  for (const [command, ...args] of installers) {
    spawnSync(command!, args, { stdio: ['ignore', 2, 2], timeout: 600_000 });
    const installed = findBrowser();
    if (installed) return installed;
  }
  throw new Error(
    'Could not find or install a browser. Install Chrome or Chromium, or name one in SPARKFLAKE_BROWSER.',
  );
}

function browserPath(): string {
  const named = process.env.SPARKFLAKE_BROWSER;
  if (named && !existsSync(named)) throw new Error(`SPARKFLAKE_BROWSER names ${named}, which does not exist.`);
  return named || (findBrowser() ?? installBrowser());
}

export function launchOptions() {
  return { executablePath: browserPath(), args: ['--disable-background-networking'] };
}

export function buildPage(): void {
  execFileSync(process.execPath, ['scripts/build-page.mjs'], { cwd: root, stdio: ['ignore', 2, 2] });
}

/** One build and one browser serve all the test files. */
export default async function setup(project: TestProject) {
  buildPage();
  const server = await chromium.launchServer({ ...launchOptions(), host: '127.0.0.1' });
  project.provide('browserEndpoint', server.wsEndpoint());
  return () => server.close();
}
