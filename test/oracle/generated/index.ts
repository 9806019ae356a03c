import { confFor, type Answer, type Conf } from '../../spark/cases.ts';
import { faults, type OurAnswer } from '../../spark/compare.ts';
import { askOurselves } from '../ours.ts';
import { askSparkOnce } from '../cache.ts';
import { Tally, type Judge } from '../judge.ts';
import { knownDifference } from './differences.ts';
import { generateQueries, OVERFLOW, type Generated } from './queries.ts';

const QUERIES_PER_SESSION = 200;

/** From best to worst. A query counts under the worse of its two modes. */
const RANKS = ['agree', 'agree on an error', 'known', 'refused', 'failed'] as const;

interface Verdict {
  readonly rank: (typeof RANKS)[number];
  readonly reason?: string;
  readonly details?: string;
}

async function ourAnswers(
  queries: readonly Generated[],
  ansi: boolean,
  extra: Conf = {},
): Promise<Map<Generated, OurAnswer>> {
  const answers = new Map<Generated, OurAnswer>();
  for (const key of new Set(queries.map(({ conf }) => JSON.stringify(conf)))) {
    const alike = queries.filter(({ conf }) => JSON.stringify(conf) === key);
    while (alike.length) {
      const batch = alike.splice(0, QUERIES_PER_SESSION);
      const answerTo = await askOurselves(batch, confFor({ ...batch[0]!.conf, ...extra }, ansi));
      for (const query of batch) answers.set(query, answerTo(query));
    }
  }
  return answers;
}

function verdictOn(query: Generated, ours: OurAnswer, sparks: Answer, ansi: boolean): Verdict {
  const found = faults(ours, sparks, query, ansi);
  if (found.length === 0) return { rank: 'error' in sparks && !ansi ? 'agree on an error' : 'agree' };
  const settings = JSON.stringify(confFor(query.conf, ansi));
  const details = [`${query.name} ${settings}`, query.sql, ...found].join('\n');
  if (ours.error?.kind === 'unsupported') return { rank: 'refused', details };
  const reason = knownDifference({ query, ours, sparks });
  return { rank: reason ? 'known' : 'failed', reason, details };
}

async function verdictsIn(
  queries: readonly Generated[],
  sparks: Map<Generated, Answer>,
  ansi: boolean,
): Promise<Verdict[]> {
  const plain = await ourAnswers(queries, ansi);
  const verdicts = new Map(
    queries.map((query) => [query, verdictOn(query, plain.get(query)!, sparks.get(query)!, ansi)]),
  );
  const failed = queries.filter((query) => verdicts.get(query)!.rank === 'failed');
  for (const [query, ours] of await ourAnswers(failed, ansi, { [OVERFLOW]: 'true' })) {
    const again = verdictOn(query, ours, sparks.get(query)!, ansi);
    const agrees = again.rank.startsWith('agree');
    verdicts.set(query, agrees ? { ...verdicts.get(query)!, rank: 'known', reason: 'Integer overflow' } : again);
  }
  return [...verdicts.values()];
}

export const judge: Judge = async ({ count = 5000, seed, only, verbose }) => {
  const queries = generateQueries(count, seed, only);
  const recordings = askSparkOnce(queries);
  const answers = (ansi: boolean) =>
    new Map(queries.map((query, at) => [query, (ansi && recordings[at]!.ansi) || recordings[at]!.answer]));
  const [off, on] = [await verdictsIn(queries, answers(false), false), await verdictsIn(queries, answers(true), true)];
  const tally = new Tally(verbose);
  for (const [index, first] of off.entries()) {
    const { rank, reason, details } = RANKS.indexOf(on[index]!.rank) > RANKS.indexOf(first.rank) ? on[index]! : first;
    if (rank === 'failed') tally.fail(details!);
    else tally.count(reason ? `known difference: ${reason}` : rank, details);
  }
  return tally.close();
};
