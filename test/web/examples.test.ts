import { expect, test } from 'vitest';
import type { Language } from '../../runtime/outcome.ts';
import { EXAMPLES } from '../../web/examples/index.ts';
import { lastRows, runtime } from '../runtime/helpers.ts';

test.each(Object.values(EXAMPLES).flat())(
  '$title runs, and gives the same rows in each language',
  async ({ twins }) => {
    const results = [];
    for (const [language, source] of Object.entries(twins) as [Language, string][]) {
      expect((await runtime.preview({ language, source }, { budgetMs: 60_000 })).failure).toBeUndefined();
      results.push(lastRows(await runtime.run({ language, source })));
    }
    expect(results[0]!.length).toBeGreaterThan(0);
    expect(results.at(-1)).toEqual(results[0]);
  },
);
