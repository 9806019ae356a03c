// Replays recorded cases wherever `run` sends them: on the local engine, or on an account.
import { confFor, readCases, readRecordings, type Case, type Conf } from './cases.ts';
import { faults, type OurAnswer } from './compare.ts';

/** Runs Spark SQL cells in one new session. */
export type Run = (cells: readonly string[], conf: Conf) => Promise<readonly OurAnswer[]>;

/** Runs together the cases that share their settings, so that the tables are loaded once for them all. */
export async function runTogether(run: Run, cases: readonly Case[], conf: Conf) {
  const tables = [...new Set(cases.flatMap((testCase) => testCase.tables))];
  const setup = tables.flatMap(({ name, statements }) => statements.map((sql) => ({ name, sql })));
  const answers = await run(
    [...setup, ...cases].map(({ sql }) => sql),
    conf,
  );
  return (testCase: Case) => {
    const broken = setup.findIndex(
      ({ name }, at) => answers[at]!.error && testCase.tables.some((t) => t.name === name),
    );
    if (broken >= 0) throw new Error(`Cannot load ${setup[broken]!.name}: ${answers[broken]!.error!.message}`);
    return answers[setup.length + cases.indexOf(testCase)]!;
  };
}

/** A family's cases, and a check that throws where our answer to one is not Spark's. */
export function replayOf(family: string, run: Run) {
  const cases = readCases(family);
  const recorded = readRecordings(family);
  const runs = new Map<string, ReturnType<typeof runTogether>>();

  async function ourAnswer(testCase: Case, ansi: boolean): Promise<OurAnswer> {
    const keyOf = ({ conf }: Case) => JSON.stringify([conf, ansi]);
    const key = keyOf(testCase);
    const alike = () => cases.filter((other) => keyOf(other) === key);
    if (!runs.has(key)) runs.set(key, runTogether(run, alike(), confFor(testCase.conf, ansi)));
    return (await runs.get(key)!)(testCase);
  }

  async function check(testCase: Case): Promise<void> {
    const recording = recorded(testCase);
    if (!recording) throw new Error(`Spark's answer is not recorded. Run: npm run record -- ${family}`);
    async function report(ansi: boolean): Promise<string> {
      const ours = await ourAnswer(testCase, ansi);
      const found = faults(ours, (ansi && recording!.ansi) || recording!.answer, testCase, ansi);
      return found.length ? [...found, ...(ours.sql ?? []).slice(-1)].join('\n') : '';
    }
    const [off, on] = [await report(false), await report(true)];
    if (off && off === on) throw new Error(`in both modes\n${off}`);
    if (off || on) throw new Error([off && `with ANSI off\n${off}`, on && `with ANSI on\n${on}`].join('\n').trim());
  }

  return { cases, check };
}
