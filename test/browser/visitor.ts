import {
  chromium,
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  type Locator,
  type Page,
} from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import type { Language } from '../../runtime/outcome.ts';
import { encodeLink } from '../../web/links/link.ts';
import { newProject } from '../../web/project.ts';

/** One person at the page, who finds things by their accessible names. */
export class Visitor {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get source() {
    return this.page.getByRole('textbox', { name: 'Source' });
  }
  get sql() {
    return this.region('Snowflake SQL');
  }
  get types() {
    return this.region('Types');
  }
  get results() {
    return this.region('Results');
  }
  get problems() {
    return this.page.getByRole('log', { name: 'Problems' });
  }

  region(name: string) {
    return this.page.getByRole('region', { name });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  select(name: string) {
    return this.page.getByRole('combobox', { name });
  }

  async write(language: Language, source: string) {
    await this.source.waitFor();
    await this.select('Language').selectOption(language);
    await this.source.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(source);
  }

  async sourceText() {
    await this.source.waitFor();
    return (await this.source.locator('.cm-line').allTextContents()).join('\n');
  }

  /** The lines in sight: an editor draws no others. */
  async sqlText() {
    return (await this.sql.locator('.cm-line').allTextContents()).join('\n');
  }

  /** Moves the mouse onto the first place where an editor shows `text`. */
  async pointAt(editor: Locator, text: string) {
    const line = editor.locator('.cm-line', { hasText: text }).first();
    await line.scrollIntoViewIfNeeded();
    const { x, y } = await line.evaluate((element, wanted) => {
      let offset = element.textContent.indexOf(wanted);
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()!.textContent!.length <= offset) offset -= walker.currentNode.textContent!.length;
      const range = new Range();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const box = range.getBoundingClientRect();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, text);
    await this.page.mouse.move(x, y, { steps: 2 });
  }

  /** The text that is lit up in an editor. */
  async lit(editor: Locator) {
    return (await editor.locator('.cm-linked').allTextContents()).join('');
  }

  /** Another tab of the same browser. */
  async newTab(url: string) {
    const page = await this.page.context().newPage();
    await page.goto(url);
    return new Visitor(page);
  }

  /** Presses Run, and gives the status that it ends with. */
  async run() {
    await this.button('Run').click();
    return this.results
      .getByRole('status')
      .filter({ hasText: /Finished|Failed|Stopped/ })
      .innerText();
  }

  async rows() {
    await this.results.getByRole('table').or(this.results.getByRole('alert')).first().waitFor();
    expect(await this.results.getByRole('alert').allInnerTexts()).toEqual([]);
    const rows = this.results.getByRole('table').last().locator('tbody tr[aria-rowindex]');
    return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  }

  async share() {
    await this.button('Share').click();
    return this.page.getByRole('textbox', { name: 'Link' }).inputValue();
  }
}

export async function linkTo(url: string, language: Language, source: string) {
  return `${url}#${await encodeLink(newProject(language, source))}`;
}

/** Connects this file to the browser. Each test fails if a page throws, or asks any other origin for anything. */
export function useBrowser() {
  let browser: Browser;
  const contexts: BrowserContext[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await chromium.connect(inject('browserEndpoint'));
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  /** Opens `url` in a fresh context. `mayAsk` is an origin whose requests the test judges by itself. */
  return async function visit(url: string, { mayAsk, ...options }: BrowserContextOptions & { mayAsk?: string } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: 'block',
      ...options,
    });
    contexts.push(context);
    context.setDefaultTimeout(60_000);
    context.on('weberror', (error) => faults.push(String(error.error())));
    context.on('request', (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith('http') && origin !== new URL(url).origin && origin !== mayAsk)
        faults.push(`Asked for ${request.url()}`);
    });
    const page = await context.newPage();
    await page.goto(url);
    return new Visitor(page);
  };
}
