import { describe, expect, test } from 'vitest';
import { openAccount } from '../../engine/index.ts';
import { database, errorOf, rowsOf, runIn } from './harness.ts';
import { cases } from './sample.ts';

const SETUP = `
  CREATE TABLE t (k INT, v VARCHAR(3)); INSERT INTO t VALUES (1, 'a'), (2, 'b');
  CREATE TABLE s AS SELECT $1 AS k, $2 AS v FROM VALUES (2, 'x'), (3, 'y')`;
const LAST = 'TABLE(RESULT_SCAN(LAST_QUERY_ID()))';

const SCRIPTS = {
  tables: `
    CREATE TABLE u (a INT AUTOINCREMENT (5, 2), b DATE DEFAULT '2024-01-31', c INT); INSERT INTO u (c) VALUES (1), (DEFAULT); SELECT * FROM u → 5, 2024-01-31, 1 | 7, 2024-01-31, NULL
    CREATE TABLE IF NOT EXISTS t (z INT) → T already exists, statement succeeded.
    CREATE OR REPLACE TABLE t (a, b) AS SELECT k + 1, v FROM t; SELECT a FROM t → 2 | 3
    CREATE TABLE u LIKE t; CREATE TABLE w CLONE t; DELETE FROM t; SELECT COUNT(*) FROM u UNION ALL SELECT COUNT(*) FROM w → 0 | 2
    CREATE TEMPORARY TABLE t AS SELECT 9; SELECT * FROM t → 9
    CREATE TEMP TABLE t AS SELECT 9; DROP TABLE t; SELECT COUNT(*) FROM t → 2
    ALTER TABLE t ADD COLUMN n FLOAT DEFAULT 1.5; ALTER TABLE t DROP COLUMN v; ALTER TABLE t RENAME COLUMN k TO j; ALTER TABLE t RENAME TO u; SELECT j, n FROM u → 1, 1.5 | 2, 1.5
    ALTER TABLE t SWAP WITH s; SELECT v FROM t → x | y
    ALTER TABLE t ALTER v SET DATA TYPE VARCHAR(9); INSERT INTO t VALUES (3, 'longer') → 1
    ALTER TABLE t CLUSTER BY (k); ALTER TABLE t ADD PRIMARY KEY (k); COMMENT ON COLUMN t.k IS 'key'; DESC TABLE t; SELECT "name", "type", "primary key", "comment" FROM ${LAST} → K, NUMBER(38,0), Y, key | V, VARCHAR(3), N, NULL
    CREATE TABLE u (a INT NOT NULL REFERENCES t (k) ON DELETE CASCADE, b CHAR); ALTER TABLE u ALTER (a DROP NOT NULL, b VARCHAR(2)); INSERT INTO u VALUES (NULL, 'ab') → 1
    CREATE SEQUENCE q START 10 INCREMENT 5; SELECT q.NEXTVAL FROM t → 10 | 15
    DROP TABLE IF EXISTS nope → Drop statement executed successfully (NOPE already dropped).`,
  views: `
    CREATE VIEW w (n) AS SELECT k FROM t; INSERT INTO t VALUES (3, 'c'); SELECT SUM(a.n) FROM w a JOIN w b USING (n) → 6
    CREATE TEMP VIEW w AS WITH c AS (SELECT k FROM t) SELECT * FROM c; CREATE TABLE u AS SELECT * FROM w; INSERT INTO u SELECT * FROM w; SELECT SUM(k) FROM u → 6
    CREATE VIEW w AS SELECT * FROM t; CREATE SCHEMA o; CREATE TABLE t (z INT); SELECT COUNT(*) FROM public.w → 2
    CREATE RECURSIVE VIEW r (n) AS SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3; SELECT * FROM r → 1 | 2 | 3`,
  changes: `
    INSERT INTO t SELECT * FROM s → 2
    INSERT OVERWRITE INTO t SELECT k * 2, v FROM t; SELECT k FROM t → 2 | 4
    INSERT INTO t (k) VALUES (1.5), ('7'), (99999999999999999999); SELECT k FROM t → 1 | 2 | 2 | 7 | 99999999999999999999
    UPDATE t SET k = -k, v = k WHERE k = 1; SELECT * FROM t → -1, 1 | 2, b
    UPDATE t SET v = s.v FROM s WHERE t.k = s.k → 1, 0
    UPDATE t x SET v = (SELECT MAX(v) FROM s WHERE k = x.k); SELECT v FROM t → NULL | x
    DELETE FROM t USING s WHERE t.k < s.k → 2
    DELETE FROM t WHERE k IN (SELECT k FROM s); SELECT k FROM t → 1
    TRUNCATE t; SELECT COUNT(*) FROM t → 0
    MERGE INTO t USING s ON t.k = s.k WHEN MATCHED THEN UPDATE SET v = s.v WHEN NOT MATCHED THEN INSERT VALUES (k, v); SELECT * FROM t → 1, a | 2, x | 3, y
    MERGE INTO t USING s ON t.k = s.k WHEN MATCHED AND s.v = 'x' THEN DELETE WHEN NOT MATCHED AND k > 5 THEN INSERT (k) VALUES (k) → 0, 1
    MERGE INTO t USING (SELECT v, k FROM s) s ON t.k = s.k WHEN MATCHED THEN UPDATE ALL BY NAME WHEN NOT MATCHED THEN INSERT ALL BY NAME; SELECT v FROM t → a | x | y
    INSERT ALL INTO t INTO t (k) VALUES (-k) INTO s SELECT * FROM s → 4, 2
    INSERT OVERWRITE FIRST WHEN n > 2 THEN INTO t (k) WHEN n > 1 THEN INTO s (k) ELSE INTO t VALUES (n, 'z') SELECT $1 AS n FROM VALUES (1), (2), (3); SELECT * FROM t → 3, NULL | 1, z
    BEGIN; INSERT INTO t VALUES (3, 'c'); DELETE FROM t WHERE k = 1; ROLLBACK; SELECT k FROM t → 1 | 2
    BEGIN; DELETE FROM t; CREATE TABLE u (a INT); ROLLBACK; SELECT COUNT(*) FROM t → 0`,
  session: `
    CREATE DATABASE d; CREATE SCHEMA x; SELECT CURRENT_DATABASE(), CURRENT_SCHEMA() → D, X
    CREATE DATABASE d; USE sparkflake.public; SELECT COUNT(*) FROM t → 2
    SET (a, name) = (2, 't'); SET b = (SELECT MAX(k) FROM s); SELECT $a * $b FROM IDENTIFIER($name) LIMIT $a → 6 | 6
    ALTER SESSION SET TIMEZONE = 'Asia/Tokyo', TIMESTAMP_TYPE_MAPPING = TIMESTAMP_LTZ; SELECT 0::TIMESTAMP → 1970-01-01 09:00:00 +09:00
    ALTER SESSION SET DEFAULT_NULL_ORDERING = 'FIRST'; SELECT * FROM VALUES (1), (NULL) ORDER BY 1 → NULL | 1
    ALTER SESSION SET WEEK_START = 3; ALTER SESSION UNSET WEEK_START; SHOW PARAMETERS LIKE 'week_s%' → WEEK_START, 0, 0,
    SHOW TABLES LIKE 't'; SELECT "name", "rows" FROM ${LAST} → T, 2
    CREATE TABLE t1 LIKE t; CREATE TABLE t2 LIKE t; SHOW TABLES IN SCHEMA STARTS WITH 'T' LIMIT 2 ->> SELECT "name" FROM $1 → T | T1
    SET a = 1.5; SELECT GETVARIABLE('A'), GETVARIABLE('a'), CURRENT_SCHEMAS() → 1.5, NULL, ["SPARKFLAKE.PUBLIC"]
    SHOW COLUMNS IN TABLE t; SELECT "column_name" FROM ${LAST} → K | V
    SHOW TABLES ->> SELECT "name" FROM $1 ->> SELECT COUNT(*) FROM $1, $2 → 4
    EXECUTE IMMEDIATE $$ SELECT MAX(k) FROM t $$ → 2
    SELECT column_name, data_type FROM information_schema.columns WHERE table_name = 'T' → K, NUMBER | V, TEXT`,
  functions: `
    CREATE FUNCTION f(x INT, y INT DEFAULT 10) RETURNS INT AS 'x * y'; SELECT f(k), f(y => 3, x => k) FROM t → 10, 3 | 20, 6
    CREATE FUNCTION f(x INT) RETURNS VARCHAR AS $$ 'n' $$; CREATE FUNCTION f(x VARCHAR) RETURNS VARCHAR AS $$ 's' $$; SELECT f(1), f('1') → n, s
    CREATE FUNCTION f(x INT) RETURNS VARCHAR AS 'SELECT MAX(v) FROM s WHERE k > x'; SELECT f(k + 1) FROM t ORDER BY k → y | NULL
    CREATE FUNCTION f(x INT) RETURNS TABLE (n INT) AS 'SELECT k FROM s WHERE k > x'; SELECT k, n FROM t, TABLE(f(k)) ORDER BY 1, 2 → 1, 2 | 1, 3 | 2, 3
    CREATE TEMP FUNCTION f(x FLOAT, "s" VARCHAR) RETURNS VARCHAR LANGUAGE JAVASCRIPT AS 'return s.repeat(X)'; SELECT f(k, v) FROM t → a | bb
    CREATE FUNCTION f(x VARIANT) RETURNS VARIANT LANGUAGE JAVASCRIPT AS 'return [typeof X, X]'; SELECT f(NULL), f(PARSE_JSON('null')), f({'a': 1}) → ["undefined",undefined], ["object",null], ["object",{"a":1}]
    CREATE FUNCTION f(x FLOAT) RETURNS FLOAT LANGUAGE JAVASCRIPT STRICT AS 'return 1'; SELECT f(NULL), f(0) → NULL, 1`,
};

describe.each(Object.entries(SCRIPTS))('%s', (_, table) => {
  test.each(cases(table))('%s', (script, rows) => expect(rowsOf(`${SETUP}; ${script}`).trim()).toBe(rows));
});

test.each(
  cases(`
    CREATE TABLE t (a INT) → Object 'T' already exists
    CREATE TABLE u (a INT, a INT) → duplicate column name 'A'
    CREATE TABLE u (a INT NOT NULL); INSERT INTO u VALUES (NULL) → NULL result in a non-nullable column
    INSERT INTO t VALUES (1) → expecting 2 but got 1
    INSERT INTO t SELECT CURRENT_DATE, 'a' → Expression type does not match column data type
    MERGE INTO t USING s ON TRUE WHEN MATCHED THEN UPDATE SET v = s.v → Duplicate row detected
    CREATE VIEW w AS SELECT 1 AS a; CREATE OR REPLACE VIEW w AS SELECT * FROM w → cannot refer to itself
    CREATE VIEW w AS SELECT * FROM t; DROP TABLE t; SELECT * FROM w → 'T' does not exist
    DROP VIEW t → not specified type 'VIEW'
    DROP SCHEMA public; SELECT * FROM t → does not have a current schema
    ALTER SESSION SET TIMEZONE = 'Mars/Olympus' → invalid value
    SET a = 1; UNSET a; SELECT $a → Session variable '$A' does not exist
    CREATE FUNCTION f() RETURNS INT AS 'CURRENT_DATE' → Declared return type
    CREATE FUNCTION f(x INT) RETURNS FLOAT LANGUAGE JAVASCRIPT AS '' → does not support type
    CREATE FUNCTION f() RETURNS FLOAT LANGUAGE JAVASCRIPT AS 'throw new Error("no")'; SELECT f() → JavaScript execution error in F: no
    CREATE FUNCTION f() RETURNS INT AS '1'; DROP FUNCTION f(); SELECT f() → Unknown function F`),
)('rejects %s', (script, words) => expect(errorOf(`${SETUP}; ${script}`).message).toContain(words));

test.each([
  "INSERT INTO t VALUES (3, 'ok'), (4, 'too long')",
  'UPDATE t SET k = 1 / (k - 2)',
  "INSERT OVERWRITE ALL INTO t (k) VALUES (1) INTO t VALUES (2, 'too long') SELECT 1",
  'CREATE OR REPLACE TABLE t AS SELECT v::INT AS n FROM t',
])('changes nothing when %s fails', (sql) => {
  const session = openAccount(database).openSession();
  runIn(session, SETUP);
  expect(() => session.execute(sql)).toThrow();
  expect(runIn(session, 'SELECT * FROM t').text).toBe('1, a | 2, b');
});

test('keeps temporary objects to their session, and frees every table with the account', () => {
  const stored = () => database.run('FROM duckdb_tables()').numRows;
  const before = stored();
  const account = openAccount(database);
  const [first, second] = [account.openSession(), account.openSession()];
  runIn(first, 'CREATE TABLE shared AS SELECT 1 AS a; CREATE TEMP TABLE own AS SELECT 2 AS a; BEGIN; DELETE FROM own');
  expect(runIn(second, 'SELECT * FROM shared').text).toBe('1');
  expect(() => second.execute('SELECT * FROM own')).toThrow('does not exist');
  account.close();
  expect(stored()).toBe(before);
});

test('hands a Python function its source, and each row as JSON', () => {
  const python =
    ({ handler }: { handler: string }) =>
    (json: string) =>
      JSON.stringify(`${handler}${json}`);
  const create =
    "CREATE FUNCTION f(a INT, d DATE) RETURNS VARCHAR LANGUAGE PYTHON RUNTIME_VERSION = '3.11' HANDLER = 'h' AS ''";
  const session = openAccount(database, { python }).openSession();
  expect(runIn(session, `${create}; SELECT f(NULL, '2024-01-31')`).text).toBe('h[null,"2024-01-31"]');
});
