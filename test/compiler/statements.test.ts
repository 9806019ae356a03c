import { expect, test } from 'vitest';
import { lastRows, runPython, runSql, textAt } from '../runtime/helpers.ts';

const TABLE = `CREATE TABLE t (id INT, name STRING, price DECIMAL(6,2) DEFAULT 1.5);
  INSERT INTO t VALUES (1, 'a', 2.345), (2, NULL, DEFAULT);`;
const ALL = 'SELECT * FROM t ORDER BY id';
const run = (script) => runSql(`${TABLE}\n${script}`, { profile: 'spark' });

test.each([
  [ALL, '1 a 2.35 | 2 NULL 1.50'],
  [`INSERT INTO t (name, id) SELECT 'c', 3.9; ${ALL} DESC LIMIT 1`, '3 c 1.50'],
  [`INSERT INTO t BY NAME SELECT 7 AS price, 'n' AS name, 3 AS id; ${ALL} DESC LIMIT 1`, '3 n 7.00'],
  [`INSERT OVERWRITE t SELECT id + 10, name, price FROM t WHERE name IS NULL; ${ALL}`, '12 NULL 1.50'],
  [`UPDATE t SET price = price / 3, name = upper(name) WHERE id < 2; ${ALL}`, '1 A 0.78 | 2 NULL 1.50'],
  [`UPDATE t SET id = (SELECT max(id) FROM t) + id; SELECT id FROM t ORDER BY id`, '3 | 4'],
  [`DELETE FROM t WHERE name <> 'z'; ${ALL}`, '2 NULL 1.50'],
  [`DELETE FROM t o WHERE EXISTS (SELECT * FROM t WHERE id = o.id + 1); SELECT id FROM t`, '2'],
  [`TRUNCATE TABLE t; SELECT count(*) FROM t`, '0'],
  [
    `MERGE INTO t USING (VALUES (1, 'gone'), (2, 'm'), (9, 'n')) s(id, name) ON t.id = s.id
     WHEN MATCHED AND s.name = 'gone' THEN DELETE WHEN MATCHED THEN UPDATE SET name = s.name
     WHEN NOT MATCHED THEN INSERT (id, name) VALUES (s.id, s.name); ${ALL}`,
    '2 m 1.50 | 9 n 1.50',
  ],
  [
    'ALTER TABLE t ADD COLUMNS (tags ARRAY<STRING>); ALTER TABLE t RENAME TO u; DESCRIBE u',
    'id int NULL | name string NULL | price decimal(6,2) NULL | tags array<string> NULL',
  ],
  [
    'ALTER TABLE t RENAME COLUMN name TO label; ALTER TABLE t DROP COLUMN price; SELECT * FROM t WHERE label IS NOT NULL',
    '1 a',
  ],
  ['CREATE TABLE u AS SELECT id, struct(name) AS s FROM t; SELECT s.name FROM u WHERE id = 1', 'a'],
  ['CREATE TABLE IF NOT EXISTS t (other INT); SELECT count(name) FROM t', '1'],
  ['CREATE VIEW v (k) AS SELECT id FROM t; INSERT INTO t (id) VALUES (5); SELECT sum(k) FROM v', '8'],
  ['CREATE TEMP VIEW t AS SELECT id * 2 AS id FROM t; SELECT sum(id) FROM t', '6'],
  ['CREATE TEMP VIEW t AS SELECT 0 AS id; DROP VIEW t; SELECT sum(id) FROM t', '3'],
  [
    'CREATE TEMPORARY FUNCTION twice(x INT) RETURNS INT RETURN x * 2; SELECT twice(twice(id)) FROM t ORDER BY 1',
    '4 | 8',
  ],
  [
    'CREATE DATABASE other; USE other; CREATE TABLE t AS SELECT 5 AS id; SELECT t.id, max(d.id) FROM t, default.t d GROUP BY 1',
    '5 2',
  ],
  [
    `CREATE TABLE p (v STRING, k INT) PARTITIONED BY (k); INSERT INTO p VALUES ('a', 1), ('b', 2);
     INSERT OVERWRITE p PARTITION (k = 1) VALUES ('c'); SELECT * FROM p ORDER BY k`,
    'c 1 | b 2',
  ],
  ["SET TIME ZONE 'Asia/Tokyo'; SELECT hour(TIMESTAMP '2024-01-01 00:00:00Z')", '9'],
  ["SHOW TABLES LIKE 't'", 'default t false'],
  [
    "SET least = 2; SET from = t; SELECT id, '${least}${unset}', '${env:X}' FROM ${hivevar:from} WHERE id >= ${least}",
    '2 2 ${env:X}',
  ],
  ["SET spark.sql.variable.substitute = false; SELECT '${x}'", '${x}'],
  ['SHOW COLUMNS IN t', 'id | name | price'],
])('%s', async (script, expected) => {
  const rows = lastRows(await run(script));
  expect(rows.map((row) => row.map((cell) => cell ?? 'NULL').join(' ')).join(' | ')).toBe(expected);
});

test.each([
  ['CREATE TABLE t (id INT)', 'analysis', 'TABLE_OR_VIEW_ALREADY_EXISTS'],
  ['CREATE TABLE u (a INT, A INT)', 'analysis', 'COLUMN_ALREADY_EXISTS'],
  ['DROP TABLE t; SELECT * FROM t', 'analysis', 'TABLE_OR_VIEW_NOT_FOUND'],
  ["INSERT INTO t VALUES (1, 'a', 1, 2)", 'analysis', 'INSERT_COLUMN_ARITY_MISMATCH'],
  ["INSERT INTO t VALUES ('1', 'a', 1)", 'analysis', 'INCOMPATIBLE_DATA_FOR_TABLE'],
  ['UPDATE t SET cost = 1', 'analysis', 'UNRESOLVED_COLUMN'],
  ['SET spark.sql.parser.escapedStringLiterals = true', 'unsupported', 'UNSUPPORTED'],
  ['SET spark.sql.ansi.enabled = maybe', 'analysis', 'INVALID_CONF_VALUE'],
  ['MERGE INTO t USING t s ON t.id = s.id WHEN NOT MATCHED BY SOURCE THEN DELETE', 'unsupported', 'UNSUPPORTED'],
])('%s fails', async (script, kind, code) => {
  const { failure } = await run(script);
  expect([failure?.kind, failure?.code.split('.')[0]]).toEqual([kind, code]);
});

test('an error after a variable points at the text as it was written', async () => {
  const source = 'SET n = 123456789; SELECT ${n} + nope';
  expect(textAt(source, (await runSql(source)).failure.span)).toBe('nope');
});

test('spark.sql replaces variables too', async () => {
  expect(lastRows(await runPython('spark.conf.set("n", "4")\nspark.sql("SELECT ${n} + 1").show()'))).toEqual([['5']]);
});

test('a value that does not fit fails the INSERT', async () => {
  expect((await run("INSERT INTO t VALUES (3, 'c', 123456.5)")).failure?.kind).toBe('runtime');
});

test('a sample with a seed is the same on each run', async () => {
  const draw = async () =>
    lastRows(
      await runSql('SELECT id FROM (FROM range(200) SELECT id) TABLESAMPLE (30 PERCENT) REPEATABLE (7) ORDER BY id'),
    );
  const rows = await draw();
  expect(rows.length).toBeGreaterThan(30);
  expect(rows.length).toBeLessThan(90);
  expect(await draw()).toEqual(rows);
});
