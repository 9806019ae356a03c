import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('half-typed text keeps the last SQL as stale, and a mistake has a one-click fix', async () => {
  const visitor = await visit(await linkTo(host.url, 'spark-sql', 'SELECT name FROM customers'));
  await visitor.source.press('ControlOrMeta+End');
  await visitor.page.keyboard.insertText(' WHERE contry IS NULL');
  await visitor.sql.getByText('Stale').waitFor();
  expect(await visitor.sqlText()).toContain('FROM customers;');
  expect(await visitor.source.locator('.cm-lintRange-error').innerText()).toBe('contry');
  await visitor.problems.getByRole('button', { name: 'Use country' }).click();
  await expect.poll(() => visitor.sqlText()).toContain('WHERE country IS NULL');
  expect(await visitor.sql.getByText('Stale').count()).toBe(0);
});

test('names are completed and explained', async () => {
  const visitor = await visit(await linkTo(host.url, 'spark-sql', 'SELECT upper(name) FROM products p WHERE true'));
  const { page } = visitor;
  await page.waitForLoadState('networkidle');
  await visitor.pointAt(visitor.source, 'upper');
  expect(await page.getByRole('tooltip').innerText()).toMatch(/^upper\(\w+\): string\n+\w.*\./);

  await visitor.source.press('ControlOrMeta+End');
  await page.keyboard.type(' AND p.in');
  await page.getByRole('option', { name: 'in_stockboolean' }).waitFor();
  // CodeMirror ignores keys for a moment after the list opens.
  await page.waitForTimeout(150);
  await page.keyboard.press('Tab');
  await expect.poll(() => visitor.sqlText()).toContain('AND in_stock');
  await page.keyboard.press('ControlOrMeta+i');
  expect(await page.getByRole('tooltip').innerText()).toBe('in_stock: boolean');
});

test('the SQL is copied and downloaded whole, folded lines included', async () => {
  const visitor = await visit(host.url, { permissions: ['clipboard-read', 'clipboard-write'] });
  await visitor.button('Copy the SQL').click();
  const copied = await visitor.page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^ALTER SESSION SET\n {2}TIMEZONE[^]*GROUP BY[^]*;$/);
  const [download] = await Promise.all([
    visitor.page.waitForEvent('download'),
    visitor.button('Download the SQL').click(),
  ]);
  expect(await text(await download.createReadStream())).toBe(`${copied}\n`);
});

test('the gallery opens an example, and the table browser shows rows and leads back', async () => {
  const visitor = await visit(host.url);
  await visitor.button('Examples').click();
  await visitor.button('Rows into columns in Spark SQL').click();
  await expect.poll(() => visitor.sourceText()).toContain('PIVOT');
  await visitor.button('Tables').click();
  await visitor.page.getByRole('searchbox').fill('manager');
  await visitor.button(/Show rows/).click();
  expect(await visitor.rows()).toHaveLength(18);
  await visitor.button('Go back').click();
  await expect.poll(() => visitor.sourceText()).toContain('PIVOT');
});
