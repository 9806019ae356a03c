import { runProgram } from '../../cli/batch.ts';
import { confFor, families, readCases, type Case, type Row } from '../spark/cases.ts';
import { Dice } from './dice.ts';
import { fakesnowFault } from './fakesnow-faults.ts';
import { generateQueries } from './generated/queries.ts';
import { Tally, type Judge } from './judge.ts';
import { askPython } from './python.ts';
import { tablesFor } from './tpc/data.ts';
import { tpcQueries } from './tpc/suites.ts';

/** The Snowflake statements of one Spark statement, and our engine's answer to the last of them. */
interface Step {
  readonly name: string;
  readonly statements: readonly string[];
  readonly isSetup: boolean;
  readonly types?: readonly string[];
  readonly rows?: readonly Row[];
}

interface Reading {
  readonly unparsed: readonly string[];
  readonly run: 'agrees' | 'differs' | 'cannot' | 'uncompared';
  readonly details: string;
}

type Named = Case & { readonly name: string };

/** Which rows a TPC query keeps at its limit can depend on ties. */
const isCutShort = (statements: readonly string[], rows: readonly Row[] = []): boolean =>
  rows.length === 100 && statements.at(-1)!.endsWith('LIMIT 100');

async function sessionOf(cases: readonly Named[], ansi: boolean): Promise<Step[]> {
  const tables = [...new Set(cases.flatMap((testCase) => testCase.tables))];
  const setup = tables.flatMap(({ name, statements }) => statements.map((sql) => ({ name, sql, mark: undefined })));
  const sources = [...setup, ...cases];
  const conf = confFor(cases[0]!.conf, ansi);
  const { cells } = await runProgram({
    language: 'spark-sql',
    profile: 'spark',
    conf,
    cells: sources.map(({ sql }) => sql),
  });
  // fakesnow's sessions are always in UTC.
  const isUtc = conf['spark.sql.session.timeZone'] === 'UTC';
  return cells.map(({ sql: statements, columns, rows }, at) => ({
    name: sources[at]!.name,
    statements,
    isSetup: at < setup.length,
    types: columns?.map(({ type }) => type),
    rows: isUtc && sources[at]!.mark !== 'rows vary' && !isCutShort(statements, rows) ? rows : undefined,
  }));
}

function bySettings(cases: readonly Named[]): Named[][] {
  const keys = new Set(cases.map(({ conf }) => JSON.stringify(conf)));
  return [...keys].map((key) => cases.filter(({ conf }) => JSON.stringify(conf) === key));
}

export const judge: Judge = async ({ count = 1500, seed, only, verbose }) => {
  const recorded = families().flatMap((family) =>
    readCases(family).map((each) => ({ ...each, name: `${family}:${each.line}` })),
  );
  const tpc = tpcQueries().map((query) => ({
    ...query,
    line: 0,
    conf: {},
    ordered: false,
    tables: tablesFor(query, new Dice(seed)),
  }));
  const wanted = ({ name }: Named): boolean => only.test(name);
  const groups = [
    ...bySettings([...recorded.filter(wanted), ...generateQueries(count, seed, only)]),
    ...tpc.filter(wanted).map((query) => [query]),
  ];
  const sessions: Step[][] = [];
  for (const group of groups) {
    const plain = await sessionOf(group, false);
    const isNew = (step: Step, at: number): boolean =>
      step.isSetup || step.statements.at(-1) !== plain[at]!.statements.at(-1);
    const strict = (await sessionOf(group, true)).filter(isNew);
    sessions.push(plain, ...(strict.some(({ isSetup }) => !isSetup) ? [strict] : []));
  }

  const readings = askPython<Reading[]>('read_snowflake.py', sessions);
  const tally = new Tally(verbose);
  for (const [index, { name, statements, isSetup }] of sessions.flat().entries()) {
    const { unparsed, run, details } = readings[index]!;
    for (const problem of unparsed) tally.fail(`${name}: SQLGlot cannot parse ${problem}`);
    for (let parsed = unparsed.length; parsed < statements.length; parsed++)
      tally.count('statements that SQLGlot parses');
    const sql = statements.at(-1);
    if (isSetup || !sql) continue;
    const report = `${name}\n${sql}\n${details}`;
    const fault = run === 'differs' && fakesnowFault(sql);
    if (run === 'agrees') tally.count('queries where fakesnow gives our rows');
    else if (run === 'cannot') tally.count('queries that fakesnow cannot run', report);
    else if (run === 'uncompared') tally.count('queries whose rows are not compared');
    else if (fault) tally.count(`queries where fakesnow departs from the documentation: ${fault}`, report);
    else tally.fail(report);
  }
  return tally.close();
};
