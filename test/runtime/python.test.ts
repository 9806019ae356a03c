import { readdirSync, readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { Runtime } from '../../runtime/runtime.ts';
import { lastRows, output, previewPython, printed, refusal, runPython, runtime, sqlOf, textAt } from './helpers.ts';

const PROGRAMS = new URL('./programs/', import.meta.url);
const read = (name: string) => readFileSync(new URL(name, PROGRAMS), 'utf8');

// Each .txt is what Apache Spark 3.5 printed for the .py beside it, in the time zone UTC: `npm run test:oracle -- programs`.
test.each(readdirSync(PROGRAMS).filter((name) => name.endsWith('.py')))('%s prints what Spark does', async (name) => {
  expect(printed(await runPython(read(name), { profile: 'spark' }))).toBe(read(name.replace(/py$/, 'txt')));
});

describe('an error', () => {
  const F = 'from pyspark.sql import functions as F\n';
  test.each([
    ['spark.table("orders").select("amount", "amont")', 'analysis', '"amont"'],
    ['x = "😀é"; spark.table("orders").filter("amount > 1 AND amont < 2")', 'analysis', 'amont'],
    [`${F}(spark.table("orders")\n  .limit(1)\n  .select(F.upper(F.col("stat")))\n)`, 'analysis', 'F.col("stat")'],
    ['(spark.table("orders")\n  .union(spark.range(1))\n  .limit(1))', 'analysis', 'union(spark.range(1))'],
    ['query = """\n  SELECT \'\\u00e9\\t\',\\\n  amont FROM orders"""\nspark.sql(query)', 'analysis', 'amont'],
    ['spark.sql("SELECT 1 "  # one\r\n  r"FROM ordrs")', 'analysis', 'ordrs'],
    ['name = "ordrs"\nspark.sql(f"SELECT * FROM {name}")', 'analysis', 'sql(f"SELECT * FROM {name}")'],
    ['spark.sql("SELECT 1 + FROM orders ORDER 3")', 'syntax', expect.stringMatching(/^(FROM|orders|ORDER|3)$/)],
    ['spark.range(1).rdd', 'unsupported', 'spark.range(1).rdd'],
    ['x = 1\nprint(x / 0)', 'runtime', 'x / 0'],
    ['é = (1 +\n  2 3)', 'syntax', expect.stringContaining('1 +\n  2')],
    ['def f(): f()\nf()', 'runtime', 'f()'],
  ])('in %j has its kind and place', async (source, kind, place) => {
    const { failure } = await runPython(source);
    expect([failure?.kind, textAt(source, failure?.span)]).toEqual([kind, place]);
  });

  test("shows only the user's frames", async () => {
    const { failure } = await runPython('def pick(df):\n    return df.select("nope")\n\npick(spark.range(1))');
    expect(failure?.traceback?.match(/File .*/g)).toEqual([
      'File "<program>", line 4, in <module>',
      'File "<program>", line 2, in pick',
    ]);
    expect(failure?.traceback).toContain('AnalysisException: [UNRESOLVED_COLUMN');
  });

  test('keeps what came before it', async () => {
    const { outputs, steps } = await runPython('print("a", end="")\nspark.range(1).show()\nraise ValueError');
    expect(outputs.map(({ kind }) => kind)).toEqual(['text', 'table']);
    expect(steps).toHaveLength(1);
  });

  test('ends an expression that doubles on each turn', async () => {
    const source = 'c = F.col("id")\nfor _ in range(60): c = c + c';
    expect(await refusal(source)).toMatchObject({ kind: 'limit', code: 'EXPRESSION_TOO_LARGE', at: 'c + c' });
  });

  test('ends a program that prints without end', async () => {
    expect((await runPython('while True: print("x" * 9999)')).failure?.code).toBe('OUTPUT_LIMIT');
  });
});

describe('a run', () => {
  test('starts from clean Python state', async () => {
    await runPython(`
import builtins, decimal, math, pyspark.sql.functions, statistics, sys
left = builtins.also_left = 1
pyspark.sql.Column.extra = pyspark.sql.functions.col = spark.range(1).id
decimal.getcontext().prec = 2
spark.addTag("left")
open("left.txt", "w").close()
spark.range(1).createTempView("left")
spark.conf.set("left", "1")
math.pi = statistics.mean = pyspark.sql.DataFrame.count = builtins.len = None`);
    const outcome = await runPython(`
import builtins, decimal, math, os, statistics
from pyspark.sql.functions import col
assert (str(col("a").extra), spark.getTags()) == ("Column<'a[extra]'>", set())
print("left" in globals(), hasattr(builtins, "also_left"), os.listdir(), spark.catalog.tableExists("left"))
print(round(math.pi), statistics.mean([1, 3]), spark.range(2).count(), decimal.Decimal(1) / 8, spark.conf.get("left", None))`);
    expect(printed(outcome)).toBe('False False [] False\n3 2 2 0.125 None\n');
  });

  test('streams its outputs in order', async () => {
    const heard: string[] = [];
    await runPython('import sys\nprint(1)\ndisplay(spark.range(1))\nprint(2, file=sys.stderr)\nspark.range(2)', {
      onStep: ({ label }) => heard.push(label),
      onOutput: (output) => heard.push(output.kind === 'text' ? output.stream + output.text : 'table'),
    });
    expect(heard).toEqual(['stdout1\n', 'display()', 'table', 'stderr2\n', 'DataFrame', 'table']);
  });

  test('lets a program capture show()', async () => {
    const source = `import contextlib, io
with contextlib.redirect_stdout(io.StringIO()) as text: spark.range(1).show()
print(text.getvalue().count("|"))`;
    expect(printed(await runPython(source))).toBe('4\n');
  });

  test('shares names between cells, past a failed one', async () => {
    const cells = ['df = spark.range(3)', 'df.nope', 'df.filter("id = 2")'];
    const outcomes = await runtime.runCells({ language: 'pyspark', cells, withSamples: false });
    expect(outcomes[1].failure?.message).toContain('AttributeError');
    expect(lastRows(outcomes[2])).toEqual([['2']]);
  });

  test('reports Snowpark Connect types by default', async () => {
    const source = `from snowflake.snowpark_connect import init_spark_session
print(init_spark_session().sql("SELECT 1 AS a, NULL AS b"))`;
    expect(printed(await runPython(source))).toBe('DataFrame[a: bigint, b: string]\n');
  });
});

describe('a preview', () => {
  const source = `
totals = spark.table("orders").groupBy("status").count()
both = totals.union(totals)
both.show()
spark.sql("CREATE TABLE t AS SELECT 7 AS n")
spark.range(spark.table("t").first().n).show()`;

  test('has the SQL of a run, and none of its outputs', async () => {
    const preview = await previewPython(source);
    expect(sqlOf(preview)).toEqual(sqlOf(await runPython(source)));
    expect(preview.steps.map(({ label }) => label)).toEqual(['both.show()', 'CREATE TABLE', 'first()', 'show()']);
    expect(preview.outputs).toEqual([]);
  });

  test('writes a reused DataFrame once, under its name', async () => {
    const sql = (await previewPython(source)).steps[0].statements.at(-1)!.text;
    expect(sql).toContain('totals AS (');
    expect(sql.match(/GROUP BY/g)).toHaveLength(1);
  });

  test('grows in step with a DataFrame that is used twice at each of 30 levels', async () => {
    const reused =
      'df = spark.range(2)\nfor _ in range(30): df = df.union(df).distinct()\ndf.explain()\ndf.semanticHash()';
    const outcome = await previewPython(reused);
    expect(outcome.failure).toBeUndefined();
    expect(sqlOf(outcome).at(-1)!.length).toBeLessThan(10_000);
  });

  test('for Snowflake stops at a table that it does not know', async () => {
    const { diagnostics, failure } = await previewPython('spark.table("sales").show()', { target: 'snowflake' });
    expect([diagnostics.map(({ code }) => code), failure]).toEqual([['PREVIEW_NEEDS_TABLE'], undefined]);
  });

  test('for Snowflake stops at the first value, even inside try', async () => {
    const guarded = 'try: spark.table("orders").count()\nexcept: pass\nspark.range(1).show()';
    const { steps, diagnostics, failure } = await previewPython(guarded, { target: 'snowflake' });
    expect([steps.length, failure]).toEqual([1, undefined]);
    expect(diagnostics.map(({ code, span }) => [code, textAt(guarded, span)])).toEqual([
      ['PREVIEW_NEEDS_VALUE', 'count()'],
    ]);
  });

  test.each([
    'while True: pass',
    'while True:\n    try:\n        while True: pass\n    except Exception: pass',
    'import itertools\nsum(1 for _ in itertools.count())',
    'def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nfib(99)',
  ])('stops the endless %j', async (endless) => {
    const { diagnostics } = await previewPython(endless, { budgetMs: 20 });
    expect(diagnostics.map(({ code }) => code)).toEqual(['PREVIEW_TIMED_OUT']);
  });

  test('says why a program with no action has no SQL', async () => {
    expect((await previewPython('df = spark.range(1)')).diagnostics).toMatchObject([{ code: 'NO_ACTION' }]);
  });
});

describe('a pasted script', () => {
  test.each([
    '\ufeffprint(spark.range(2).count())',
    '%pip install pyspark\r\n!ls\r\nprint(spark.range(2).count())\r\n',
    'import findspark\nfindspark.init()\nspark.sparkContext.setLogLevel("WARN")\nspark.stop()\nprint(spark.range(2).count())',
    'from pyspark import SparkContext, SQLContext\nprint(SQLContext(SparkContext()).sql("VALUES 1, 2").count())',
    'from pyspark.sql.functions import *\nif __name__ == "__main__": print(len(StructType().add("a", StringType())) + 1)',
  ])('%j runs unchanged', async (source) => {
    expect(printed(await runPython(source))).toBe('2\n');
  });

  test.each([
    ['print(“a”)', 'curly', '"'],
    ['x =\u00a01', 'non-breaking', ' '],
  ])('%j names its odd character', async (source, name, replacement) => {
    expect(await refusal(source)).toMatchObject({ message: expect.stringContaining(name), replacement });
  });

  test('explains a DataFrame as a plan and as SQL', async () => {
    const source = 'ids = spark.table("orders").filter("amount > 1").select("order_id")\nids.union(ids).explain()';
    expect(await output(source)).toMatch(
      /^== Analyzed Logical Plan ==\nUnion all\n:- Project \[order_id\]\n: {2}\+- Filter \(amount > 1\)\n.*\n\+- Project \[order_id\] \(as above\)\n\n== Snowflake SQL ==\nWITH ids AS/,
    );
  });

  test('knows the files that a DataFrame reads', async () => {
    const source = `with open("a.txt", "w") as file: file.write("a")
df = spark.read.text("a.txt")
print(df.union(df).inputFiles())`;
    expect(await output(source)).toBe("['a.txt']");
  });

  test('can test its DataFrames', async () => {
    const source = 'from pyspark.testing import assertDataFrameEqual\nassertDataFrameEqual(spark.range(2), ';
    expect(await refusal(`${source}[Row(id=1), Row(id=0)])`)).toBeUndefined();
    expect((await refusal(`${source}spark.range(3))`))?.message).toContain('DIFFERENT_ROWS');
  });
});

describe('pandas and NumPy', () => {
  test.each([
    'import pandas as pd',
    'spark.range(1).toPandas()',
    'spark.range(1).select(F.udf(lambda n: __import__("numpy"))("id")).show()',
  ])('%s says what the host must add', async (source) => {
    expect(await refusal(source)).toMatchObject({
      code: 'PACKAGE_MISSING',
      suggestion: expect.stringContaining('wheels'),
    });
  });

  test("come from the host's wheels, which are read once and only when named", async () => {
    const wheel = zipSync({ 'pytz/__init__.py': strToU8('import xml.dom, statistics\nORIGIN = "a wheel"') });
    const wheels = vi.fn(async () => [wheel]);
    const own = new Runtime({ ...NODE_HOST, wheels });
    const preview = (source: string) => own.preview({ language: 'pyspark', source }, { budgetMs: 60_000 });
    await preview('1');
    expect(wheels).not.toHaveBeenCalled();
    for (let turn = 0; turn < 2; turn++) {
      expect(
        (
          await preview(
            'import pytz, statistics, xml.dom\nassert pytz.statistics is statistics and xml.dom\nraise ValueError(pytz.ORIGIN)',
          )
        ).failure?.message,
      ).toBe('ValueError: a wheel');
    }
    expect(wheels).toHaveBeenCalledOnce();
  });
});
