import { expect, test } from 'vitest';
import { useStaticHost } from './static-host.ts';
import { linkTo, useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('a link restores the profile too, and says when it is cut off', async () => {
  const author = await visit(host.url);
  await author.write('spark-sql', "SELECT 'névé' AS snow");
  await author.select('Profile').selectOption('spark');
  const link = await author.share();
  const reader = await visit(link);
  expect([await reader.sourceText(), await reader.select('Profile').inputValue()]).toEqual([
    "SELECT 'névé' AS snow",
    'spark',
  ]);
  await reader.page.goto(link.slice(0, -9));
  expect(await reader.page.getByRole('alert').innerText()).toContain('cut off');
});

test('Share warns before it puts a password in a link', async () => {
  const visitor = await visit(host.url);
  await visitor.write('snowflake-sql', "CREATE USER ann PASSWORD = 'made-up'");
  await visitor.button('Share').click();
  expect(await visitor.page.getByRole('alert').innerText()).toContain('password');
  expect(visitor.page.url()).not.toContain('#v1=');
  await visitor.button('Copy the link anyway').click();
  await expect.poll(() => visitor.page.url()).toContain('#v1=');
});

test('drafts survive a lost tab, a link and a second tab, and have a history', async () => {
  const long = `SELECT 'a first version that is long enough to be missed' AS one`;
  const first = await visit(host.url);
  await first.write('spark-sql', long);
  await first.write('spark-sql', 'SELECT 2');
  const second = await first.newTab(host.url);
  expect(await second.sourceText()).toBe('SELECT 2');
  await second.write('spark-sql', 'SELECT 3');
  await first.page.reload();
  expect(await first.sourceText()).toBe('SELECT 2');
  // No handler gets to run when a tab is closed this way.
  await first.page.close({ runBeforeUnload: false });

  await second.page.goto(await linkTo(host.url, 'spark-sql', "SELECT 'linked'"));
  await expect.poll(() => second.sourceText()).toBe("SELECT 'linked'");
  await second.write('spark-sql', "SELECT 'linked and edited'");
  await second.button('Drafts').click();
  await second.page.getByText('2 earlier versions').click();
  const listed = await second.page.getByRole('dialog').locator('code').allInnerTexts();
  expect(listed).toEqual(["SELECT 'linked and edited'", 'SELECT 3', 'SELECT 2', long]);
  await second.button(/a first version/).click();
  await expect.poll(() => second.sourceText()).toBe(long);
});

test('the embed code works in another page, and leaves no draft', async () => {
  const author = await visit(await linkTo(host.url, 'spark-sql', 'SELECT city FROM customers'));
  await author.share();
  await author.button('Embed').click();
  const code = await author.page.getByRole('textbox', { name: 'Embed code' }).inputValue();
  await author.page.route('**/course.html', (route) => route.fulfill({ contentType: 'text/html', body: code }));
  await author.page.goto(`${host.url}course.html`);

  const frame = author.page.frameLocator('iframe');
  await frame.getByRole('textbox', { name: 'Source' }).press('ControlOrMeta+End');
  await author.page.keyboard.insertText(' LIMIT 7');
  await expect.poll(() => frame.getByRole('region', { name: 'Snowflake SQL' }).innerText()).toContain('LIMIT 7');
  expect(await frame.getByRole('button', { name: 'Drafts' }).count()).toBe(0);
  expect(await author.page.evaluate(() => localStorage.length)).toBe(0);
  const full = await author.newTab(
    (await frame.getByRole('link', { name: 'Open in a new tab' }).getAttribute('href'))!,
  );
  expect(await full.sourceText()).toBe('SELECT city FROM customers LIMIT 7');
});

test('presenting enlarges the code', async () => {
  const visitor = await visit(host.url);
  const size = () => visitor.source.evaluate((editor) => parseFloat(getComputedStyle(editor).fontSize));
  const usual = await size();
  await visitor.button('Present').click();
  await visitor.button('Larger text').click();
  await expect.poll(size).toBe(usual * 1.5);
  await visitor.button('Present').click();
  await expect.poll(size).toBe(usual);
});
