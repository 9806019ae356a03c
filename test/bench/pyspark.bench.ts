import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { Runtime } from '../../runtime/runtime.ts';
import { oraclePython } from '../oracle/python.ts';

// PySpark's speed: the preview of 100 lines, how it grows with the program, and a cold start beside local PySpark.

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

const START = 'from pyspark.sql import Window, functions as F\ndf = spark.table("orders")\n';

const HUNDRED_LINES = `${START}${lines(
  14,
  (n) => `big${n} = df.filter((F.col("amount") > ${n}) & df.status.isin("paid", "shipped"))
joined${n} = big${n}.join(spark.table("customers"), "customer_id", "left")
sums${n} = joined${n}.groupBy("country", "name").agg(F.sum("amount").alias("total"), F.count("*").alias("n"))
order${n} = Window.partitionBy("country").orderBy(F.desc("total"))
ranked${n} = sums${n}.withColumn("place", F.rank().over(order${n}))
best${n} = ranked${n}.where("place <= 3").select("country", F.upper("name").alias("name"), F.round("total", 1))
best${n}.orderBy("country").show()`,
)}`;

const GROWING: Record<string, readonly [size: number, program: (size: number) => string]> = {
  'withColumn, each a new column': [
    30,
    (size) => `${START}${lines(size, (n) => `df = df.withColumn("c${n}", df.amount + ${n})`)}\ndf.show()`,
  ],
  'withColumn, on one column': [
    30,
    (size) => `${START}${lines(size, (n) => `df = df.withColumn("quantity", F.col("quantity") + ${n})`)}\ndf.show()`,
  ],
  unions: [
    30,
    (size) =>
      `${START}every = df\n${lines(size, (n) => `every = every.union(df.filter(df.quantity == ${n}))`)}\nevery.show()`,
  ],
  columns: [100, (size) => `${START}df.select(\n${lines(size, (n) => `(df.amount + ${n}).alias("c${n}"),`)}).show()`],
  'createDataFrame rows': [
    500,
    (size) => `spark.createDataFrame([\n${lines(size, (n) => `(${n}, "name ${n}", ${n}.5),`)}]).show()`,
  ],
};

const runtime = new Runtime(NODE_HOST);

/** Processor time, which other work on the machine disturbs less than it does the clock. */
async function preview(source: string, times: number) {
  const milliseconds = [];
  let characters = 0;
  for (let turn = -3; turn < times; turn++) {
    const [before, started] = [process.cpuUsage(), performance.now()];
    const { steps, failure } = await runtime.preview({ language: 'pyspark', source }, { budgetMs: Infinity });
    const { user, system } = process.cpuUsage(before);
    if (failure) throw new Error(failure.message);
    if (turn >= 0) milliseconds.push(Math.min((user + system) / 1000, performance.now() - started));
    characters = steps.at(-1)!.statements.at(-1)!.text.length;
  }
  milliseconds.sort((a, b) => a - b);
  return { median: milliseconds[times >> 1]!, p95: milliseconds[Math.ceil(times * 0.95) - 1]!, characters };
}

function seconds(command: string, args: string[], input: string, env = {}): number {
  const started = performance.now();
  const { stdout, stderr } = spawnSync(command, args, { input, encoding: 'utf8', env: { ...process.env, ...env } });
  if (!stdout.includes('|  a|    2|')) throw new Error(stderr);
  return (performance.now() - started) / 1000;
}

function coldStart(withSpark: boolean): void {
  const program = `from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[*]").config("spark.ui.enabled", "false").config("spark.driver.bindAddress", "127.0.0.1").getOrCreate()
spark.createDataFrame([("a",), ("a",)], ["key"]).groupBy("key").count().show()`;
  const cache = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  const command = ['--import', 'tsx', 'cli/main.ts', 'run', '-', '--language', 'pyspark'];
  const [first, later] = [1, 2].map(() => seconds(process.execPath, command, program, { SPARKFLAKE_CACHE: cache }));
  rmSync(cache, { recursive: true });
  console.log(`First result: ${later!.toFixed(1)} s, and ${first!.toFixed(1)} s the first time, with no cache`);
  if (!withSpark) return;
  const python = oraclePython();
  const spark = seconds(python, ['-'], program, { SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: python });
  const [ratio, firstRatio] = [later!, first!].map((ours) => (spark / ours).toFixed(1));
  console.log(`Local PySpark: ${spark.toFixed(1)} s, which is ${ratio} and ${firstRatio} times as long`);
}

const { values } = parseArgs({ options: { 'without-spark': { type: 'boolean' } } });
const hundred = await preview(HUNDRED_LINES, 40);
console.log(
  `Preview of 100 lines: median ${hundred.median.toFixed(0)} ms, 95th percentile ${hundred.p95.toFixed(0)} ms`,
);
for (const [name, [size, program]] of Object.entries(GROWING)) {
  const [small, large] = [await preview(program(size), 7), await preview(program(size * 10), 5)];
  const time = `${small.median.toFixed(0)} to ${large.median.toFixed(0)} ms (${(large.median / small.median).toFixed(1)} times)`;
  console.log(
    `${name}, ${size} to ${size * 10}: ${time}, SQL ${(large.characters / small.characters).toFixed(1)} times`,
  );
}
coldStart(!values['without-spark']);
