// How the time to preview a PySpark program, and the size of its SQL, grow when the program is ten times as long.
import { NODE_HOST } from '../../runtime/node-host.ts';
import { Runtime } from '../../runtime/runtime.ts';

const START = 'from pyspark.sql import functions as F\ndf = spark.table("orders")\n';

const PROGRAMS: Record<string, [size: number, source: (n: number) => string]> = {
  'withColumn, each a new column': [
    100,
    (n) => `for i in range(${n}):\n  df = df.withColumn(f"c{i}", F.col("quantity") + i)`,
  ],
  'withColumn, each from the last': [
    100,
    (n) =>
      `df = df.withColumn("c0", F.lit(1))\nfor i in range(${n}):\n  df = df.withColumn(f"c{i + 1}", F.col(f"c{i}") + 1)`,
  ],
  'withColumn, the same column': [
    100,
    (n) => `for i in range(${n}):\n  df = df.withColumn("quantity", F.col("quantity") + i)`,
  ],
  unions: [100, (n) => `part = df\nfor i in range(${n}):\n  df = df.union(part.where(F.col("quantity") == i))`],
  columns: [
    200,
    (n) =>
      `df = df.select([(F.col("quantity") + i).alias(f"c{i}") for i in range(${n})]).select([F.col(f"c{i}") * 2 for i in range(${n})])`,
  ],
  rows: [
    2000,
    (n) =>
      `df = spark.createDataFrame([(i, f"name {i}", i / 4) for i in range(${n})], "id int, name string, x double")`,
  ],
};

const runtime = new Runtime(NODE_HOST);

async function measure(body: string): Promise<{ time: number; size: number }> {
  const times: number[] = [];
  let size = 0;
  for (let run = 0; run < 7; run++) {
    const start = performance.now();
    const { steps, failure } = await runtime.preview(
      { language: 'pyspark', source: `${START}${body}\ndf.show()` },
      { budgetMs: Infinity },
    );
    times.push(performance.now() - start);
    if (failure) throw new Error(failure.message);
    size = steps.at(-1)!.statements.at(-1)!.text.length;
  }
  return { time: times.sort((a, b) => a - b)[3]!, size };
}

for (const [name, [n, source]] of Object.entries(PROGRAMS)) {
  const [large, small] = [await measure(source(10 * n)), await measure(source(n))];
  const times = `${small.time.toFixed(0)} ms to ${large.time.toFixed(0)} ms (${(large.time / small.time).toFixed(1)} times)`;
  console.log(`${name}, ${n} to ${10 * n}: ${times}, SQL ${(large.size / small.size).toFixed(1)} times as long`);
}
