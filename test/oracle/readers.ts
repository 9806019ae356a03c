// Runs the programs of test/files/readers on real Spark and here, and has Spark read the files that we write.
// With --record, it saves what Spark printed for `npm test` to replay.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { Runtime } from '../../runtime/runtime.ts';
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

const names = readdirSync(PROGRAMS).filter((name) => name.endsWith('.py') && name !== 'prelude.py');
const sources = names.map((name) => read('prelude.py') + read(name));
const answers = askPython<string[]>('run_programs.py', [...sources, await readingOurFiles()]);

for (const [index, name] of names.entries()) {
  if (process.argv.includes('--record')) writeFileSync(new URL(name.replace(/py$/, 'txt'), PROGRAMS), answers[index]!);
  const agrees = (await ours(sources[index]!)).text === answers[index];
  console.log(`${name}: ${agrees ? 'agrees with Spark' : 'DIFFERS from Spark'}`);
  if (!agrees) process.exitCode = 1;
}
console.log(`Spark finds the same in our files as in its own:\n${answers.at(-1)}`);
if (answers.at(-1)!.includes('False')) process.exitCode = 1;
