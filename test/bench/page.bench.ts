// How much the page downloads before its first SQL, and how soon the SQL follows a key.
import { cpus, loadavg } from 'node:os';
import type { Page } from 'playwright-core';
import type { Language } from '../../runtime/outcome.ts';
import { encodeLink } from '../../web/links/link.ts';
import { newProject } from '../../web/project.ts';
import { firstDownload } from '../browser/first-download.ts';
import { withPage } from '../browser/standalone.ts';
import { MARK, PYSPARK, SPARK_SQL } from './page-programs.ts';

const WARM_UP = 20;
const EDITS = 100;
/** A quick typist's. */
const KEY_INTERVAL_MS = 120;

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

/** From the key going down until the SQL pane holds the new text and has been laid out. Painting is not counted. */
function timeEdits() {
  const pane = document.querySelector('[aria-label="Generated statements"]')!;
  let [start, shown] = [0, pane.textContent];
  addEventListener('keydown', () => (start = performance.now()), { capture: true });
  new MutationObserver(() => {
    if (pane.textContent === shown) return;
    shown = pane.textContent;
    pane.getBoundingClientRect();
    console.debug(`edit ${performance.now() - start}`);
  }).observe(pane, { childList: true, subtree: true, characterData: true });
}

async function measureEdits(page: Page, url: string, language: Language, source: string): Promise<number[]> {
  await page.goto('about:blank');
  await page.goto(`${url}#${await encodeLink(newProject(language, source))}`);
  await page.getByRole('textbox', { name: 'Generated statements' }).getByText(MARK).first().waitFor();
  await page.waitForLoadState('networkidle');
  await page.getByRole('textbox', { name: 'Source' }).press('ControlOrMeta+Home');
  const before = source.slice(0, source.indexOf(MARK) + MARK.length).split('\n');
  for (let line = 1; line < before.length; line++) await page.keyboard.press('ArrowDown');
  for (let column = 0; column < before.at(-1)!.length; column++) await page.keyboard.press('ArrowRight');
  await page.evaluate(timeEdits);

  const times = [];
  for (let edit = 0; edit < WARM_UP + EDITS; edit++) {
    const [message] = await Promise.all([
      page.waitForEvent('console', (message) => message.text().startsWith('edit ')),
      page.keyboard.press(edit % 2 ? 'Backspace' : String(edit % 9)),
    ]);
    times.push(Number(message.text().slice('edit '.length)));
    await page.waitForTimeout(KEY_INTERVAL_MS);
  }
  return times.slice(WARM_UP);
}

await withPage({}, async (page, url) => {
  const report = (what: string, figure: number, target: number, unit: string, more = '') =>
    console.log(
      `${what}: ${figure.toFixed(1)} ${unit}${more}; target ${target}, ${figure <= target ? 'met' : 'MISSED'}`,
    );

  await page.goto(url);
  const { gzippedBytes, files } = await firstDownload(page, 'SELECT');
  const wasm = `, and ${files.filter((file) => file.includes('.wasm')).length} WASM files`;
  report('JavaScript before the first SQL', gzippedBytes / 1000, 350, 'KB gzipped', wasm);

  for (const [language, source, target] of [
    ['spark-sql', SPARK_SQL, 16],
    ['pyspark', PYSPARK, 100],
  ] as const) {
    const times = await measureEdits(page, url, language, source);
    const what = `Edit to SQL, ${language}, ${source.split('\n').length} lines, 95th percentile`;
    report(what, percentile(times, 0.95), target, 'ms', ` (median ${percentile(times, 0.5).toFixed(1)})`);
  }
  const browser = page.context().browser()!.version();
  console.log(`Chromium ${browser} on ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]!.toFixed(1)}`);
});
