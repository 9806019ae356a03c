import { describe, expect, test } from 'vitest';
import { migrationReport, reportMarkdown } from '../../runtime/convert/report.ts';
import { printed, runPython, runtime } from '../runtime/helpers.ts';
import { convert, converted } from './helpers.ts';
import { MEANINGS_OUTPUT, MEANINGS_PROGRAM, PROGRAMS, readRecording } from './programs.ts';

describe('a converted program prints what Snowpark did', () => {
  const recorded = { ...readRecording(), [MEANINGS_PROGRAM.name]: MEANINGS_OUTPUT };
  test.each([...PROGRAMS, MEANINGS_PROGRAM])('$name', async ({ name, source }) => {
    const [{ text }] = await runtime.convert([{ path: 'program.py', text: source }]);
    expect(printed(await runPython(text))).toBe(recorded[name]);
  });
});

test.each([
  ['(df  # all\n  .group_by(\n    "é",  # key\n  ).count())', '(df  # all\n  .groupBy(\n    "é",  # key\n  ).count())'],
  ['F.iff(df.a,  # why\n  1, 2)', '# why\nF.when(df.a, 1).otherwise(2)'],
  ['print(f"{df.union_all(other).count():>3}")', 'print(f"{df.unionAll(other).count():>3}")'],
  ['df.a.cast("NUMBER(9, 2)")', 'df.a.cast("decimal(9, 2)")'],
  [
    'session.createDataFrame([None, date.today()])',
    'session.createDataFrame([(value,) for value in [None, date.today()]])',
  ],
  ['F.dayofweek("d") * 2', '(F.dayofweek("d") - 1) * 2'],
  ['F.not_(df.a > 1).as_("b")', '(~(df.a > 1)).alias("b")'],
  ['F.datediff(col2="b", part="day", col1="a")', 'F.datediff("b", "a")'],
  ['df.select(F.col(\'"Unit price"\'), \'"b"\')', 'df.select(F.col("Unit price"), "b")'],
  ['df.rename({F.col("a"): "b"}).sample(frac=0.1)', 'df.withColumnsRenamed({"a": "b"}).sample(fraction=0.1)'],
  ['df.union_all_by_name(other, allow_missing_columns=True)', 'df.unionByName(other, allowMissingColumns=True)'],
  ['keys = ["a"]\ndf.drop_duplicates(keys)', 'keys = ["a"]\ndf.dropDuplicates([*keys])'],
  ['session.sql("SELECT 1").collect(statement_params={})', 'SnowflakeSession(session).sql("SELECT 1").collect()'],
  ['df.to_pandas()["A"]', 'df.transform(upper_case_columns).toPandas()["A"]'],
  ['def f(t): return t.filter(F.col("a")).order_by("a")', 'def f(t): return t.filter(F.col("a")).orderBy("a")'],
  ['for part in df.random_split([1, 1]): part.order_by("a")', 'for part in df.randomSplit([1, 1]): part.orderBy("a")'],
])('%s', async (before, after) => {
  expect(await converted(before)).toEqual({ code: after, levels: [] });
});

test.each([
  'text = "df.group_by(1)"  # df.union(other)',
  '{1}.union({2}); set().union(other)',
  'pd.read_csv("a").drop_duplicates("a")',
  'df = pd.DataFrame()\ndf.drop_duplicates("a")',
  'def f(df: pd.DataFrame, F): return df.drop_duplicates("a"), F.iff(1)',
])('is not Snowpark: %s', async (code) => {
  expect(await converted(code)).toEqual({ code, levels: [] });
});

test.each([
  ['df.join(other, "k", lsuffix="_l")', undefined],
  ['df.sort()', undefined],
  ['df.delete(df.a > 1)', undefined],
  ['session.sql("SELECT ?", params=[1])', undefined],
  ['def f(query): return query.order_by("a")', undefined],
  ['F.to_char("n", "999.9")', 'snowpark_functions.to_char("n", "999.9")'],
  ['F.datediff(unit, "a", "b")', 'snowpark_functions.datediff(unit, "a", "b")'],
  ['@F.sproc\ndef f(session): pass', '@snowpark_functions.sproc\ndef f(session): pass'],
])('is left to be done by hand: %s', async (before, after) => {
  expect(await converted(before)).toEqual({ code: after ?? before, levels: ['manual'] });
});

test.each(['df.fillna(0.5)', 'df.filter("a > 1")', 'F.to_date("s")', 'session.read.csv("@files/a.csv")'])(
  'is converted, with a warning: %s',
  async (code) => expect(await converted(code)).toEqual({ code, levels: ['check'] }),
);

describe('names', () => {
  test('a new name never hides one of the program', async () => {
    const { text } = await convert('from snowflake.snowpark.functions import iff\nwhen = F = 1\niff(a, 1, 2)\n');
    expect(text).toBe('from pyspark.sql import functions as F_\nwhen = F = 1\nF_.when(a, 1).otherwise(2)\n');
  });

  test('a function that is converted in one place only stays imported for the other', async () => {
    const { text } = await convert(
      'from snowflake.snowpark.functions import *\nround("a")\nround("a", col("n"))\nstrtok("s")\n',
    );
    expect(text).toContain('from snowflake.snowpark.functions import round, strtok\n');
    expect(text).toMatch(/^F\.round\("a"\)\n# TODO.*\nround\("a", F\.col\("n"\)\)/m);
  });

  test('a block that loses its only statement still has one', async () => {
    const { text } = await convert(
      'try:\n    from snowflake.snowpark import Row\nexcept ImportError:\n    pass\nRow(1)\n',
    );
    expect(text).toBe('from pyspark.sql import Row\n\ntry:\n    pass\nexcept ImportError:\n    pass\nRow(1)\n');
  });

  test('a session that another module imports keeps its name', async () => {
    const [connect, job] = await runtime.convert([
      { path: 'connect.py', text: 'from snowflake.snowpark import Session\nsession = Session.builder.create()\n' },
      { path: 'job.py', text: 'from connect import session\nsession.table("t").order_by("a")\n' },
    ]);
    expect(connect.text).toContain('session = SparkSession');
    expect(job.text).toContain('session.table("t").orderBy("a")');
  });
});

test('settings that other code uses lose their secrets', async () => {
  const { text } = await convert(`import os
from snowflake.snowpark import Session
def login():
    return dict(user="me", password=os.getenv("PASSWORD", "s3cret"), token="t0ken")
session = Session.builder.configs(login()).create()
`);
  expect(text).toContain('dict(user="me", password=os.getenv("PASSWORD", ""), token="")');
});

test('line ends, a byte-order mark and a shebang stay', async () => {
  const { text } = await convert('\ufeff#!/usr/bin/env python\r\nsession.table("t").order_by("a")\r\n');
  expect(text).toMatch(/^\ufeff#!\/usr\/bin\/env python\r\n# Converted.*\r\nspark.table\("t"\).orderBy\("a"\)\r\n$/);
});

test('the Python cells of a notebook are converted as one module', async () => {
  const cell = (source, language = 'python') => ({ cell_type: 'code', metadata: { language }, source: [source] });
  const cells = [
    cell(
      '%pip install x\nfrom snowflake.snowpark.context import get_active_session\ndf = get_active_session().table("t")',
    ),
    cell('SELECT 1', 'sql'),
    cell('df.order_by("a")'),
  ];
  const { text } = await convert(JSON.stringify({ cells }), 'job.ipynb');
  expect(JSON.parse(text).cells.map(({ source }) => source.join(''))).toEqual([
    '%pip install x\nfrom pyspark.sql import SparkSession\ndf = SparkSession.builder.getOrCreate().table("t")',
    'SELECT 1',
    'df.orderBy("a")',
  ]);
});

test.each([
  ['a.py', 'x = 1\ny = "é" + (2,\n', 2, 11],
  ['a.py', 'if x:\npass', 2, 1],
  ['a.sql', 'SELECT 1;\nCREATE FUNCTION f() RETURNS INT AS $$ 1', 2, 36],
  ['a.ipynb', '{\n "cells": [,', 2, 12],
])('%s that does not parse gets its line and column', async (path, text, line, column) => {
  expect(await convert(text, path)).toMatchObject({ text, error: { kind: 'syntax', line, column } });
});

test('the report lists each module with its target, findings and steps', async () => {
  const files = [
    {
      path: 'a|<b>.py',
      text: 'from snowflake.snowpark.functions import hash, udf\n\nudf(abs, return_type="int")\nhash("a")\n',
    },
    { path: 'plain.py', text: 'print(1)\n' },
  ];
  const report = migrationReport(await runtime.convert(files));
  expect(report).toMatchObject({ version: 1, unaffected: ['plain.py'], modules: [{ status: 'manual' }] });
  const markdown = reportMarkdown(report);
  expect(markdown).toContain('| a\\|\\<b\\>.py | DataFrame API, UDF | Needs work by hand | 2 |');
  expect(markdown).toMatch(
    /\*\*UDF\.\*\* Target: [^]*\| 4 \| manual \| hash is not converted[^]*- \[ \] Create or register/,
  );

  const again = migrationReport(await runtime.convert(await runtime.convert(files)));
  expect(again.modules[0].findings).toMatchObject([
    { level: 'manual', message: report.modules[0].findings[1].message },
  ]);
});
