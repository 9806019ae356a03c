import { caseOf, type Case } from '../../spark/cases.ts';
import { Dice } from '../dice.ts';
import { CALLABLE, functionQuery } from './calls.ts';
import { relationalQuery } from './relations.ts';

export interface Generated extends Case {
  /** `abs#3`, or `relations#12`. With the seed, it decides the query. */
  readonly name: string;
}

export const OVERFLOW = 'snowpark.connect.handleIntegralOverflow';
const RELATIONAL_SHARE = 0.2;

function generated(topic: string, round: number, seed: string): Generated {
  const name = `${topic}#${round}`;
  const dice = new Dice(`${seed} ${name}`);
  if (topic === 'relations') return { name, ...caseOf(relationalQuery(dice)) };
  const conf = dice.chance(0.5) ? { 'spark.sql.session.timeZone': 'America/Los_Angeles' } : undefined;
  return { name, ...caseOf(functionQuery(topic, dice), conf) };
}

/** The functions take turns, so each has as many queries as any other, give or take one. */
export function generateQueries(count: number, seed: string, only: RegExp): Generated[] {
  const relational = Math.floor(count * RELATIONAL_SHARE);
  const turns = Array.from({ length: count }, (_, index): [string, number] => {
    const turn = index - relational;
    return turn < 0 ? ['relations', index] : [CALLABLE[turn % CALLABLE.length]!, Math.floor(turn / CALLABLE.length)];
  });
  return turns.filter((turn) => only.test(turn.join('#'))).map(([topic, round]) => generated(topic, round, seed));
}
