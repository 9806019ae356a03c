import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { allRows, readRows } from '../../engine/arrow/index.ts';
import { parseUseTarget } from '../../proxy/policy/index.ts';
import { readReply } from '../../runtime/remote/reply.ts';
import { ACCESS_TOKEN, countingRowset, PASSWORD } from '../stand-in/index.ts';
import { clientOf, eventually, failureOf, rawSession, rowsOf, start } from './helpers.ts';

const LONG = 'SELECT * FROM long';

test('logs in with an access token', async () => {
  const { client, standIn } = await start({ variables: { SNOWFLAKE_PASSWORD: '', SNOWFLAKE_TOKEN: ACCESS_TOKEN } });
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
  expect(standIn.logins).toMatchObject([{ AUTHENTICATOR: 'PROGRAMMATIC_ACCESS_TOKEN' }]);
});

test('logs in with an encrypted private key', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = String(privateKey.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'phrase' }));
  const variables = { SNOWFLAKE_PASSWORD: '', SNOWFLAKE_PRIVATE_KEY: pem, SNOWFLAKE_PRIVATE_KEY_PASSPHRASE: 'phrase' };
  const { proxy, client, standIn } = await start({ variables });
  standIn.publicKey = publicKey;
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
  expect(await rowsOf(clientOf(proxy), 'SELECT 2')).toEqual([['2']]);

  const wrong = await start({ variables: { ...variables, SNOWFLAKE_PRIVATE_KEY_PASSPHRASE: 'another' } });
  expect((await failureOf(wrong.client, 'SELECT 1')).suggestion).toContain('passphrase');
});

test('opens each session restricted, and logs no secret or SQL', async () => {
  const { proxy, standIn } = await start({ limits: { statementSeconds: 77 } });
  const { id, query } = await rawSession(proxy);
  await (await query("SELECT 'private words'")).arrayBuffer();
  await query("SELECT 'private words'::INT");
  expect(standIn.statements.slice(0, 2)).toEqual([
    'USE SECONDARY ROLES NONE',
    expect.stringContaining('TIMEOUT_IN_SECONDS = 77'),
  ]);
  expect(standIn.logins[0]!.CLIENT_ENVIRONMENT!.PLATFORM).toEqual(['disabled']);
  expect(proxy.logged).toContainEqual(expect.objectContaining({ event: 'query', learner: 1, outcome: 'ok', rows: 1 }));
  for (const secret of [id, proxy.token, PASSWORD, 'private words'])
    expect(JSON.stringify(proxy.logged)).not.toContain(secret);
});

test("one learner's objects, settings and USE never reach another", async () => {
  const { proxy, client: ann } = await start({ allowUse: [parseUseTarget('warehouse:other_wh')] });
  const bob = clientOf(proxy);
  const formatted = "SELECT TO_VARCHAR('2024-01-31'::DATE)";
  for (const sql of [
    'CREATE TEMPORARY TABLE t (a INT)',
    'INSERT INTO t VALUES (7)',
    'USE WAREHOUSE other_wh',
    "ALTER SESSION SET DATE_OUTPUT_FORMAT = 'DD.MM.YYYY'",
  ]) {
    await rowsOf(ann, sql);
  }
  expect([await rowsOf(ann, 'SELECT a FROM t'), await rowsOf(ann, formatted)]).toEqual([[['7']], [['31.01.2024']]]);
  expect((await failureOf(bob, 'SELECT a FROM t')).message).toContain('does not exist');
  expect(await rowsOf(bob, formatted)).toEqual([['2024-01-31']]);
  expect([ann.context?.warehouse, bob.context?.warehouse]).toEqual(['OTHER_WH', 'CLASS_WH']);
});

test('a temporary table opens no way to the permanent one behind it', async () => {
  const { client, standIn } = await start();
  const owner = standIn.account.openSession();
  for (const sql of [
    'CREATE SCHEMA other',
    'CREATE TABLE other.t AS SELECT 1 AS a',
    'CREATE TABLE public.t AS SELECT 1 AS a',
  ])
    owner.execute(sql);

  await rowsOf(client, 'CREATE TEMPORARY TABLE t (a INT)');
  await rowsOf(client, 'USE SCHEMA other');
  expect((await failureOf(client, 'DELETE FROM t')).code).toBe('STATEMENT_REFUSED');
  await rowsOf(client, 'DROP TABLE public.t');
  expect((await failureOf(client, 'DROP TABLE public.t')).code).toBe('STATEMENT_REFUSED');
  await failureOf(client, 'CREATE TEMPORARY TABLE t AS SELECT missing');
  expect((await failureOf(client, 'DELETE FROM t')).code).toBe('STATEMENT_REFUSED');
  expect(allRows(owner.execute('SELECT a FROM public.t UNION ALL SELECT a FROM other.t'))).toEqual([[1n], [1n]]);
  expect(standIn.statements).not.toContain('DELETE FROM t');

  await rowsOf(client, 'CREATE TEMPORARY TABLE IF NOT EXISTS fresh (a INT)');
  expect(await rowsOf(client, 'INSERT INTO fresh VALUES (1)')).toEqual([['1']]);
});

test('with writes allowed, a table is there for the next learner', async () => {
  const { proxy, client } = await start({ allowWrites: true });
  await rowsOf(client, 'CREATE TABLE kept AS SELECT 5 AS a');
  expect(await rowsOf(clientOf(proxy), 'SELECT a FROM kept')).toEqual([['5']]);
});

test('caps sessions, also when they arrive together, and frees a closed one', async () => {
  const { proxy, standIn } = await start({ limits: { sessions: 2 } });
  const clients = [clientOf(proxy), clientOf(proxy), clientOf(proxy)];
  const outcomes = await Promise.all(
    clients.map((client) =>
      client.open().then(
        () => 'open',
        ({ code }) => code,
      ),
    ),
  );
  expect(outcomes.toSorted()).toEqual(['TOO_MANY_SESSIONS', 'open', 'open']);
  await clients[outcomes.indexOf('open')]!.close();
  expect(standIn.openSessions).toBe(1);
  expect(await rowsOf(clients[outcomes.indexOf('TOO_MANY_SESSIONS')]!, 'SELECT 1')).toEqual([['1']]);
});

test('closes an idle session, but not one that waits on a query', async () => {
  const { proxy, client, standIn } = await start({ limits: { idleSeconds: 1 } });
  standIn.scripts.set(LONG, 'stall');
  void client.query(LONG);
  await eventually(() => expect(standIn.statements).toContain(LONG));
  await clientOf(proxy).open();
  await eventually(() => expect(proxy.logged).toContainEqual({ event: 'session closed', learner: 2, why: 'idle' }));
  expect([standIn.openSessions, standIn.cancelled]).toEqual([1, []]);
});

test('says that a result is truncated, and fetches no more of it', async () => {
  const { client, standIn } = await start({ limits: { rows: 500 } });
  standIn.scripts.set(LONG, countingRowset(100_000)).set('SELECT 500', countingRowset(500));
  const result = readReply(await client.query(LONG));
  expect(result).toMatchObject({ truncated: true, rowCount: 500 });
  const batches = result.batches[Symbol.iterator]();
  expect(readRows(result.columns, batches.next().value)).toHaveLength(500);
  expect(() => batches.next()).toThrow("truncated at the proxy's limit of 500 rows");
  expect(standIn.requests.filter((path) => path.startsWith('/chunks'))).toEqual([]);
  expect(await rowsOf(client, 'SELECT 500')).toHaveLength(500);
});

test('limits the size of statements and results, and the rate', async () => {
  const { client, standIn } = await start({
    limits: { statementBytes: 100, resultMegabytes: 1, requestsPerMinute: 2 },
  });
  standIn.scripts.set(LONG, countingRowset(50_000));
  const limit = (code: string, figure: string) => ({ kind: 'limit', code, message: expect.stringContaining(figure) });
  expect(await failureOf(client, `SELECT '${'é'.repeat(50)}'`)).toMatchObject(limit('STATEMENT_TOO_LONG', '100 bytes'));
  expect(await failureOf(client, `SELECT '${'a'.repeat(50_000)}'`)).toMatchObject(
    limit('STATEMENT_TOO_LONG', '100 bytes'),
  );
  expect(await failureOf(client, LONG)).toMatchObject(limit('RESULT_TOO_LARGE', '1 MB'));
  await rowsOf(client, 'SELECT 1');
  expect(await failureOf(client, 'SELECT 1')).toMatchObject(limit('TOO_MANY_REQUESTS', '2 statements a minute'));
});

test('limits queries at once, for one learner and for the room', async () => {
  const { proxy, client: ann, standIn } = await start({ limits: { queriesAtOnce: 5 } });
  const [bob, cat] = [clientOf(proxy), clientOf(proxy)];
  standIn.scripts.set(LONG, 'stall');
  const replies = Array.from({ length: 5 }, () => ann.query(LONG));
  expect(await Promise.race(replies)).toMatchObject({
    failure: { message: expect.stringMatching(/^Your session .* 4 /) },
  });
  void bob.query(LONG);
  await eventually(() => expect(standIn.statements.filter((sql) => sql === LONG)).toHaveLength(2));
  expect((await failureOf(cat, 'SELECT 1')).message).toMatch(/^The proxy .* 5 queries at once/);
  await ann.close();
  expect(await rowsOf(cat, 'SELECT 1')).toEqual([['1']]);
  expect(standIn.statements.filter((sql) => sql === LONG)).toHaveLength(2);
});
