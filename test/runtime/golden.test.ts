import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runPython } from './helpers.ts';

const FOLDER = new URL('./golden/', import.meta.url);

// Each .sql is what its .py sends. After a change to the compiler, run with --update and read the difference.
test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.py')))('%s runs, as the SQL beside it', async (name) => {
  const { steps, failure } = await runPython(readFileSync(new URL(name, FOLDER), 'utf8'));
  expect(failure).toBeUndefined();
  const statements = steps.flatMap((step) => step.statements).filter(({ role }) => role !== 'session');
  const sql = statements.map(({ text }) => `${text};\n`).join('\n');
  await expect(sql).toMatchFileSnapshot(`golden/${name.replace(/py$/, 'sql')}`);
});
