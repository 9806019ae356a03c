// Takes the picture at the top of the README: `npm run screenshot`.
import { fileURLToPath } from 'node:url';
import { withPage } from './standalone.ts';

await withPage(
  { viewport: { width: 1440, height: 960 }, deviceScaleFactor: 1.5, colorScheme: 'light' },
  async (page, url) => {
    await page.goto(url);
    await page.getByRole('button', { name: 'See it in PySpark' }).click();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('region', { name: 'Results' }).getByRole('table').waitFor();
    // The second run leaves the time that WASM takes to load out of the picture.
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByText(/^Finished/).waitFor();
    await page.getByRole('textbox', { name: 'Source' }).getByText('round', { exact: true }).hover();
    await page.screenshot({ path: fileURLToPath(new URL('../../docs/screenshot.png', import.meta.url)) });
  },
);
