import { chromium, type BrowserContextOptions, type Page } from 'playwright-core';
import { startProxy } from '../../proxy/server.ts';
import { WEB_ROOT } from './places.ts';
import { buildPage, launchOptions } from './setup.ts';

/** For scripts: builds and serves the page, and gives `use` a blank tab and the page's address. */
export async function withPage(options: BrowserContextOptions, use: (page: Page, url: string) => Promise<void>) {
  buildPage();
  const server = await startProxy({ webRoot: WEB_ROOT });
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block', ...options });
    page.setDefaultTimeout(120_000);
    await use(page, `${server.url}/`);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
