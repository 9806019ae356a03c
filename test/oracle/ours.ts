import { runProgram } from '../../cli/batch.ts';
import type { Case, Conf } from '../spark/cases.ts';
import { runTogether, type Run } from '../spark/replay.ts';

const run: Run = async (cells, conf) =>
  (await runProgram({ language: 'spark-sql', profile: 'spark', conf, cells })).cells;

/** Runs cases in one session of the local engine, and gives a way to find each one's answer. */
export const askOurselves = (cases: readonly Case[], conf: Conf) => runTogether(run, cases, conf);
