import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { notes, output, refusal, runPython, sqlOf } from './helpers.ts';

const SPARK = { profile: 'spark' } as const;
const bytes = (text: string) => new TextEncoder().encode(text);
const underBoth = async (source: string) => [await output(source), await output(source, SPARK)];

describe('types', () => {
  const small = 'print(spark.createDataFrame([(1, 2, 3, 4, [5])], "a byte, b short, c int, d long, e array<int>"))';
  const exact = 'DataFrame[a: tinyint, b: smallint, c: int, d: bigint, e: array<int>]';

  test('integers widen to long, unless their emulation is on', async () => {
    expect(await underBoth(small)).toEqual([
      'DataFrame[a: bigint, b: bigint, c: bigint, d: bigint, e: array<bigint>]',
      exact,
    ]);
    expect(await output(small, { conf: { 'snowpark.connect.integralTypesEmulation': 'enabled' } })).toBe(exact);
  });

  test('a float is a double, and NULL is a string', async () => {
    const values = "(float(0.5), double(0.5), 0.5, 'a', true, NULL), (float(7), double(7), NULL, 'b', false, NULL)";
    const source = `print(*(f"{f.dataType.simpleString()}{'?' * f.nullable}" for f in spark.sql("VALUES ${values}").schema))`;
    expect(await underBoth(source)).toEqual([
      'double double decimal(1,1)? string boolean string?',
      'float double decimal(1,1)? string boolean void?',
    ]);
    expect(await underBoth('print(spark.range(1).select(F.lit(None).alias("n")).schema["n"])')).toEqual([
      "StructField('n', StringType(), True)",
      "StructField('n', NullType(), True)",
    ]);
  });

  test.each(['INTERVAL 1 DAY', 'INTERVAL 1 YEAR', 'array(INTERVAL 1 HOUR)'])('%s is refused', async (value) => {
    const source = `spark.sql("SELECT ${value}").show()`;
    expect(await refusal(source)).toMatchObject({ kind: 'unsupported', code: 'UNSUPPORTED_DATA_TYPE', at: 'show()' });
    expect(await refusal(source, SPARK)).toBeUndefined();
  });

  test('a user-defined type is refused', async () => {
    const source = 'class Point(T.UserDefinedType): pass\nspark.createDataFrame([], T.StructType().add("p", Point()))';
    expect(await refusal(source)).toMatchObject({ code: 'UNSUPPORTED_DATA_TYPE' });
  });

  test('collections are untyped in Snowflake, which enforces nothing inside them', async () => {
    const source = `from snowflake.snowpark_connect.snowflake_session import SnowflakeSession
spark.sql("CREATE TABLE t (a ARRAY<INT>, m MAP<STRING, INT>, s STRUCT<x: INT>)")
SnowflakeSession(spark).sql("INSERT INTO t SELECT ['text'], {'k': []}, {'other': 1}")
print([row.type for row in SnowflakeSession(spark).sql("DESCRIBE TABLE t").collect()])`;
    expect(await output(source)).toBe("['ARRAY', 'OBJECT', 'OBJECT']");
  });
});

describe('what Snowflake does not have', () => {
  test.each(['hint("broadcast")', 'repartition(4, "id")', 'coalesce(1)'])(
    '%s changes no SQL, with a note',
    async (call) => {
      const source = `spark.range(3).${call}.show()`;
      expect(await notes(source)).toEqual([['HINT_IGNORED', call]]);
      expect(sqlOf(await runPython(source))).toEqual(sqlOf(await runPython('spark.range(3).show()')));
    },
  );

  test.each([
    ['spark.range(1).rdd', 'RDD_NOT_SUPPORTED'],
    ['sc.parallelize', 'RDD_NOT_SUPPORTED'],
    ['from pyspark.ml.feature import Tokenizer', 'ML_NOT_SUPPORTED'],
    ['import pyspark.mllib', 'ML_NOT_SUPPORTED'],
    ['from pyspark.streaming import StreamingContext', 'STREAMING_NOT_SUPPORTED'],
    ['spark.readStream', 'STREAMING_NOT_SUPPORTED'],
    ['spark.range(1).writeStream', 'STREAMING_NOT_SUPPORTED'],
    ['mapInArrow(lambda batches: batches, "id long")', 'ITERATOR_UDF_NOT_SUPPORTED', 'spark.range(1).'],
    ['udf(rows)', 'ITERATOR_UDF_NOT_SUPPORTED', 'def rows(items): yield from items\nF.'],
  ])('%s is refused in its place', async (at, code, before = '') => {
    expect(await refusal(before + at)).toMatchObject({ kind: 'unsupported', code, at, suggestion: expect.any(String) });
  });
});

describe('UDFs', () => {
  test('take a struct as a dict, where Spark has a tuple', async () => {
    const over = (body: string) =>
      `print(spark.createDataFrame([((2.5, 4.0),)], ["pair"]).select(F.udf(lambda p: ${body}, "double")("pair")).first()[0])`;
    expect(await output(over('p["_2"]'))).toBe('4.0');
    expect(await output(over('p[1]'), SPARK)).toBe('4.0');
    expect(await refusal(over('p[1]'))).toMatchObject({
      code: 'PYTHON_EXCEPTION',
      message: expect.stringContaining('KeyError'),
      suggestion: expect.stringContaining('dict'),
    });
  });

  test('give a struct back as a dict', async () => {
    const source = `same = F.udf(lambda s: s, "struct<col1:int,col2:int>")
print(spark.sql("SELECT struct(5, 6) AS s").select(same("s"), "s").first()[:])`;
    expect(await underBoth(source)).toEqual([
      "({'col1': 5, 'col2': 6}, Row(col1=5, col2=6))",
      '(Row(col1=5, col2=6), Row(col1=5, col2=6))',
    ]);
  });

  test('say what they cannot carry', async () => {
    const using = (body: string) => `loop = []\nloop.append(loop)\nF.udf(lambda n: ${body})("id")`;
    expect(await refusal(using('spark.range(n)'))).toMatchObject({ kind: 'runtime', code: 'UDF_CANNOT_CAPTURE' });
    expect(await refusal(using('len(loop)'))).toMatchObject({ kind: 'unsupported', code: 'UDF_CANNOT_CAPTURE' });
  });

  const files = Object.entries({
    'words.py': bytes('def loud(text):\n    return text.upper()\n'),
    'extra.zip': zipSync({ 'extra/__init__.py': bytes(''), 'extra/marks.py': bytes('MARK = "!"') }),
    'rates.csv': bytes('eur,1.1'),
  }).map(([name, content]) => ({ name, size: content.length, read: () => content }));
  const usesFiles = `
@F.udf
def decorated(name):
    from words import loud
    from extra.marks import MARK
    with open(name) as file:
        text = file.read()
    with open(name, "a") as file:
        file.write("?")
    return loud(text) + MARK
print(spark.range(1).select(decorated(F.lit("rates.csv"))).first()[0], open("rates.csv").read())`;

  test('import and read staged files, and lose what they write', async () => {
    const conf = { 'snowpark.connect.udf.imports': '[@code/words.py, @extra.zip, @code/2024/rates.csv]' };
    expect(await output(usesFiles, { files, conf })).toBe('EUR,1.1! eur,1.1');
    const { steps } = await runPython(`from pyspark.sql import functions as F${usesFiles}`, { files, conf });
    const { text } = steps[0].statements.find(({ role }) => role === 'helper')!;
    expect(text).toContain("IMPORTS = ('@code/words.py', '@extra.zip', '@code/2024/rates.csv')");
    expect(text).not.toContain('PACKAGES');
    expect((await refusal(usesFiles, { conf }))?.message).toContain("'@code/words.py' was not found");
  });

  test('carry artifacts in their own text', async () => {
    const added = 'spark.addArtifacts("words.py", "extra.zip", pyfile=True)\nspark.addArtifact("rates.csv", file=True)';
    expect(await output(added + usesFiles, { files })).toBe('EUR,1.1! eur,1.1');
    expect(await refusal(usesFiles, { files })).toMatchObject({ code: 'UDF_IMPORT_NOT_SHIPPED' });
    expect(await refusal(added)).toMatchObject({ code: 'FILE_NOT_FOUND' });
  });

  test('cannot stand in a lambda, and neither can bit_count', async () => {
    const over = (test: string) =>
      `print(spark.createDataFrame([({"a": 7, "b": 8},)], ["m"]).select(F.map_filter("m", lambda k, v: ${test} > 2)).first()[0])`;
    expect(await refusal(over('F.bit_count(v)'))).toMatchObject({ code: 'UDF_IN_LAMBDA', at: 'F.bit_count(v)' });
    expect(await output(over('F.bit_count(v)'), SPARK)).toBe("{'a': 7}");
    for (const options of [{}, SPARK]) {
      expect(await refusal(over('F.udf(abs, "long")(v)'), options)).toMatchObject({ code: 'UDF_IN_LAMBDA' });
    }
  });
});

describe('temporary views', () => {
  const inSnowflake = { conf: { 'snowpark.connect.temporary.views.create_in_snowflake': 'true' } };
  const view = 'spark.range(2).createTempView("v")\n';

  test('are only in the catalog by default', async () => {
    expect(sqlOf(await runPython(view))).toEqual([]);
    expect(await output(`${view}print([t.name for t in spark.catalog.listTables() if t.isTemporary])`)).toBe("['v']");
    expect(sqlOf(await runPython(view, inSnowflake)).at(-1)).toMatch(/^CREATE OR REPLACE TEMPORARY VIEW v/);
  });

  test('reach pass-through SQL only from Snowflake', async () => {
    const source = `${view}spark.conf.set("snowpark.connect.sql.passthrough", True)
print(spark.sql("SELECT IFF(TRUE, count(*), 0) AS n FROM v").first())`;
    expect(await refusal(source)).toMatchObject({ code: 'TEMP_VIEW_NOT_IN_SNOWFLAKE' });
    expect(await output(source, inSnowflake)).toBe('Row(N=2)');
  });

  test('are limited to 95 KB in Snowflake', async () => {
    const source = 'spark.createDataFrame([("x" * 1000,)] * 100).createTempView("v")';
    expect(await refusal(source)).toBeUndefined();
    expect(await refusal(source, inSnowflake)).toMatchObject({ code: 'VIEW_TOO_LARGE', at: 'createTempView("v")' });
  });

  const repeated = `df = spark.createDataFrame([(1, 2, 3)], ["n", "n", "n"])
df.collect()
df.createTempView("v")
print(spark.table("v").first())`;

  test('cannot repeat a name', async () => {
    expect(await refusal(repeated)).toMatchObject({
      code: 'DUPLICATE_VIEW_COLUMN',
      message: expect.stringContaining("duplicate column name 'n'"),
      at: 'createTempView("v")',
    });
    expect(await output(repeated, SPARK)).toBe('Row(n=1, n=2, n=3)');
  });

  test.each([
    ['rename', 'Row(n=1, n_dedup_1=2, n_dedup_2=3)'],
    ['drop', 'Row(n=1)'],
  ])('can %s the repeats', async (mode, row) => {
    const conf = { 'snowpark.connect.views.duplicate_column_names_handling_mode': mode };
    expect(await output(repeated, { conf })).toBe(row);
  });
});

describe('the catalog', () => {
  test.each([
    ['registerFunction("f", str).__name__', 'str'],
    ['listFunctions(pattern="abs|upper").__len__()', '2'],
    ['getFunction("ABS").name', 'abs'],
    ['functionExists("nope")', 'False'],
    ['createExternalTable("t", schema=spark.range(1).schema).columns', "['id']"],
  ])('has %s only in Spark', async (call, printed) => {
    expect(await refusal(`spark.catalog.${call}`)).toMatchObject({ code: 'CATALOG_API_NOT_SUPPORTED' });
    expect(await output(`print(spark.catalog.${call})`, SPARK)).toBe(printed);
  });

  test('creates a table, but no external one', async () => {
    const create = (more: string) =>
      `print(spark.catalog.createTable("t", schema=spark.range(1).schema${more}).count())`;
    expect(await output(create(''))).toBe('0');
    expect(await refusal(create(', path="/data"'))).toMatchObject({ code: 'CATALOG_API_NOT_SUPPORTED' });
  });

  test('has one provider', async () => {
    expect(await output('print(len(spark.catalog.listCatalogs()))')).toBe('1');
    expect(await refusal('spark.catalog.setCurrentCatalog("hive")')).toMatchObject({ code: expect.any(String) });
  });
});
