import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, createEnvironment, FUNCTIONS } from '../../../compiler/index.ts';
import { parseScript } from '../../../compiler/parse/index.ts';
import { SparkflakeError } from '../../../compiler/syntax/errors.ts';
import { calls, damaged, SETUP, statements } from './inputs.ts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

const environments = ['false', 'true'].map((strict) => {
  const conf = { 'spark.sql.ansi.enabled': strict, 'snowpark.connect.handleIntegralOverflow': strict };
  const environment = createEnvironment({ profile: 'spark', conf });
  for (const statement of parseScript(SETUP)) compile(statement, environment).commit();
  return environment;
});

/** Whether the text compiles. Any failure must be one of our errors, placed within the text. */
function compiles(text, strict) {
  try {
    for (const statement of parseScript(text)) compile(statement, environments[Number(strict)]);
    return true;
  } catch (error) {
    if (!(error instanceof SparkflakeError) || !error.span || ['internal', 'limit'].includes(error.kind)) throw error;
    const { start, end } = error.span;
    if (!(0 <= start && start <= end && end <= text.length)) throw error;
    return false;
  }
}

/** The share of the inputs that compile, which shows that they reach the later stages. */
function fuzz(texts, runs) {
  let compiled = 0;
  const property = fc.property(texts, fc.boolean(), (text, strict) => void (compiled += compiles(text, strict)));
  fc.assert(property, { seed: SEED, numRuns: runs * SCALE });
  return compiled / (runs * SCALE);
}

const LONG = { timeout: 120_000 * SCALE };

test('a random statement gives SQL or a placed error', LONG, () => {
  expect(fuzz(statements, 2000)).toBeGreaterThan(0.15);
});

test('a damaged statement gives SQL or a placed error', LONG, () => {
  expect(fuzz(damaged(statements), 2000)).toBeGreaterThan(0.01);
});

test('any function, with any arguments, gives SQL or a placed error', LONG, () => {
  const shares = [...FUNCTIONS.keys()].map((name) => fuzz(calls(name), 25));
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThan(0.05);
});
