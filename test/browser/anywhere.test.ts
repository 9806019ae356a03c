import { expect, onTestFinished, test } from 'vitest';
import { violations } from './accessibility.ts';
import { firstDownload } from './first-download.ts';
import { startStaticHost, useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('the first SQL needs at most 350 KB of gzipped JavaScript, and no WASM', async () => {
  const visitor = await visit(await linkTo(host.url, 'spark-sql', 'SELECT 1 AS first'));
  const { gzippedBytes, files } = await firstDownload(visitor.page, 'AS first');
  expect(gzippedBytes).toBeGreaterThan(50_000);
  expect(gzippedBytes).toBeLessThanOrEqual(350_000);
  expect(files.filter((file) => /wasm|pyodide|worker/.test(file))).toEqual([]);
});

test('after one visit, PySpark runs with the host gone', async () => {
  const shortLived = await startStaticHost();
  onTestFinished(async () => void (await shortLived.close()));
  const visitor = await visit(shortLived.url, { serviceWorkers: 'allow' });
  await visitor.button('Help').click();
  await visitor.page.getByText('Ready to work offline.').waitFor();
  await shortLived.close();
  await visitor.page.close();

  const later = await visitor.newTab(
    await linkTo(shortLived.url, 'pyspark', 'spark.table("products").selectExpr("count(*)").show()'),
  );
  await later.run();
  expect(await later.rows()).toEqual([['20']]);
});

test.each([
  { width: 1440, colorScheme: 'light' },
  { width: 390, colorScheme: 'dark' },
] as const)(
  'at $width pixels in $colorScheme, nothing overflows and axe finds nothing serious',
  async ({ width, colorScheme }) => {
    const source =
      'SELECT /*+ BROADCAST(e) */ event_type, device, customer_id / 2 AS half, 1 AS one FROM events e LIMIT 5';
    const options = { viewport: { width, height: 900 }, colorScheme, reducedMotion: 'reduce' } as const;
    const visitor = await visit(await linkTo(host.url, 'spark-sql', source), options);
    const { page } = visitor;
    async function expectSound() {
      expect(await violations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }

    await visitor.run();
    await visitor.rows();
    await expectSound();
    await visitor.button(/Use the \w+ theme/).click();
    await visitor.button('Chart').click();
    await visitor.button('Compatibility').click();
    await visitor.share();
    await visitor.source.press('ControlOrMeta+End');
    await page.keyboard.insertText(' oops');
    await visitor.sql.getByText('Stale').waitFor();
    await expectSound();
    for (const name of ['Lessons', 'Examples', 'Tables', 'Drafts', 'Reference', 'Help']) {
      await visitor.button(name).click();
      await page.getByRole('dialog').waitFor();
      await expectSound();
      await page.keyboard.press('Escape');
    }
  },
);

test('keys alone lead through the editor and on to the results', async () => {
  const { page, source } = await visit(host.url);
  await source.waitFor();
  const visited = [];
  while (visited.length < 60 && visited.at(-1) !== 'Results') {
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    visited.push(
      await page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent.trim()),
    );
  }
  const landmarks = ['Examples', 'Share', 'Run', 'Source', 'Steps', 'Generated statements', 'Types', 'Results'];
  expect(visited.filter((name) => landmarks.includes(name))).toEqual(landmarks);
});
