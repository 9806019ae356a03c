import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { question, type Case, type Recording } from '../spark/cases.ts';
import { askSpark } from './spark.ts';

const CASES_PER_JVM = 500;

const [, version] = /^pyspark==(.*)$/m.exec(readFileSync(join(import.meta.dirname, 'requirements.txt'), 'utf8'))!;
const FILE = join(import.meta.dirname, `../../.cache/spark-${version}.jsonl`);

const keyOf = ({ sql, conf, tables }: ReturnType<typeof question>): string => JSON.stringify([sql, conf, tables]);

/** Like `askSpark`, but remembers the answers, since Spark takes most of a judge's time. */
export function askSparkOnce(cases: readonly Case[]): Recording[] {
  const lines = existsSync(FILE) ? readFileSync(FILE, 'utf8').split('\n').slice(0, -1) : [];
  const known = new Map(lines.map((line) => JSON.parse(line) as Recording).map((each) => [keyOf(each), each]));
  const missing = cases.filter((testCase) => !known.has(keyOf(question(testCase))));
  mkdirSync(dirname(FILE), { recursive: true });
  for (let start = 0; start < missing.length; start += CASES_PER_JVM) {
    console.error(`Asking Spark: ${missing.length - start} queries to go`);
    const recordings = askSpark(missing.slice(start, start + CASES_PER_JVM));
    appendFileSync(FILE, recordings.map((recording) => `${JSON.stringify(recording)}\n`).join(''));
    for (const recording of recordings) known.set(keyOf(recording), recording);
  }
  return cases.map((testCase) => known.get(keyOf(question(testCase)))!);
}
