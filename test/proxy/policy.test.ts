import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { checkStatement, parseUseTarget } from '../../proxy/policy/index.ts';
import { objectKey, type Scope } from '../../proxy/policy/scope.ts';

const context = { role: 'LEARNER', warehouse: 'WH', database: 'DB', schema: 'PUBLIC' };
const scope: Scope = {
  context,
  allowWrites: false,
  allowUse: ['role:learner', 'warehouse:WH', 'database:db', 'schema:OTHER."Raw"'].map(parseUseTarget),
  temporary: new Set([
    objectKey({ family: 'table', parts: ['MINE'] }, context),
    objectKey({ family: 'stage', parts: ['MY_FILES'] }, context),
    objectKey({ family: 'function', parts: ['MY_UDTF'] }, context),
  ]),
};
const writing = { ...scope, allowWrites: true };

const ALLOWED = [
  'SELECT 1;',
  '-- PUT\n/* GET */ (SELECT 1) UNION ALL (SELECT 2) // ; DROP',
  'SELECT 1 -- written on Windows\r\n',
  `SELECT 'a; DROP TABLE t', $$ ->> $$, "b;" FROM t`,
  "WITH call AS (SELECT INSERT('abc', 1, 1, 'x') AS procedure, GET(v, 0), v:update FROM t) SELECT * FROM call",
  'SELECT * FROM t, LATERAL FLATTEN(v), TABLE(GENERATOR(ROWCOUNT => 3)), TABLE(my_udtf(1))',
  "SELECT SYSTEM$TYPEOF(1) FROM IDENTIFIER('t'), TABLE('u')",
  'SELECT * FROM TABLE(RESULT_SCAN(LAST_QUERY_ID(-1)))',
  'SELECT $1 FROM @~/folder/part-1.csv',
  'EXPLAIN USING TEXT SELECT 1',
  'SHOW TERSE TABLES IN SCHEMA db.public',
  'DESCRIBE TABLE t',
  "ALTER SESSION SET TIMEZONE = 'UTC', DATE_OUTPUT_FORMAT = 'YYYY-MM-DD' WEEK_START = 1 QUERY_TAG = 'a'",
  'ALTER SESSION UNSET TIMEZONE, WEEK_START',
  'ALTER SESSION SET QUOTED_IDENTIFIERS_IGNORE_CASE = FALSE',
  'SET x = (SELECT 1)',
  'BEGIN',
  'COMMIT',
  'USE ROLE learner',
  'USE db',
  'USE SCHEMA sales',
  'USE other."Raw"',
  'CREATE OR REPLACE TEMPORARY TABLE t AS SELECT 1',
  'create local temp view v as select 1',
  "CREATE TEMPORARY FUNCTION f(x FLOAT) RETURNS FLOAT LANGUAGE JAVASCRIPT AS $$ const a = `'`; return X; $$",
  "CREATE TEMPORARY FUNCTION f() RETURNS TABLE (a INT) AS 'SELECT 1'",
  'INSERT INTO mine (a) SELECT a FROM permanent',
  'INSERT OVERWRITE INTO db.public."MINE" VALUES (1)',
  'UPDATE db..mine SET a = 1',
  'DELETE FROM public.mine',
  'MERGE INTO mine USING t ON TRUE WHEN MATCHED THEN DELETE',
  'TRUNCATE TABLE IF EXISTS mine',
  'ALTER TABLE mine ADD COLUMN b INT',
  'ALTER TABLE mine RENAME TO t',
  'DROP TABLE IF EXISTS mine',
  'COPY INTO @my_files/out/part FROM (SELECT 1) FILE_FORMAT = (TYPE = CSV)',
  "COPY INTO '@public.my_files/a b/' FROM t",
  'LIST @my_files',
  'REMOVE @my_files/out/',
  "SELECT * FROM TABLE(INFER_SCHEMA(LOCATION => '@my_files', FILE_FORMAT => 'f'))",
];

const WRITES = [
  'CREATE TABLE t (a INT)',
  'CREATE TABLE temporary (a INT)',
  'CREATE OR REPLACE TRANSIENT TABLE t (a INT)',
  'CREATE OR ALTER TEMPORARY TABLE t (a INT)',
  'CREATE SCHEMA s',
  'INSERT INTO t VALUES (1)',
  'INSERT INTO "mine" VALUES (1)',
  'INSERT INTO other.mine VALUES (1)',
  "INSERT INTO IDENTIFIER('mine') VALUES (1)",
  'INSERT ALL INTO mine INTO t SELECT 1',
  'UPDATE t SET a = 1 FROM mine',
  'DELETE FROM t USING mine',
  'MERGE INTO t USING mine ON TRUE WHEN MATCHED THEN DELETE',
  'TRUNCATE t',
  'COPY INTO t FROM @s',
  'ALTER TABLE mine SWAP WITH t',
  'ALTER TABLE t RENAME TO mine',
  'DROP TABLE t',
  'DROP VIEW mine',
  'DROP SCHEMA mine',
  'DROP FUNCTION my_udtf(INT)',
  'UNDROP TABLE t',
  'EXPLAIN DELETE FROM t',
];

const NEVER = [
  ['PUT file:///tmp/a @~', 'PUT is never'],
  ['\ufeff\n get @~ file:///tmp', 'GET is never'],
  ['/* a */ -- b\nPUT file:///tmp/a @~', 'PUT is never'],
  ['PUTX', 'PUT is never'],
  ['SELECT 1; SELECT 2', 'several statements'],
  ['SELECT 1 ->> DROP TABLE t', 'several statements'],
  ["SELECT '\\''; DROP TABLE t", 'several statements'],
  ["SELECT 1 -- \r'\n; DROP TABLE t --'", 'comment ends'],
  ["SELECT 1 /* /* */ ' */; DROP TABLE t --'", 'comment ends'],
  ['SELECT * FROM @s//a ->> DROP TABLE t', 'stage path'],
  ["SELECT * FROM @s/a'b; DROP TABLE t --'", 'stage path'],
  ['BEGIN SELECT 1; END', 'scripting'],
  ['DECLARE x INT; BEGIN RETURN 1; END', 'scripting'],
  ['CALL p()', 'CALL'],
  ["EXECUTE IMMEDIATE 'SELECT 1'", 'EXECUTE'],
  ['WITH p AS PROCEDURE () RETURNS INT LANGUAGE SQL AS $$ $$ CALL p()', 'procedures'],
  ['WITH a AS (SELECT 1) DELETE FROM t', 'DELETE inside'],
  ['SELECT * FROM TABLE(some_procedure())', 'stored procedure'],
  ['SELECT * FROM TABLE(other.flatten())', 'stored procedure'],
  ['SELECT system$cancel_all_queries (1)', 'SYSTEM$'],
  ['SELECT "SYSTEM$ABORT_SESSION"(1)', 'SYSTEM$'],
  ["SELECT IDENTIFIER('SYSTEM$ABORT_SESSION')(1)", 'IDENTIFIER'],
  ["CREATE TEMP FUNCTION f(language JAVASCRIPT) RETURNS TEXT AS 'SYSTEM\\x24WAIT(1)'", 'SYSTEM$'],
  ['CREATE TEMP VIEW v AS SELECT SYSTEM$WAIT(1)', 'SYSTEM$'],
  ["SELECT * FROM TABLE(RESULT_SCAN('01b2'))", 'another learner'],
  ['SELECT * FROM t, LATERAL information_schema.query_history()', 'history'],
  ["SELECT SNOWFLAKE.CORTEX.COMPLETE('m', 'p')", 'Cortex'],
  ["SELECT AI_COMPLETE('m', 'p')", 'AI functions'],
  ["COPY INTO 's3://bucket/a' FROM t", 'unloading'],
  ['COPY INTO @s FROM t', 'unloading'],
  ["CREATE TEMP STAGE s URL = 's3://bucket'", 'outside the account'],
  [
    "CREATE TEMP FUNCTION f() RETURNS INT LANGUAGE PYTHON EXTERNAL_ACCESS_INTEGRATIONS = (i) AS ''",
    'beyond the session',
  ],
  ["CREATE TEMP PROCEDURE p() RETURNS INT AS ''", 'CREATE PROCEDURE'],
  ['CREATE TASK t AS SELECT 1', 'CREATE TASK'],
  ['CREATE DYNAMIC TABLE t AS SELECT 1', 'CREATE DYNAMIC'],
  ['ALTER TABLE mine ADD SEARCH OPTIMIZATION', 'bills on its own'],
  ['CREATE USER u', 'account administration'],
  ['DROP DATABASE db', 'account administration'],
  ['ALTER WAREHOUSE wh SET WAREHOUSE_SIZE = XXLARGE', 'account administration'],
  ['ALTER USER ADD PROGRAMMATIC ACCESS TOKEN t', 'account administration'],
  ['ALTER ACCOUNT SET TIMEZONE = UTC', 'account administration'],
  ['GRANT ROLE accountadmin TO USER u', 'account administration'],
  ['SHOW USERS', 'SHOW USERS'],
  ['DESCRIBE USER u', 'DESCRIBE USER'],
  ['ALTER SESSION SET STATEMENT_TIMEOUT_IN_SECONDS = 0', 'STATEMENT_TIMEOUT'],
  ["ALTER SESSION SET TIMEZONE = 'UTC' MULTI_STATEMENT_COUNT = 0", 'MULTI_STATEMENT_COUNT'],
  ['ALTER SESSION UNSET TIMEZONE, ABORT_DETACHED_QUERY', 'ABORT_DETACHED_QUERY'],
  ['ALTER SESSION SET "STATEMENT_TIMEOUT_IN_SECONDS" = 0', 'cannot read'],
  ['ALTER SESSION SET QUOTED_IDENTIFIERS_IGNORE_CASE = TRUE', 'QUOTED_IDENTIFIERS'],
  ['USE ROLE accountadmin', 'role ACCOUNTADMIN'],
  ['USE ROLE IDENTIFIER($r)', 'cannot read'],
  ['USE SECONDARY ROLES ALL', 'secondary'],
  ['USE WAREHOUSE big', 'warehouse BIG'],
  ['USE DATABASE other', 'database OTHER'],
  ['USE SCHEMA other.raw', 'schema OTHER.RAW'],
  ['REMOVE @~', 'temporary stages'],
  ['LIST @other.my_files', 'temporary stages'],
  ['COPY INTO @%mine FROM t', 'unloading'],
  ["COPY INTO '@my_files2/a' FROM t", 'unloading'],
  ['CREATE TEMP STAGE s CLONE external_stage', 'outside the account'],
  ['COMMENT ON TABLE t IS 1', 'starts with COMMENT'],
  ['; -- nothing', 'empty'],
];

describe.each([
  ['by default', scope],
  ['with writes', writing],
])('%s', (_, under) => {
  test.each(ALLOWED)('allows %j', (sql) => expect(() => checkStatement(sql, under)).not.toThrow());
  test.each(NEVER)('refuses %j', (sql, reason) => expect(() => checkStatement(sql, under)).toThrow(reason));
});

test.each(WRITES)('%j needs --allow-writes, and the refusal says so', (sql) => {
  const refusal = expect.objectContaining({
    code: 'STATEMENT_REFUSED',
    suggestion: expect.stringContaining('--allow-writes'),
  });
  expect(() => checkStatement(sql, scope)).toThrow(refusal);
  expect(() => checkStatement(sql, writing)).not.toThrow();
});

test('a name means another table after USE', () => {
  expect(() => checkStatement('DELETE FROM mine', { ...scope, context: { ...context, schema: 'SALES' } })).toThrow(
    'temporary',
  );
});

test('any jumble of these statements is allowed or refused, and never breaks the policy', () => {
  const words = [...ALLOWED, ...WRITES, ...NEVER.map(([sql]) => sql!)].flatMap((sql) => sql.split(/\s|\b(?=[(.])/));
  fc.assert(
    fc.property(
      fc.constantFrom(...ALLOWED, ...WRITES),
      fc.nat(30),
      fc.array(fc.constantFrom(...words)),
      (head, cut, rest) => {
        try {
          checkStatement(`${head.slice(0, cut)} ${rest.join(' ')}`, scope);
        } catch (error) {
          expect(error).toBeInstanceOf(SparkflakeError);
        }
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['role', 'table:T', 'schema:S', 'role:a.b', 'role:a b'])('--allow-use refuses %j', (text) => {
  expect(() => parseUseTarget(text)).toThrow('does not name');
});
