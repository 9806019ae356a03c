import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('the grid shows exact values, opens nested ones, draws charts, and scrolls to a millionth row', async () => {
  const source = `SELECT 9007199254740993 AS big, 12345678901234567890.123456789BD AS exact,
    NULL AS nothing, 'NULL' AS word, named_struct('sizes', array(1, 2)) AS nested`;
  const visitor = await visit(await linkTo(host.url, 'spark-sql', source));
  const { results } = visitor;
  await visitor.source.press('ControlOrMeta+Enter');
  expect(await visitor.rows()).toEqual([
    ['9007199254740993', '12345678901234567890.123456789', 'NULL', 'NULL', '{[1, 2]}'],
  ]);
  expect(await results.locator('.null').count()).toBe(1);
  expect(await results.getByRole('columnheader').nth(1).innerText()).toBe('exact\ndecimal(29,9)');
  await visitor.button('{[1, 2]}').click();
  expect(await results.getByRole('group', { name: 'Whole value' }).innerText()).toMatch(/sizes\s+array of 2/);

  await visitor.write('spark-sql', 'SELECT category, count(*) AS n FROM products GROUP BY 1');
  await visitor.run();
  await visitor.button('Chart').click();
  await expect
    .poll(() => results.getByRole('img', { name: 'Bar chart of n by category' }).locator('rect').count())
    .toBe(4);
  await visitor.select('Kind of chart').selectOption('scatter');
  await expect.poll(() => results.getByRole('img').locator('circle').count()).toBe(4);

  await visitor.write('spark-sql', 'SELECT id FROM range(1000000) ORDER BY id');
  await visitor.run();
  await results.getByText('1,000,000 rows').waitFor();
  await results.getByRole('table').evaluate((table) => table.parentElement!.scrollTo(0, 1e9));
  await expect.poll(async () => (await visitor.rows()).at(-1)).toEqual(['999999']);
  expect((await visitor.rows()).length).toBeLessThan(60);
});

test('a written file is read back, and can be downloaded', async () => {
  const source = 'spark.range(2).write.csv("ids", header=True)\nspark.read.csv("ids", header=True).show()';
  const visitor = await visit(await linkTo(host.url, 'pyspark', source));
  await visitor.sql.getByText('COPY INTO').first().waitFor();
  await visitor.run();
  expect(await visitor.rows()).toEqual([['0'], ['1']]);
  const saved = visitor.page.waitForEvent('download');
  await visitor.button('ids/part-00000_0_0_0.csv').click();
  expect(await text(await (await saved).createReadStream())).toBe('id\n0\n1\n');
});

test('Python shows progress, prints in order, can always be stopped, and comes back after a crash', async () => {
  const visitor = await visit(await linkTo(host.url, 'pyspark', 'print("one")\nspark.range(1).show()\nprint("two")'));
  const { results, page } = visitor;
  await visitor.sql.getByRole('progressbar').waitFor();
  await visitor.run();
  await expect.poll(() => results.innerText()).toMatch(/one\s+id[^]*two/);

  const endless = 'print("looping")\nwhile True:\n    pass';
  await visitor.write('pyspark', endless);
  await expect.poll(() => visitor.problems.innerText()).toContain('The preview stopped here');
  await visitor.button('Run').click();
  await results.getByText('looping').waitFor();
  await visitor.button('Stop').click();
  await results.getByText(/Stopped after/).waitFor();
  await expect.poll(() => page.workers().length).toBe(0);

  await visitor.write(
    'snowflake-sql',
    'CREATE FUNCTION spin() RETURNS FLOAT LANGUAGE JAVASCRIPT AS $$ for (;;); $$;\nSELECT spin()',
  );
  await visitor.button('Run').click();
  await results.getByRole('table').waitFor();
  const source = await visitor.sourceText();
  // As when its process runs out of memory, the frame goes silent with no event.
  await page.locator('iframe').evaluate((frame: HTMLIFrameElement) => (frame.srcdoc = ''));
  expect(await results.getByRole('alert').innerText()).toContain('The worker crashed');
  expect(await visitor.sourceText()).toBe(source);
  await visitor.write('spark-sql', 'SELECT 6 * 7');
  await visitor.run();
  expect(await visitor.rows()).toEqual([['42']]);
});
