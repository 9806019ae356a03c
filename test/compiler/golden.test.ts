import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../compiler/library.ts';

// Each script has its Snowflake SQL beside it, for a reader to judge. `npx vitest run golden -u` rewrites those.

const FOLDER = join(import.meta.dirname, 'golden');
const tables = {
  sales: 'id INT, shop STRING, item STRING, qty INT, price DECIMAL(8,2), sold DATE, paid BOOLEAN, tags ARRAY<STRING>',
  shops: 'shop STRING, city STRING, size INT',
};

test.each(readdirSync(FOLDER).filter((name) => !name.endsWith('.snowflake.sql')))('%s', async (name) => {
  const { statements } = compile(readFileSync(join(FOLDER, name), 'utf8'), { tables });
  const script = statements.flatMap(({ text, role }) => (role === 'session' ? [] : [`${text};\n`])).join('\n');
  await expect(script).toMatchFileSnapshot(join(FOLDER, name.replace('.sql', '.snowflake.sql')));
});
