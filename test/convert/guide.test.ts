import { describe, expect, test } from 'vitest';
import { lastRows, runSql } from '../runtime/helpers.ts';
import { convert, converted } from './helpers.ts';

// One test for each kind of before-and-after pair in the migration guide that docs/convert.md names.

test('imports', async () => {
  const imports = (root, session) => `from ${root} import ${session}
from ${root}.functions import (
    lit,
    max as largest,  # not the builtin
)
from ${root}.types import DateType, StructField
`;
  expect((await convert(imports('snowflake.snowpark', 'Session'))).text).toBe(imports('pyspark.sql', 'SparkSession'));
});

test('session creation', async () => {
  const { text } = await convert(`from snowflake.snowpark import Session
KEY = "s3cret"
login = {"account": "acme", "password": KEY}  # was hunter2
login["role"] = "loader"
session = Session.builder.app_name("nightly").configs(login).create()
session.close()
`);
  expect(text).toBe(`from pyspark.sql import SparkSession
spark = SparkSession.builder.appName("nightly").getOrCreate()
spark.stop()
`);
});

test.each([
  ['session.table("shop.items")', 'session.table("shop.items")'],
  ['df.filter(F.col("size") == "XL")', 'df.filter(F.col("size") == "XL")'],
  ['df.select(F.col("SKU").as_("sku"))', 'df.select(F.col("SKU").alias("sku"))'],
  ['df.group_by("aisle").agg(F.sum("stock").alias("n"))', 'df.groupBy("aisle").agg(F.sum("stock").alias("n"))'],
  ['df.join(other, df["k"] == other["k"], "right")', 'df.join(other, df["k"] == other["k"], "right")'],
  ['df.write.mode("ignore").save_as_table("shop.copy")', 'df.write.mode("ignore").saveAsTable("shop.copy")'],
  ['df.order_by("a")', 'df.orderBy("a")'],
  ['session.create_dataframe([(1,)], ["a"])', 'session.createDataFrame([(1,)], ["a"])'],
  ['df.with_column("b", F.lit(1))', 'df.withColumn("b", F.lit(1))'],
  ['df.with_column_renamed("a", "b")', 'df.withColumnRenamed("a", "b")'],
  ['df.drop_duplicates()', 'df.dropDuplicates()'],
  ['df.na.fill(0).na.drop(how="all")', 'df.na.fill(0).na.drop(how="all")'],
  ['df.union_all(other)', 'df.unionAll(other)'],
  ['df.union_by_name(other)', 'df.unionByName(other).distinct()'],
  ['df.to_pandas()', 'df.toPandas()'],
  ['df.cross_join(other)', 'df.crossJoin(other)'],
  [
    '@F.udf(name="tidy", return_type=StringType(), input_types=[StringType()])\ndef tidy(s):\n  return s.strip()',
    '@F.udf(returnType=StringType())\ndef tidy(s):\n  return s.strip()\n\nsession.udf.register("tidy", tidy)\n',
  ],
  [
    '@F.pandas_udf(return_type=FloatType(), input_types=[FloatType()])\ndef half(s: pd.Series): return s / 2',
    '@F.pandas_udf(DoubleType())\ndef half(s: pd.Series): return s / 2',
  ],
])('%s', async (before, after) => {
  expect(await converted(before)).toEqual({ code: after, levels: [] });
});

describe('SQL', () => {
  test('a SQL UDF, which then runs', async () => {
    const { text, categories } = await convert(
      `create or replace function grade(mark float, "Of" number(5, 1)) returns varchar(9) immutable as $$
  iff(mark / "Of" > 0.5, 'it''s fine', 'low')
$$;`,
      'grade.sql',
    );
    expect(categories).toEqual(['udf']);
    expect(text).toBe(`CREATE OR REPLACE FUNCTION grade(mark DOUBLE, \`Of\` DECIMAL(5,1))
RETURNS STRING
RETURN IF(mark / \`Of\` > 0.5, 'it\\'s fine', 'low');`);
    expect(lastRows(await runSql(`${text} SELECT grade(7, 10), grade(2, 10)`))).toEqual([["it's fine", 'low']]);
  });

  test('a simple procedure', async () => {
    const { text, categories } = await convert(
      `CREATE PROCEDURE ops.purge(day DATE) RETURNS TEXT LANGUAGE SQL AS
BEGIN
  DELETE FROM shop.log WHERE day < :day;
  RETURN 'done at ' || SYSDATE()::TEXT;
END;`,
      'purge.sql',
    );
    expect(categories).toEqual(['procedure']);
    expect(text).toBe(`-- TODO(sparkflake): A Databricks procedure returns no value, so the RETURN is dropped.
CREATE PROCEDURE ops.purge(day DATE)
LANGUAGE SQL
SQL SECURITY INVOKER
AS
BEGIN
  DELETE FROM shop.log WHERE day < purge.day;
END;`);
  });
});

test.each([
  ['a.sql', 'CREATE PROCEDURE p() RETURNS TEXT LANGUAGE JAVASCRIPT AS $$ return "a;b"; $$;', 'procedure', 'notebook'],
  ['a.sql', 'CREATE PROCEDURE p() RETURNS INT AS DECLARE n INT; BEGIN n := 1; RETURN n; END;', 'procedure', 'notebook'],
  ['a.sql', "CREATE FUNCTION f(d DATE) RETURNS INT AS 'DAYOFWEEK(d)';", 'udf', 'DAYOFWEEK'],
  ['a.py', 'from snowflake.ml.modeling.linear_model import Ridge\nRidge(label_cols=["y"]).fit(rows)', 'ml', 'MLflow'],
  ['a.py', 'from snowflake.ml.registry import Registry\nRegistry(s).log_model(m)', 'ml', 'register'],
  [
    'a.sql',
    "CREATE FUNCTION score(x FLOAT) RETURNS FLOAT SERVICE = scorer ENDPOINT = api AS '/score';",
    'container',
    'Model Serving',
  ],
  ['a.sql', "CREATE SERVICE etl IN COMPUTE POOL small FROM SPECIFICATION 'spec: {}';", 'container', 'Container Apps'],
  ['a.yaml', 'spec:\n  containers:\n    - name: etl\n', 'container', 'Container Apps'],
  ['A.scala', 'import com.snowflake.snowpark._', 'dataframe', 'by hand'],
])('%s gets advice and no conversion: %s', async (path, source, category, advice) => {
  const { text, categories, findings } = await convert(source, path);
  expect(text.replace(/^(#|--) .*\n/gm, '')).toBe(source);
  expect(categories).toContain(category);
  expect(findings).toMatchObject([{ line: 1, level: 'manual', message: expect.stringContaining(advice) }]);
});
