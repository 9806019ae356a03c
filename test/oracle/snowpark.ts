import { writeFileSync } from 'node:fs';
import { MEANINGS_OUTPUT, MEANINGS_PROGRAM, PROGRAMS, readRecording, RECORDING } from '../convert/programs.ts';
import { printed, runPython, runtime } from '../runtime/helpers.ts';
import { Tally, type Judge } from './judge.ts';
import { askPython } from './python.ts';

function firstDifference(wanted: string, got: string): string {
  const [a, b] = [wanted.split('\n'), got.split('\n')];
  const at = a.findIndex((line, index) => line !== b[index]);
  return `line ${at + 1} should be ${a[at]} and is ${b[at]}`;
}

/**
 * Runs each Snowpark program in Snowpark's local testing mode, and its conversion on real Spark and on Sparkflake.
 * What all three agree on is recorded for `npm test`.
 */
export const judge: Judge = async ({ only }) => {
  const programs = [...PROGRAMS, MEANINGS_PROGRAM].filter(({ name }) => only.test(name));
  const conversions = await runtime.convert(programs.map(({ source }) => ({ path: 'program.py', text: source })));
  const { snowpark, spark } = askPython<Record<'snowpark' | 'spark', string[]>>('snowpark.py', {
    snowpark: programs.filter((program) => program !== MEANINGS_PROGRAM).map(({ source }) => source),
    spark: conversions.map(({ text }) => text),
  });
  const [tally, recording] = [new Tally(), readRecording()];
  for (const [at, { name }] of programs.entries()) {
    const wanted = snowpark[at] ?? MEANINGS_OUTPUT;
    const outcome = await runPython(conversions[at]!.text);
    const outputs = { Spark: spark[at]!, Sparkflake: outcome.failure?.message ?? printed(outcome) };
    const differing = Object.entries(outputs).filter(([, output]) => output !== wanted);
    for (const [where, output] of differing) tally.fail(`${name}: in ${where}, ${firstDifference(wanted, output)}`);
    if (differing.length > 0) continue;
    tally.count(at in snowpark ? 'print what Snowpark does' : "print what Snowflake's documentation implies");
    if (at in snowpark) recording[name] = wanted;
  }
  writeFileSync(RECORDING, `${JSON.stringify(recording, null, 2)}\n`);
  return tally.close();
};
