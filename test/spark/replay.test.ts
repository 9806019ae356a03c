import { describe, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { confFor, families, readCases, readRecordings, TABLES } from './cases.ts';
import { faults } from './compare.ts';

/** Runs together the cases that share their settings, so that the tables are loaded once for them all. */
async function runTogether(cases, conf) {
  const tables = TABLES.filter((table) => cases.some((testCase) => testCase.tables.includes(table)));
  const setup = tables.flatMap(({ name, statements }) => statements.map((sql) => ({ name, sql })));
  const cells = [...setup, ...cases].map(({ sql }) => sql);
  const answers = (await runProgram({ language: 'spark-sql', profile: 'spark', conf, cells })).cells;
  return (testCase) => {
    const broken = setup.findIndex(({ name }, at) => answers[at].error && testCase.tables.some((t) => t.name === name));
    if (broken >= 0) throw new Error(`Cannot load ${setup[broken].name}: ${answers[broken].error.message}`);
    return answers[setup.length + cases.indexOf(testCase)];
  };
}

describe.each(families())('%s', (family) => {
  const cases = readCases(family);
  const recorded = readRecordings(family);
  const runs = new Map();

  async function ourAnswer(testCase, ansi) {
    const keyOf = ({ conf }) => JSON.stringify([conf, ansi]);
    const key = keyOf(testCase);
    const alike = () => cases.filter((other) => keyOf(other) === key);
    if (!runs.has(key)) runs.set(key, runTogether(alike(), confFor(testCase.conf, ansi)));
    return (await runs.get(key))(testCase);
  }

  async function report(testCase, recording, ansi) {
    const ours = await ourAnswer(testCase, ansi);
    const found = faults(ours, (ansi && recording.ansi) || recording.answer, testCase, ansi);
    return found.length ? [...found, ...ours.sql.slice(-1)].join('\n') : '';
  }

  for (const testCase of cases) {
    test(`${testCase.line}: ${testCase.sql}`, async () => {
      const recording = recorded(testCase);
      if (!recording) throw new Error(`Spark's answer is not recorded. Run: npm run record -- ${family}`);
      const [off, on] = [await report(testCase, recording, false), await report(testCase, recording, true)];
      if (off && off === on) throw new Error(`in both modes\n${off}`);
      if (off || on) throw new Error([off && `with ANSI off\n${off}`, on && `with ANSI on\n${on}`].join('\n').trim());
    });
  }
});
