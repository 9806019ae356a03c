import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sparkParquet } from '../../runtime/files/parquet.ts';
import {
  lastRows,
  output,
  previewPython,
  printed,
  refusal,
  runPython,
  runSql,
  runtime,
  sqlOf,
} from '../runtime/helpers.ts';

const PROGRAMS = new URL('./readers/', import.meta.url);
const read = (name: string) => readFileSync(new URL(name, PROGRAMS), 'utf8');

function file(name: string, text: string) {
  const bytes = new TextEncoder().encode(text);
  return { name, size: bytes.length, read: () => bytes };
}

const files = [file('sales.csv', 'id,item\n1,tea\n2,jam\n'), file('logs/1.json', '{"a":{"b":1}}\n')];
const spark = { files, profile: 'spark' } as const;

// Each .txt is what Apache Spark 3.5 printed. test/oracle/readers.ts asks it again.
test.each(readdirSync(PROGRAMS).filter((name) => name.endsWith('.txt')))(
  '%s is what we print too',
  { timeout: 120_000 },
  async (name) => {
    const source = read('prelude.py') + read(name.replace(/txt$/, 'py'));
    expect(printed(await runPython(source, { profile: 'spark' }))).toBe(read(name));
  },
);

describe('the SQL', () => {
  test('of a regular file is a plain SELECT from the stage', async () => {
    const csv = await runPython('spark.read.csv("sales.csv", header=True, inferSchema=True).show()', { files });
    expect(sqlOf(csv).at(-1)).toMatch(
      /SELECT \$1::INT AS id, \$2 AS item\s+FROM @workspace\/sales.csv \(FILE_FORMAT => 'csv_\w+'\)/,
    );
    const json = await runPython('spark.read.json("logs").select("a.b").show()', { files });
    expect(sqlOf(json).join('\n')).not.toMatch(/FUNCTION/);
    expect(lastRows(json)).toEqual([['1']]);
  });

  test('is previewed through a write and a read', async () => {
    const outcome = await previewPython('spark.range(2).write.json("out")\nspark.read.json("out").show()');
    expect(sqlOf(outcome).join('\n')).toMatch(/COPY INTO @workspace\/out\/part-00000[^]*\$1:id::BIGINT/);
  });

  test('may name the stage itself, and Spark SQL may name a file', async () => {
    const source = 'SELECT $2 FROM @workspace/sales.csv';
    expect(lastRows(await runtime.run({ language: 'snowflake-sql', source, files }))).toEqual([
      ['item'],
      ['tea'],
      ['jam'],
    ]);
    expect(lastRows(await runSql('SELECT a.b FROM json.`logs/*.json`', { files }))).toEqual([['1']]);
  });
});

test('a stage of the account is read and written by its name', async () => {
  const source = `
from snowflake.snowpark_connect.snowflake_session import SnowflakeSession
SnowflakeSession(spark).sql("CREATE STAGE mine")
spark.range(2).write.csv("@mine/ids", header=True)
print(spark.read.csv("@mine/ids", header=True).count(), spark.read.csv("@mine/ids", "id INT", header=True).tail(1))`;
  expect(await output(source)).toBe('2 [Row(id=1)]');
});

test('written files come back when a run asks for them', async () => {
  const source =
    'df = spark.sql("SELECT 1 AS n, array(DATE \'1970-01-03\') AS a")\ndf.write.parquet("p")\ndf.write.json("j")';
  const { written } = await runPython(source, { profile: 'spark', returnsFiles: true });
  expect(written.map(({ name }) => name)).toEqual(['p/part-00000_0_0_0.snappy.parquet', 'j/part-00000_0_0_0.json']);
  const parquet = sparkParquet(written[0].bytes);
  expect([parquet.fields.map(({ type }) => type.kind), [...parquet.rows()]]).toEqual([
    ['integer', 'array'],
    [[1n, [2]]],
  ]);
  expect(new TextDecoder().decode(written[1].bytes)).toBe('{"n":1,"a":["1970-01-03"]}\n');
});

test.each([
  ['spark.read.csv("sale.csv")', 'PATH_NOT_FOUND', /Did you mean sales.csv/],
  ['spark.read.csv("s3://bucket/x.csv")', 'UNSUPPORTED', /external stage/],
  ['spark.read.format("avro").load("sales.csv")', 'UNSUPPORTED', /Avro/],
  ['spark.range(1).write.orc("x")', 'UNSUPPORTED', /ORC/],
  ['spark.read.csv("sales.csv", quote="\'")', 'UNSUPPORTED_IN_SNOWPARK_CONNECT', /option quote/],
  ['spark.read.json("logs", allowComments=True)', 'UNSUPPORTED_IN_SNOWPARK_CONNECT', /option allowComments/],
  ['spark.range(1).write.mode("append").parquet("x")', 'UNSUPPORTED_IN_SNOWPARK_CONNECT', /mode append/],
  ['spark.range(1).write.partitionBy("id").saveAsTable("t")', 'UNSUPPORTED_IN_SNOWPARK_CONNECT', /Partitioning/],
  ['spark.range(1).write.bucketBy(2, "id").saveAsTable("t")', 'UNSUPPORTED_IN_SNOWPARK_CONNECT', /Bucketing/],
  ['spark.read.json("logs").write.mode("overwrite").json("logs")', 'UNSUPPORTED_OVERWRITE.PATH', /being read/],
  ['spark.range(1).writeTo("t").using("iceberg").create()', 'ICEBERG_NEEDS_EXTERNAL_VOLUME', /external_volume/],
  [
    'spark.sql("CREATE TABLE t (a INT) USING iceberg")',
    'UNSUPPORTED_IN_SNOWPARK_CONNECT',
    /Iceberg table in Spark SQL/,
  ],
  ['spark.read.option("snapshot-id", 1).table("orders")', 'UNSUPPORTED', /Time travel/],
  ['spark.range(1).writeTo("orders").option("mergeSchema", True).append()', 'UNSUPPORTED', /Merging schemas/],
])('%s is refused', async (source, code, text) => {
  const failure = await refusal(source, { files });
  expect(failure.code).toBe(code);
  expect(`${failure.message} ${failure.suggestion}`).toMatch(text);
});

describe('a table', () => {
  const rows = (...pairs: string[]) => `spark.createDataFrame([${pairs.join(', ')}], "k INT, v STRING")`;
  const dump = '\nprint(sorted((row.k, row.v) for row in spark.table("t").collect()))';
  const create = `${rows('(1, "a")', '(2, "b")')}.writeTo("t").partitionedBy("k").create()\n`;

  test.each([
    [`${rows('(1, "c")')}.writeTo("t").append()`, "[(1, 'a'), (1, 'c'), (2, 'b')]"],
    [`${rows('(1, "c")')}.writeTo("t").overwritePartitions()`, "[(1, 'c'), (2, 'b')]"],
    [`${rows('(3, "c")')}.writeTo("t").overwrite(F.col("k") > 1)`, "[(1, 'a'), (3, 'c')]"],
    [`${rows('(3, "c")')}.writeTo("t").replace()`, "[(3, 'c')]"],
    [`${rows('(3, "c")')}.write.saveAsTable("t", mode="ignore")`, "[(1, 'a'), (2, 'b')]"],
    [`${rows('(2, "c")')}.select("v", "k").write.insertInto("t", True)`, "[(2, 'c')]"],
    [
      `spark.conf.set("spark.sql.sources.partitionOverwriteMode", "dynamic")\n${rows('(2, "c")')}.select("v", "k").write.insertInto("t", True)`,
      "[(1, 'a'), (2, 'c')]",
    ],
    [
      'try: spark.range(1).select(F.raise_error("no").cast("int").alias("k")).write.saveAsTable("t", mode="overwrite")\nexcept Exception: pass',
      "[(1, 'a'), (2, 'b')]",
    ],
  ])('after %s', async (write, expected) => expect(await output(create + write + dump, spark)).toBe(expected));

  test('of Iceberg names its external volume', async () => {
    const outcome = await runPython(
      `spark.conf.set("snowpark.connect.iceberg.external_volume", "lake")\n${rows('(1, "a")')}.write.format("iceberg").saveAsTable("t")${dump}`,
    );
    expect(sqlOf(outcome).join('\n')).toMatch(
      /CREATE ICEBERG TABLE t \([^]*\)\s+EXTERNAL_VOLUME = 'lake'\s+CATALOG = 'SNOWFLAKE'/,
    );
    expect(printed(outcome)).toBe("[(1, 'a')]\n");
  });
});
