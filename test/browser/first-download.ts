import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { WEB_ROOT } from './places.ts';

export function gzippedScriptBytes(files: readonly string[]): number {
  const scripts = files.filter((file) => /\.m?js$/.test(file));
  return scripts.reduce((sum, file) => sum + gzipSync(readFileSync(join(WEB_ROOT, 'assets', file))).length, 0);
}

/** Loads the page again, and gives the files that it had asked for when the SQL pane first held `text`. */
export async function firstDownload(page: Page, text: string) {
  await page.addInitScript((wanted) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector('[aria-label="Snowflake SQL"]')?.textContent.includes(wanted)) return;
      performance.mark('first-sql');
      observer.disconnect();
    }).observe(document, { childList: true, subtree: true, characterData: true });
  }, text);
  await page.reload({ waitUntil: 'networkidle' });
  const urls = await page.evaluate(() => {
    const shown = performance.getEntriesByName('first-sql')[0]!.startTime;
    return performance.getEntriesByType('resource').flatMap(({ name, startTime }) => (startTime <= shown ? name : []));
  });
  const files = urls.map((url) => basename(url));
  return { files, gzippedBytes: gzippedScriptBytes(files) };
}
