import { readFileSync } from 'node:fs';
import { MEANINGS } from './meanings.ts';

export interface Program {
  readonly name: string;
  readonly source: string;
}

export const RECORDING = new URL('./programs.json', import.meta.url);

const [PRELUDE, ...parts] = readFileSync(new URL('./programs.py', import.meta.url), 'utf8').split(/^## (.*)\n/m);

/** Programs that Snowpark's local testing mode can run. */
export const PROGRAMS: readonly Program[] = parts.flatMap((name, at) =>
  at % 2 ? [] : { name, source: PRELUDE + parts[at + 1]! },
);

/** What each of them printed there. */
export const readRecording = (): Record<string, string> => JSON.parse(readFileSync(RECORDING, 'utf8'));

/** One program that prints a line for each of `MEANINGS`. */
export const MEANINGS_PROGRAM: Program = {
  name: 'documented meanings',
  source: `${PRELUDE}
one = session.create_dataframe([(1, 2.5, "a.b.c", datetime.date(2024, 2, 29), datetime.datetime(2024, 3, 3, 23, 59, 58))], ["n", "x", "s", "d", "t"])
one = one.with_column("a", F.array_construct(lit(7), lit(5), lit(9))).with_column("none", lit(None).cast(LongType()))
${MEANINGS.map(([code]) => `print(plain(one.select(${code}).collect()[0][0]))`).join('\n')}
`,
};

export const MEANINGS_OUTPUT = MEANINGS.map(
  ([, value]) => `${typeof value === 'number' && Number.isInteger(value) ? value.toFixed(1) : value}\n`,
).join('');
