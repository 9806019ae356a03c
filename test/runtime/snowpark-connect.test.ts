import { describe, expect, test } from 'vitest';
import { holdsCredentials } from '../../runtime/credentials.ts';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { notes, output, previewPython, refusal, runPython, sqlOf } from './helpers.ts';

const PACKAGE = 'import threading\nfrom snowflake.snowpark_connect import *\n';
const SF = `${PACKAGE}from snowflake.snowpark_connect.snowflake_session import SnowflakeSession
spark = init_spark_session()
sf = SnowflakeSession(spark)
`;
const IN_SNOWFLAKE = 'spark.conf.set("snowpark.connect.temporary.views.create_in_snowflake", True)\n';
const sent = async (source: string) => sqlOf(await runPython(source));

describe('the package', () => {
  test('exports four names, and execute_jar is not one', async () => {
    expect(await output('import snowflake.snowpark_connect as p\nprint(*p.__all__, hasattr(p, "execute_jar"))')).toBe(
      'get_session init_spark_session skip_session_configuration start_session False',
    );
  });

  test('gives a working session with no arguments', async () => {
    const source = 'import snowflake.snowpark_connect\ns = snowflake.snowpark_connect.init_spark_session()';
    expect(await output(`${source}\nprint(s.sql("SELECT 4 AS n").first())`)).toBe('Row(n=4)');
  });

  test('applies a SparkConf', async () => {
    const source = `${PACKAGE}from pyspark import SparkConf
conf = SparkConf().set("spark.sql.session.timeZone", "Asia/Tokyo").set("spark.sql.ansi.enabled", "true")
init_spark_session(conf=conf).sql("SELECT 1 / id FROM range(1)").show()`;
    const outcome = await runPython(source);
    expect(sqlOf(outcome)[0]).toMatch(/^ALTER SESSION SET\s+TIMEZONE = 'Asia\/Tokyo'/);
    expect(outcome.failure?.message).toMatch(/division by zero/i);
  });

  test.each([
    ['init_spark_session(app_name="it\'s nightly")', "it''s nightly"],
    ['start_session(app_name="served")', 'served'],
    ['init_spark_session()', 'program'],
  ])('%s tags the queries', async (call, name) => {
    const [first] = await sent(`${PACKAGE}${call}\nspark.range(1).show()`);
    expect(first).toContain(`QUERY_TAG = 'Spark-Connect-App-Name=${name}'`);
  });

  test.each([
    ['True', 0],
    ['False', 1],
  ])('skip_session_configuration(%s) leaves %i ALTER SESSION', async (skip, count) => {
    const sql = await sent(`${PACKAGE}skip_session_configuration(${skip})\ninit_spark_session().range(1).show()`);
    expect(sql.filter((text) => text.startsWith('ALTER SESSION'))).toHaveLength(count);
  });

  test('has no session before the server starts, or after its stop event', async () => {
    const source = `${PACKAGE}
def state():
    try: return get_session().range(2).count()
    except RuntimeError: return "stopped"
stop = threading.Event()
print(state())
thread = start_session(stop_event=stop)
print(isinstance(thread, threading.Thread), start_session() is thread, state())
stop.set()
print(state())`;
    expect(await output(source)).toBe('stopped\nTrue True 2\nstopped');
  });

  test('returns None for a server that is no daemon, and ignores its stop event', async () => {
    const source = `${PACKAGE}stop = threading.Event()
print(start_session(is_daemon=False, stop_event=stop))
stop.set()
print(get_session().version)`;
    expect(await output(source)).toBe('None\n3.5.0');
    expect(await notes(source)).toEqual([['NO_BLOCKING_SERVER', expect.stringContaining('start_session(')]]);
  });

  test.each([
    'remote_url="sc://localhost", tcp_port=1',
    'remote_url="sc://localhost", unix_domain_socket="s"',
    'tcp_port=1, unix_domain_socket="s"',
    'snowpark_session=object(), connection_parameters={}',
  ])('start_session refuses %s', async (args) => {
    expect(await refusal(`${PACKAGE}start_session(${args})`)).toMatchObject({ exception: 'ValueError' });
  });

  test.each(['tcp_port=15002', 'remote_url="sc://localhost"', 'unix_domain_socket="s"'])('notes %s', async (args) => {
    expect(await notes(`${PACKAGE}start_session(${args})`)).toEqual([['NO_SOCKET', `start_session(${args})`]]);
  });

  test('takes a Snowpark session and a message size', async () => {
    const source = `${PACKAGE}start_session(snowpark_session=object(), max_grpc_message_size=1000)`;
    expect(await output(`${source}\nprint(get_session("sc://localhost").range(3).count())`)).toBe('3');
  });

  test('refuses a JAR', async () => {
    const source = 'from snowflake.snowpark_connect.server import execute_jar\nexecute_jar("a.jar", "Main", ["-v"])';
    expect(await refusal(source)).toMatchObject({ kind: 'unsupported', code: 'NO_JVM' });
  });
});

describe('connection parameters', () => {
  const named = `${PACKAGE}init_spark_session(connection_parameters={"connection_name": "dev"}).range(1).show()`;

  test('name a connection, and a run on another one sends nothing', async () => {
    expect((await previewPython(named, { target: 'snowflake' })).connection).toBe('dev');
    const target = (await NODE_HOST.loadEngine()).open();
    expect((await runPython(named, { target, connection: 'dev' })).failure).toBeUndefined();
    expect(await runPython(named, { target, connection: 'prod' })).toMatchObject({
      steps: [],
      failure: { code: 'WRONG_CONNECTION' },
    });
    expect((await notes(named))[0][0]).toBe('CONNECTION_NOT_USED');
  });

  test('never let a password out', async () => {
    const source = `${PACKAGE}init_spark_session(connection_parameters={"user": "me", "password": "hunter2"}).range(1)`;
    const outcome = await runPython(source);
    expect(JSON.stringify(outcome)).not.toContain('hunter2');
    expect(outcome.diagnostics).toMatchObject([{ code: 'CREDENTIALS_IN_SOURCE', severity: 'warning' }]);
  });

  test.each([
    ['{"password": "x"}', true],
    ["dict(private_key_file_pwd = 'x')", true],
    ['.option("sfPassword", "x")', true],
    ['-----BEGIN ENCRYPTED PRIVATE KEY-----', true],
    ['{"password": os.environ["SECRET"]}', false],
    ['df.select("password", "name")', false],
    ['{"password": ""}', false],
  ])('%s holds credentials: %s', (source, holds) => {
    expect(holdsCredentials(source)).toBe(holds);
  });
});

describe('SnowflakeSession', () => {
  test.each([
    ['SELECT name FROM employees QUALIFY ROW_NUMBER() OVER (ORDER BY employee_id) <= 2', 2],
    ['SELECT name, LEVEL FROM employees START WITH manager_id IS NULL CONNECT BY manager_id = PRIOR employee_id', 18],
    ['SELECT f.value FROM (SELECT [1, 2, 3] AS a), LATERAL FLATTEN(input => a) f', 3],
    ['SELECT IFF(TRUE, ZEROIFNULL(NULL), 1) AS n', 1],
  ])('runs %s, which spark.sql refuses', async (sql, count) => {
    expect(await output(`${SF}df = sf.sql("${sql}")\nprint(df.count(), len(df.limit(1).collect()))`)).toBe(
      `${count} 1`,
    );
    expect((await refusal(`spark.sql("${sql}")`))?.kind).toMatch(/syntax|analysis/);
  });

  test('runs commands, and Spark sees their tables', async () => {
    const source = `${SF}sf.sql("CREATE OR REPLACE TABLE pets (id INT, kind STRING)")
spark.sql("CREATE TABLE IF NOT EXISTS pets (other INT)")
spark.sql("INSERT INTO pets VALUES (1, 'cat'), (2, 'dog')")
print(spark.sql("SELECT kind FROM pets WHERE id > 1").collect())
print("PETS" in [row.name for row in sf.sql("SHOW TABLES IN SCHEMA public").collect()])
print([row.name for row in sf.sql("DESCRIBE TABLE pets").collect()])`;
    expect(await output(source)).toBe("[Row(kind='dog')]\nTrue\n['ID', 'KIND']");
  });

  const mixed = `${SF}df = sf.sql('SELECT 1 AS plain, 2 AS "myValue", 3 AS "two words"')\n`;

  test('upper-cases unquoted names, which any case then finds', async () => {
    expect(await output(`${mixed}print(df.columns, df.select("plain", "MYVALUE").first())`)).toBe(
      "['PLAIN', 'myValue', 'two words'] Row(plain=1, MYVALUE=2)",
    );
  });

  test.each([
    ['plain', 'analysis'],
    ['MYVALUE', 'analysis'],
    ['PLAIN', undefined],
    ['myValue', undefined],
  ])('with caseSensitive on, selecting %s gives the error %s', async (name, kind) => {
    const conf = { 'spark.sql.caseSensitive': 'true' };
    expect((await refusal(`${mixed}df.select("${name}").show()`, { conf }))?.kind).toBe(kind);
  });

  test('needs no quoting of odd names in the DataFrame API', async () => {
    const source = `${mixed}print(df.select("two words").first()[0], *df.select(*df.columns).first())
print(df.filter(df["\`two words\`"] > 0).count())`;
    expect(await output(source)).toBe('3 1 2 3\n1');
  });

  test('needs double quotes and upper case for a view, where spark.sql needs backticks', async () => {
    const view = `${mixed}${IN_SNOWFLAKE}df.createOrReplaceTempView("v")\n`;
    expect((await refusal(`${view}sf.sql(f"SELECT {','.join(df.columns)} FROM v")`))?.message).toMatch(/identifier/);
    const source = `${view}quoted = ", ".join(f'"{c.upper()}"' for c in df.columns)
ticked = ", ".join(f"\`{c}\`" for c in df.columns)
print(*sf.sql(f"SELECT {quoted} FROM v").first(), *spark.sql(f"SELECT {ticked} FROM v").first())`;
    expect(await output(source)).toBe('1 2 3 1 2 3');
  });

  test('gives no table qualifier, where spark.table does', async () => {
    expect(await refusal(`${SF}sf.sql("SELECT * FROM orders").select("orders.STATUS")`)).toMatchObject({
      code: expect.stringMatching(/^UNRESOLVED_COLUMN/),
    });
    expect(await output(`print(spark.table("orders").select("orders.STATUS").count())`)).toBe('240');
  });

  test('sees a temporary view only when it was created in Snowflake', async () => {
    const source = 'spark.range(3).createOrReplaceTempView("v")\nprint(sf.sql("SELECT * FROM v").count())';
    expect(await refusal(SF + source)).toMatchObject({ code: 'TEMP_VIEW_NOT_IN_SNOWFLAKE', at: 'v' });
    expect(await output(SF + IN_SNOWFLAKE + source)).toBe('3');
  });

  test.each(['sf', 'spark'])('%s.sql takes one statement, with or without a semicolon', async (session) => {
    expect(await output(`${SF}print(${session}.sql("SELECT ';' AS a ; \\n").first()[0])`)).toBe(';');
    expect((await refusal(`${SF}${session}.sql("SELECT 1; SELECT 2")`))?.kind).toBe('syntax');
  });

  test('changes where Spark finds tables', async () => {
    const source = `${SF}
for statement in ["CREATE DATABASE one", "CREATE TABLE t AS SELECT 1 AS n", 'CREATE DATABASE "Two"', 'CREATE SCHEMA "Deep"', "CREATE TABLE t AS SELECT 'two' AS word"]:
    sf.sql(statement)
print(sf.use_database("one").columns, sf.use_schema("public").count(), spark.table("t").first())
sf.use_database("Two", preserve_case=True)
sf.use_schema("Deep", preserve_case=True)
print(spark.sql("SELECT * FROM t").first())`;
    expect(await output(source)).toBe("['status'] 1 Row(N=1)\nRow(WORD='two')");
    expect((await refusal(`${source}\nsf.use_database("Two")`))?.message).toMatch(/does not exist/);
  });

  test('quotes a name only on request', async () => {
    const source = `${SF}sf.use_role("analyst")\nsf.use_role('My"Role', preserve_case=True)\nsf.use_warehouse("small", True)`;
    expect(sqlOf(await previewPython(source)).slice(1)).toEqual([
      'USE ROLE analyst',
      'USE ROLE "My""Role"',
      'USE WAREHOUSE "small"',
    ]);
  });
});
