import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FAMILIES } from '../../compiler/index.ts';

const cell = (text) => text.replace(/[|*_<]/g, '\\$&');
const code = (text) => `\`${text.replaceAll('|', '\\|')}\``;

function row([name, { parameters, help, since, refusal }]) {
  const call = /^[a-z]\w*$/.test(name) && !refusal ? `${name}(${parameters})` : name;
  const remarks = [help, since && `New in Spark ${since}.`].filter(Boolean).map(cell);
  return `| ${code(call)} | ${[...remarks, ...(refusal ? [`**Refused.** ${cell(refusal)}`] : [])].join(' ')} |`;
}

function page() {
  const families = Object.entries(FAMILIES).map(([heading, family]) => [
    heading,
    Object.entries(family).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
  const all = families.flatMap(([, entries]) => entries);
  const refused = all.filter(([, { refusal }]) => refusal);
  return [
    '# Functions',
    '',
    `Sparkflake knows ${all.length} of Spark's functions and operators. It translates ${all.length - refused.length}, and refuses ${refused.length} by name.`,
    'This page is generated from the table in `compiler/functions/`: `npm run docs` rewrites it.',
    ...families.flatMap(([heading, entries]) => [
      '',
      `## ${heading}`,
      '',
      '| Function | Gives |',
      '| --- | --- |',
      ...entries.map(row),
    ]),
    '',
  ].join('\n');
}

test('docs/functions.md lists the function table. `npm run docs` rewrites it', async () => {
  await expect(page()).toMatchFileSnapshot(join(import.meta.dirname, '../../docs/functions.md'));
});
