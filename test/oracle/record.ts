import { parseArgs } from 'node:util';
import { families, readCases, readRecordings, writeRecordings } from '../spark/cases.ts';
import { askSpark } from './spark.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { again: { type: 'boolean' } } });
const unknown = positionals.find((family) => !families().includes(family));
if (unknown !== undefined) {
  console.error(`There is no test/spark/cases/${unknown}.sql. Usage: npm run record -- [FAMILY…] [--again]`);
  process.exit(2);
}

const files = (positionals.length ? positionals : families()).map((family) => {
  const cases = readCases(family);
  const recorded = readRecordings(family);
  return { family, cases, recorded, missing: cases.filter((testCase) => values.again || !recorded(testCase)) };
});
const asked = files.flatMap(({ missing }) => missing);
const fresh = new Map(askSpark(asked).map((recording, index) => [asked[index]!, recording]));

for (const { family, cases, recorded, missing } of files) {
  writeRecordings(
    family,
    cases.map((testCase) => fresh.get(testCase) ?? recorded(testCase)!),
  );
  console.log(`${family}: ${cases.length} cases, ${missing.length} newly recorded`);
  // A slip in a case would otherwise pass unseen, as an error on both sides.
  for (const testCase of missing) {
    const { answer } = fresh.get(testCase)!;
    if ('error' in answer) console.log(`  line ${testCase.line} fails in Spark with ${answer.error}`);
  }
}
