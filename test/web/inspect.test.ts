import { describe, expect, test } from 'vitest';
import { simpleString } from '../../compiler/types/names.ts';
import type { Language } from '../../runtime/outcome.ts';
import { previewSql } from '../../runtime/preview.ts';
import { runtime, textAt } from '../runtime/helpers.ts';

async function inspect(language: Language, source: string, peek?: number) {
  const { inspection, failure } = await runtime.preview({ language, source }, { inspect: { peek }, budgetMs: 60_000 });
  expect(failure).toBeUndefined();
  return inspection!;
}

async function outline(language: Language, source: string) {
  const { nodes } = await inspect(language, source);
  return nodes.map(({ title, span, inputs }) => `${title}(${inputs}) ${textAt(source, span)}`);
}

describe('the plan', () => {
  test('has a node for each method of a chain, and one for a DataFrame that is used twice', async () => {
    const source = `o = spark.table("orders")
big = o.where("amount > 500").select("customer_id")
o.join(big, "customer_id", "left").show()
unused = o.distinct()`;
    expect(await outline('pyspark', source)).toEqual([
      'Table() table("orders")',
      'Filter(0) where("amount > 500")',
      'Columns(1) select("customer_id")',
      'Left join(0,2) join(big, "customer_id", "left")',
      'Distinct(0) distinct()',
    ]);
  });

  test('has a node for each clause, through CTEs and subqueries', async () => {
    const source = `WITH c AS (SELECT name FROM customers x)
SELECT * FROM c WHERE name IN (SELECT name FROM employees) ORDER BY 1`;
    expect(await outline('spark-sql', source)).toEqual([
      'Table() customers x',
      'Columns(0) SELECT name',
      'Table() employees',
      'Columns(2) SELECT name',
      'Filter(1,3) WHERE name IN (SELECT name FROM employees)',
      'Columns(4) SELECT *',
      'Sort(5) ORDER BY 1',
    ]);
  });

  test('is cut short for a very long program, and says so', async () => {
    const source = 'df = spark.range(1)\nfor n in range(230):\n    df = df.where("id < 5")';
    const { nodes, incomplete } = await inspect('pyspark', source);
    expect([nodes.length, incomplete]).toEqual([200, true]);
  });
});

describe('a peek', () => {
  test('gives the SQL and first rows of a step inside a CTE', async () => {
    const source = 'WITH a AS (SELECT id FROM range(50)), b AS (SELECT * FROM a WHERE id > 47) SELECT count(*) FROM b';
    const { nodes } = await inspect('spark-sql', source);
    const { peek } = await inspect('spark-sql', source, nodes.find(({ title }) => title === 'Filter')!.id);
    expect(peek!.sample!.rows.flat().map(String).sort()).toEqual(['48', '49']);
    expect(peek!.statements.at(-1)!.text).not.toContain('COUNT(');
    expect((await inspect('spark-sql', source, 0)).peek!.sample).toMatchObject({
      rows: { length: 20 },
      truncated: true,
    });
  });

  test('sees the tables as they were at that point of the program', async () => {
    const source = 'CREATE TABLE t (n INT); INSERT INTO t VALUES (1); SELECT n + 1 FROM t; DELETE FROM t';
    const { nodes } = await inspect('spark-sql', source);
    expect((await inspect('spark-sql', source, nodes.at(-1)!.id)).peek!.sample!.rows.map(String)).toEqual(['2']);
  });

  test('says why a step of a correlated subquery has no rows', async () => {
    const source = 'SELECT 1 FROM customers c WHERE EXISTS (SELECT 1 FROM orders WHERE customer_id = c.customer_id)';
    const { nodes } = await inspect('spark-sql', source);
    const { peek } = await inspect('spark-sql', source, nodes.find(({ title }) => title === 'Filter')!.id);
    expect(peek!.failure?.message).toContain('the query around it');
  });
});

test('expressions have their types, and the result can cross to another thread', () => {
  const source = 'CREATE TEMP VIEW v AS SELECT quantity / 2 AS half FROM orders';
  const { inspection } = structuredClone(previewSql({ language: 'spark-sql', source }, { inspect: {} }));
  const types = inspection!.expressions.map(({ span, type }) => `${textAt(source, span)}: ${simpleString(type)}`);
  expect(types).toEqual(expect.arrayContaining(['quantity / 2 AS half: double', 'quantity: int']));
  expect(inspection!.tables.at(-1)).toMatchObject({ name: ['v'], columns: [{ name: 'half' }] });
});
