import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sampleRows } from '../../runtime/samples/rows.ts';
import { startProxyWithStandIn } from '../stand-in/index.ts';
import { useStaticHost } from './static-host.ts';
import { useBrowser, type Visitor } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();
const program = (name: string) => readFileSync(new URL(`programs/${name}`, import.meta.url), 'utf8');
const TWINS = [
  ['pyspark', program('rank.py')],
  ['spark-sql', program('rank.sql')],
] as const;

/** The best seller of each category, worked out from the samples with no SQL. */
function expectedRows() {
  const delivered = sampleRows('orders').filter((order) => order[7] === 'delivered');
  const totals = sampleRows('products').map(([id, name, category]) => {
    const cents = delivered.reduce((sum, order) => sum + (order[2] === id ? Math.round(Number(order[5]) * 100) : 0), 0);
    return { name, category, cents };
  });
  return totals
    .filter((each) => !totals.some((other) => other.category === each.category && other.cents > each.cents))
    .map(({ category, name, cents }) => [category, name, (cents / 100).toFixed(2), '1'])
    .sort();
}

async function expectSqlThenRows(visitor: Visitor, place: string) {
  await expect.poll(() => visitor.sqlText()).toMatch(/RANK\(\) OVER \(\s*PARTITION BY/);
  await expect.poll(() => visitor.types.innerText()).toMatch(/revenue\s+decimal\(20,2\)/);
  expect(await visitor.run()).toContain(`Finished ${place}`);
  expect(await visitor.rows()).toEqual(expectedRows());
}

describe('a program that joins, filters, groups and ranks', () => {
  test('runs from a static host under a sub-path, and from its link in a fresh browser', async () => {
    const author = await visit(host.url);
    const links = [];
    for (const [language, source] of TWINS) {
      await author.write(language, source);
      await expectSqlThenRows(author, 'in this browser');
      links.push(await author.share());
    }
    await author.page.close();

    const reader = await visit(links[0]!);
    expect(await reader.sourceText()).toBe(TWINS[0][1]);
    await expectSqlThenRows(reader, 'in this browser');
  });

  test('runs through the proxy, which sees none of its statements before Run', async () => {
    const proxy = await startProxyWithStandIn();
    onTestFinished(() => proxy.close());
    const author = await visit(proxy.joinUrl);
    await author.select('Target').selectOption('snowflake');
    expect(author.page.url()).not.toContain(proxy.token);
    for (const [language, source] of TWINS) {
      await author.write(language, source);
      await expectSqlThenRows(author, 'on Snowflake');
    }
    const link = await author.share();
    expect(link).not.toContain(proxy.token);

    const reader = await visit(`${link}&token=${proxy.token}`);
    const before = proxy.standIn.statements.length;
    await reader.select('Target').selectOption('snowflake');
    await expect.poll(() => reader.sqlText()).toContain('RANK()');
    const sent = () =>
      proxy.standIn.statements
        .slice(before)
        .filter((sql) => !/^(USE SECONDARY|ALTER SESSION SET STATEMENT|SHOW TERSE)/.test(sql));
    expect(sent()).toEqual([]);
    await expectSqlThenRows(reader, 'on Snowflake');
    expect(sent().at(-1)).toContain('RANK()');
  });
});

test('"Edit this SQL" opens the generated text as Snowflake SQL, which gives the same rows', async () => {
  const visitor = await visit(host.url);
  await visitor.write(...TWINS[1]);
  await expect.poll(() => visitor.sqlText()).toContain('RANK()');
  await visitor.button('Edit this SQL').click();
  expect(await visitor.select('Language').inputValue()).toBe('snowflake-sql');
  expect(await visitor.sourceText()).toContain('NULLS FIRST');
  expect(await visitor.run()).toContain('Finished');
  expect(await visitor.rows()).toEqual(expectedRows());
  await visitor.button('Go back').click();
  expect(await visitor.sourceText()).toBe(TWINS[1][1]);
});

test('without a proxy, choosing Snowflake says how to connect', async () => {
  const visitor = await visit(host.url);
  await visitor.select('Target').selectOption('snowflake');
  await expect.poll(() => visitor.page.getByRole('dialog').innerText()).toContain('connections.toml');
  expect(await visitor.select('Target').inputValue()).toBe('local');
});
