import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { spawnServe } from '../proxy/serve-process.ts';
import { violations } from './accessibility.ts';
import { useBrowser } from './visitor.ts';

const visit = useBrowser();

test("a trainer's lesson is checked by its rows, and progress is kept and exported", async () => {
  const server = spawnServe(['--lessons', fileURLToPath(new URL('course', import.meta.url))]);
  onTestFinished(() => server.dispose());
  const visitor = await visit((await server.listening()).url);
  const { page } = visitor;
  const lesson = page.getByRole('complementary', { name: 'Lesson' });
  await visitor.button('Lessons').click();
  await visitor.button(/Big .*sales/).click();
  expect(await lesson.innerText()).toContain('Show the sales above 100. <img id=planted src=x>');
  expect(await page.locator('#planted').count()).toBe(0);

  await visitor.button('Check').click();
  expect(await lesson.getByRole('table', { name: 'Unexpected: 1 row' }).getByRole('cell').innerText()).toBe('wax');
  expect(await violations(page)).toEqual([]);
  const answer = 'SELECT ITEM FROM sales WHERE NOT amount <= 100';
  await visitor.write('snowflake-sql', answer);
  await visitor.button('Check').click();
  await visitor.button('Continue').click();
  await lesson.getByText('Afterwards').waitFor();

  await page.reload();
  await visitor.button('Previous lesson').click();
  await lesson.getByText('Passed').waitFor();
  expect(await visitor.sourceText()).toBe(answer);
  await visitor.button('Lessons').click();
  const [download] = await Promise.all([page.waitForEvent('download'), visitor.button('Export progress').click()]);
  expect(await json(await download.createReadStream())).toMatchObject({
    version: 1,
    lessons: [
      { id: '1-sales', checks: 2, passedAt: expect.any(String), work: { source: answer } },
      { id: '2-next', checks: 0 },
    ],
  });
});
