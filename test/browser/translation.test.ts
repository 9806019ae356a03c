import { expect, test } from 'vitest';
import { useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('source and SQL light each other up, and a guard says why it is there', async () => {
  const visitor = await visit(
    await linkTo(host.url, 'spark-sql', 'SELECT name, weight_kg / price AS ratio\nFROM products'),
  );
  await visitor.pointAt(visitor.source, 'weight_kg');
  await expect.poll(() => visitor.lit(visitor.sql)).toMatch(/^weight_kg \/ NULLIF\(price\b.*0\)$/);
  await visitor.pointAt(visitor.sql, 'products');
  await expect.poll(() => visitor.lit(visitor.source)).toContain('products');
  await visitor.pointAt(visitor.sql, 'NULLIF');
  expect(await visitor.page.locator('.cm-note').innerText()).toMatch(/zero/i);

  expect(await visitor.sqlText()).not.toContain('TIMEZONE');
  await visitor.button(/Show \d+ settings/).click();
  expect(await visitor.sqlText()).toContain("TIMEZONE = 'UTC'");
});

test('a PySpark chain can be pointed at, stepped through, completed and checked', async () => {
  const source = `from pyspark.sql import functions as F
numbers = spark.range(10)
big = numbers.where(F.col("id") > 7)
big.select((F.col("id") * 2).alias("twice")).show()
`;
  const visitor = await visit(await linkTo(host.url, 'pyspark', source));
  const { page } = visitor;
  await visitor.button('Step 3: Columns').waitFor();
  await visitor.pointAt(visitor.source, '> 7');
  await expect.poll(() => visitor.lit(visitor.sql)).toMatch(/id > 7/);
  await visitor.pointAt(visitor.sql, '* 2');
  await expect.poll(() => visitor.lit(visitor.source)).toContain('F.col("id") * 2');

  await visitor.button('Step 2: Filter').click();
  expect((await visitor.rows()).flat().sort()).toEqual(['8', '9']);
  expect(await visitor.sqlText()).not.toContain('twice');
  expect(await visitor.types.innerText()).not.toContain('twice');
  await visitor.button('Next step').click();
  await expect.poll(async () => (await visitor.rows()).flat().sort()).toEqual(['16', '18']);
  await visitor.button('Whole program').click();
  expect(await visitor.sqlText()).toContain('LIMIT 21');

  await visitor.source.press('ControlOrMeta+End');
  await page.keyboard.type('big.withColumnR');
  await page.getByRole('option', { name: /withColumnRenamed\(existing, new\)/ }).waitFor();

  await visitor.write(
    'pyspark',
    'df = spark.range(3)\ndf.rdd.count()\ndf.hint("broadcast").show()\nspark.readStream\n',
  );
  await visitor.button('Compatibility').click();
  const lines = (verdict: string) => page.getByRole('list', { name: verdict }).getByRole('button').allInnerTexts();
  await expect.poll(() => lines('Refused')).toEqual(['Line 2', 'Line 4']);
  expect([await lines('Differs'), await lines('Works')]).toEqual([['Line 3'], ['Line 1', 'Line 3']]);
  await page.getByRole('list', { name: 'Differs' }).getByRole('button').click();
  expect(await page.evaluate(() => String(getSelection()))).toBe('hint("broadcast")');
});

test('Types opens nested columns and marks differences, and a change of profile says what changed', async () => {
  const visitor = await visit(await linkTo(host.url, 'spark-sql', 'SELECT device, 1 AS one FROM events'));
  await visitor.button('Parts of device').click();
  expect(await visitor.types.getByRole('row', { name: /^mobile/ }).innerText()).toContain('boolean');
  expect(await visitor.types.locator('mark').allInnerTexts()).toEqual(['→ bigint']);
  await visitor.select('Profile').selectOption('spark');
  await visitor.page.getByText('one is int, not bigint.').waitFor();
  expect(await visitor.types.getByRole('row', { name: /^one/ }).innerText()).toContain('Int32');

  await visitor.button('Reference').click();
  await visitor.page.getByRole('searchbox').fill('int16');
  const found = visitor.page.getByRole('dialog').getByRole('rowheader');
  await expect.poll(() => found.first().innerText()).toBe('smallint\nShortType()');
});
