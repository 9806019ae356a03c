import { expect, onTestFinished, test } from 'vitest';
import { startProxyWithStandIn } from '../stand-in/index.ts';
import { useStaticHost } from './static-host.ts';
import { useBrowser, type Visitor } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

const SALES = 'Sales report\n\nshop;day;total\nZürich;03/04/2025;1.234,5\n=cmd;05/04/2025;-2,25\n';
const LARGE = `n\n${Array.from({ length: 20_000 }, (_, row) => row).join('\n')}`;

/** Drops it on the editor, which must not take it for source. */
async function drop({ page, source }: Visitor, name: string, text: string, times = 1) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text, times]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(Array(times).fill(new Blob([text])), name));
      return transfer;
    },
    [name, text, times] as const,
  );
  await source.dispatchEvent('drop', { dataTransfer });
}

async function dropAndClose(visitor: Visitor, name: string, text: string) {
  await drop(visitor, name, text);
  await visitor.page.getByRole('table', { name: `First rows of ${name}` }).waitFor();
  await visitor.button('Close').click();
}

test('a dropped file is previewed, corrected, queried, downloaded, kept and shared', async () => {
  const author = await visit(host.url);
  const source = 'SELECT shop, month(day) AS m, total, (SELECT count(*) FROM large) AS n FROM sales ORDER BY total';
  const rows = [
    ['=cmd', '4', '-2.25', '20000'],
    ['Zürich', '4', '1234.5', '20000'],
  ];
  await author.write('spark-sql', source);
  await drop(author, 'Sales.csv', SALES);
  const dialog = author.page.getByRole('dialog');
  await expect.poll(() => dialog.innerText()).toMatch(/starts on line 3[^]*day or the month first/);
  await author.button('Dates: Day first').click();
  await expect.poll(() => dialog.getByRole('table').innerText()).toContain('2025-04-03');
  await author.button('Close').click();
  await dropAndClose(author, 'large.csv', LARGE);
  await author.run();
  expect(await author.rows()).toEqual(rows);

  const saving = author.page.waitForEvent('download');
  await author.select('Download').selectOption('csv');
  const saved = (await (await saving).createReadStream()).toArray();
  expect(String(Buffer.concat(await saved))).toBe(
    "\ufeffshop,m,total,n\r\n'=cmd,4,-2.25,20000\r\nZürich,4,1234.5,20000\r\n",
  );

  await author.page.reload();
  expect(await author.sourceText()).toBe(source);
  await author.run();
  expect(await author.rows()).toEqual(rows);

  const reader = await visit(await author.share());
  await author.page.close();
  await expect
    .poll(() => reader.page.getByRole('alert').allInnerTexts())
    .toEqual([expect.stringContaining('have: large.csv.')]);
  await dropAndClose(reader, 'large.csv', LARGE);
  await reader.run();
  expect(await reader.rows()).toEqual(rows);
});

test('a full store and a file over the limit are reported, and lose nothing', async () => {
  const visitor = await visit(host.url);
  const { page } = visitor;
  await dropAndClose(visitor, 'first.csv', 'a\n1\n');
  await visitor.button('Files').click();
  await visitor.button('Remove first.csv').click();
  await visitor.button('Use first.csv').waitFor();
  await visitor.button('Close').click();
  // As a full disk does: the write is accepted, and its transaction then fails.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value) {
      queueMicrotask(() => this.transaction.abort());
      return put.call(this, value);
    };
  });
  await dropAndClose(visitor, 'second.csv', 'b\n2\n');
  await expect.poll(() => page.getByRole('alert').innerText()).toMatch(/storage is full.*second\.csv/);
  await visitor.write('spark-sql', 'SELECT b FROM second');
  await expect.poll(() => visitor.types.innerText()).toContain('bigint');
  await visitor.write('spark-sql', 'SELECT * FROM csv.`second.csv`');
  await expect.poll(() => visitor.types.innerText()).toMatch(/_c0\s+string/);

  await drop(visitor, 'huge.csv', 'x'.repeat(2 ** 20), 201);
  await expect.poll(() => page.getByRole('dialog').innerText()).toContain('limit for a file is 200 MB');
  await visitor.button('Use first.csv').click();
  await expect.poll(() => page.getByRole('table', { name: 'first.csv' }).innerText()).toContain('1');
});

test("on Snowflake the page shows the session, knows the account's tables, and starts each run clean", async () => {
  const proxy = await startProxyWithStandIn();
  onTestFinished(() => proxy.close());
  const owner = proxy.standIn.account.openSession();
  owner.execute('CREATE TABLE products AS SELECT 7::NUMBER(9,2) AS list_price');
  owner.execute('CREATE SCHEMA finance');
  owner.execute("CREATE VIEW finance.rates AS SELECT 'Zürich' AS shop, 2::NUMBER(4,1) AS rate");
  const visitor = await visit(proxy.joinUrl);
  await visitor.select('Target').selectOption('snowflake');
  await expect
    .poll(() => visitor.region('Snowflake session').innerText())
    .toMatch(/LEARNER[^]*CLASS_WH[^]*SPARKFLAKE[^]*PUBLIC/);

  await visitor.button('Browse the account').click();
  await visitor.page.getByText('PRODUCTS', { exact: true }).click();
  await expect.poll(() => visitor.page.getByRole('dialog').innerText()).toMatch(/LIST_PRICE\s+decimal\(9,2\)/);
  await visitor.button('Close').click();

  await dropAndClose(visitor, 'sales.csv', SALES);
  await visitor.write(
    'spark-sql',
    `CREATE TABLE kept AS SELECT shop, total, rate FROM sales JOIN finance.rates USING (shop);
     SELECT shop, total, rate, list_price FROM kept, products`,
  );
  await expect.poll(() => visitor.types.innerText()).toMatch(/rate\s+decimal\(4,1\)[^]*list_price\s+decimal\(9,2\)/i);
  expect(await visitor.sqlText()).toContain('CREATE TEMPORARY TABLE kept');
  expect(proxy.standIn.statements.filter((sql) => /kept|sales/i.test(sql))).toEqual([]);
  for (let run = 0; run < 2; run++) {
    expect(await visitor.run()).toContain('Finished on Snowflake');
    expect(await visitor.rows()).toEqual([['Zürich', '1234.5', '2.0', '7.00']]);
  }
  expect(await visitor.results.innerText()).toContain(proxy.logged.findLast(({ queryId }) => queryId)!.queryId);
  expect(proxy.standIn.openSessions).toBe(1);
});
