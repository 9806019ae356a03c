// Runs the programs of test/files/readers on real Spark and here, and has Spark read the files that we write.
// It also saves what Spark printed, for `npm test` to replay.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { Runtime } from '../../runtime/runtime.ts';
import type { Judge } from './judge.ts';
import { askPython } from './python.ts';

const PROGRAMS = new URL('../files/readers/', import.meta.url);
const read = (name: string) => readFileSync(new URL(name, PROGRAMS), 'utf8');
const runtime = new Runtime(NODE_HOST);

async function ours(source: string, returnsFiles = false) {
  const {
    failure,
    outputs,
    written = [],
  } = await runtime.run({ language: 'pyspark', profile: 'spark', source }, { returnsFiles });
  if (failure) throw new Error(failure.traceback ?? failure.message);
  return { text: outputs.map((output) => (output.kind === 'text' ? output.text : '')).join(''), written };
}

/** A program in which Spark reads our files and its own, and prints whether they hold the same. */
async function readingOurFiles(): Promise<string> {
  const frames = read('prelude.py') + read('writing.py').split('\ndef written')[0];
  const writes = ['df.write.parquet', 'nested.write.parquet', 'df.write.csv', 'nested.write.json'];
  const { written } = await ours(frames + writes.map((write) => `${write}("${write}")\n`).join(''), true);
  const saved = written.map(
    ({ name, bytes }) =>
      `open(put("ours/${name}", ""), "wb").write(bytes.fromhex("${Buffer.from(bytes).toString('hex')}"))\n`,
  );
  const compared = writes.map(
    (write) => `${write}(at("own/${write}"))
frames = [spark.read.${write.endsWith('parquet') ? 'parquet' : 'text'}(at(side + "/${write}")) for side in ("ours", "own")]
print("${write}", len({str((frame.dtypes, sorted(map(repr, frame.collect())))) for frame in frames}) == 1)\n`,
  );
  return frames + saved.join('') + compared.join('');
}

export const judge: Judge = async ({ only }) => {
  const names = readdirSync(PROGRAMS).filter(
    (name) => name.endsWith('.py') && name !== 'prelude.py' && only.test(name),
  );
  const sources = names.map((name) => read('prelude.py') + read(name));
  const answers = askPython<string[]>('run_programs.py', [...sources, await readingOurFiles()]);
  let agreesOnAll = !answers.at(-1)!.includes('False');
  for (const [index, name] of names.entries()) {
    writeFileSync(new URL(name.replace(/py$/, 'txt'), PROGRAMS), answers[index]!);
    const agrees = (await ours(sources[index]!)).text === answers[index];
    console.log(`${name}: ${agrees ? 'agrees with Spark' : 'DIFFERS from Spark'}`);
    agreesOnAll &&= agrees;
  }
  console.log(`Spark finds the same in our files as in its own:\n${answers.at(-1)}`);
  return agreesOnAll;
};
