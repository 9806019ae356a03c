import { confFor, type Case } from '../../spark/cases.ts';
import { faults, type OurAnswer } from '../../spark/compare.ts';
import { askOurselves } from '../ours.ts';
import { askSparkOnce } from '../cache.ts';
import { Dice } from '../dice.ts';
import { Tally, type Judge } from '../judge.ts';
import { tablesFor } from './data.ts';
import { QUERY_FILE } from '../../tpc/query-file.ts';
import { tpcQueries, type TpcQuery } from './suites.ts';

/** Most queries stop at 100 rows, and which rows those are can depend on ties. */
const ROW_LIMIT = 100;

async function ourAnswer(testCase: Case, ansi: boolean): Promise<OurAnswer> {
  return (await askOurselves([testCase], confFor({}, ansi)))(testCase);
}

const hasValues = (rows: OurAnswer['rows'] = []): boolean =>
  rows.some((row) => row.some((value) => value !== null && value !== '0'));

/** Draws data until the query gives some rows, since two empty answers would prove little. */
async function caseFor(query: TpcQuery, seed: string, draws: number): Promise<Case> {
  let fallback: Case | undefined;
  for (let draw = 0; ; draw++) {
    const tables = tablesFor(query, new Dice(`${seed} ${query.name} ${draw}`));
    const testCase = { sql: query.sql, line: 0, conf: {}, tables, ordered: false };
    const { rows = [], error } = await ourAnswer(testCase, false);
    // A scalar subquery over random rows may well find several, which says nothing about the rest of the query.
    const isUnlucky = /more than one row/i.test(error?.message ?? '');
    if ((error && !isUnlucky) || (hasValues(rows) && rows.length < ROW_LIMIT)) return testCase;
    if (!error && rows.length < ROW_LIMIT) fallback ??= testCase;
    if (draw + 1 >= draws) return fallback ?? testCase;
  }
}

export const judge: Judge = async ({ count: draws = 12, seed, only, verbose }) => {
  const all = tpcQueries();
  if (all.length === 0) {
    console.log(`Skipped: there are no query texts in ${QUERY_FILE}.`);
    return true;
  }
  const queries = all.filter(({ name }) => only.test(name));
  const cases: Case[] = [];
  for (const query of queries) cases.push(await caseFor(query, seed, draws));
  const tally = new Tally(verbose);
  for (const [index, { answer, ansi }] of askSparkOnce(cases).entries()) {
    const [{ name }, testCase] = [queries[index]!, cases[index]!];
    const found = [
      ...faults(await ourAnswer(testCase, false), answer, testCase, false),
      ...faults(await ourAnswer(testCase, true), ansi ?? answer, testCase, true).map(
        (fault) => `with ANSI on, ${fault}`,
      ),
    ];
    if (found.length) tally.fail([name, ...found].join('\n'));
    else if ('error' in answer) tally.count('agree on an error', name);
    else if (hasValues(answer.rows)) tally.count('agree on rows');
    else tally.count('agree on an empty answer', name);
  }
  return tally.close();
};
