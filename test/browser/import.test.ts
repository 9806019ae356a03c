import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { SAMPLE } from '../../web/convert/sample.ts';
import { useStaticHost } from './static-host.ts';
import { useBrowser } from './visitor.ts';

const visit = useBrowser();
const host = useStaticHost();

test('pasted Snowpark code is converted, reported on, opened and run', { timeout: 300_000 }, async () => {
  const visitor = await visit(host.url);
  const { page } = visitor;
  await visitor.write('spark-sql', SAMPLE);
  await visitor.button('Convert it').click();
  const converted = page.getByRole('textbox', { name: 'Converted code' });
  await expect.poll(() => converted.innerText()).toContain('large.union(returned).distinct()');
  expect(await converted.innerText()).not.toContain('secret');
  expect(await visitor.region('Migration report').innerText()).toMatch(
    /DataFrame API[^]*Line 13\s+Note\s+Snowpark's union/,
  );

  const [download] = await Promise.all([page.waitForEvent('download'), visitor.button('Download the report').click()]);
  expect(await text(await download.createReadStream())).toContain('| pasted.py | DataFrame API | Converted |');

  const upload = (name, code) =>
    page
      .getByRole('dialog')
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(code) });
  await upload('broken.py', 'x = 1\ny = (2,\n');
  await expect.poll(() => page.getByRole('dialog').getByRole('alert').innerText()).toContain('Line 2, column 5');
  expect(await visitor.button('Open in the editor').isDisabled()).toBe(true);

  await upload('orders.py', SAMPLE);
  await visitor.button('Open in the editor').click();
  await expect.poll(() => visitor.sqlText()).toContain('UNION');
  expect(await visitor.run()).toContain('Finished');
  expect((await visitor.rows()).map((row) => row.slice(-3, -1).join())).toContain('returned,small');
});
