import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { readStream } from '../../engine/arrow/stream.ts';
import { countingRowset, type StandIn } from '../stand-in/index.ts';
import { clientOf, eventually, failureOf, rawSession, rowsOf, start } from './helpers.ts';

const LONG = 'SELECT * FROM long';
const chunksFetched = (standIn: StandIn) => standIn.requests.filter((path) => path.startsWith('/chunks')).length;

test('a refused login says what to check, and a whole room tries it once', async () => {
  const { proxy, standIn } = await start({ variables: { SNOWFLAKE_PASSWORD: 'wrong-secret' } });
  const failures = await Promise.all(Array.from({ length: 10 }, () => failureOf(clientOf(proxy), 'SELECT 1')));
  failures.push(await failureOf(clientOf(proxy), 'SELECT 1'));
  for (const { message, suggestion } of failures)
    expect(`${message} ${suggestion}`).toMatch(
      /Incorrect username.*SNOWFLAKE_\* variables, check account, user and password/,
    );
  expect(standIn.logins).toHaveLength(1);
  expect(JSON.stringify([failures, proxy.logged])).not.toContain('wrong-secret');
});

test('HTTP 503 at login is reported, and the next try works', async () => {
  const { client, standIn } = await start();
  standIn.faults = [{ at: 'login', kind: 'unavailable', times: 1 }];
  expect((await failureOf(client, 'SELECT 1')).message).toBe(
    'The proxy could not reach Snowflake to log in (HTTP 503).',
  );
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
});

test('an expired token is renewed unseen', async () => {
  const { client, standIn } = await start();
  await rowsOf(client, 'CREATE TEMPORARY TABLE t AS SELECT 1 AS a');
  standIn.expireTokens();
  expect(await rowsOf(client, 'SELECT a FROM t')).toEqual([['1']]);
  expect(standIn.requests).toContain('/session/token-request');
});

test('an expired session fails the rest of its run, and the next run gets a new one', async () => {
  const { client, standIn } = await start();
  await client.open();
  await client.open();
  expect(standIn.logins).toHaveLength(1);
  standIn.expireSessions();
  expect((await failureOf(client, 'SELECT 1')).message).toContain('session has ended');
  expect((await failureOf(client, 'SELECT 2')).code).toBe('SESSION_GONE');
  await client.open();
  expect(await rowsOf(client, 'SELECT 3')).toEqual([['3']]);
});

test('a statement that meets HTTP 503 is sent again, and runs once', async () => {
  const { client, standIn } = await start();
  await rowsOf(client, 'CREATE TEMPORARY TABLE t (a INT)');
  standIn.faults = [{ at: 'query', kind: 'unavailable', times: 1 }];
  await rowsOf(client, 'INSERT INTO t VALUES (1)');
  expect(standIn.faults[0]!.times).toBe(0);
  expect(await rowsOf(client, 'SELECT COUNT(*) FROM t')).toEqual([['1']]);
});

test('a statement whose answer is lost is not sent again, and may have taken effect', async () => {
  const { client, standIn } = await start();
  await client.open();
  standIn.faults = [{ at: 'query', kind: 'drop', times: 1 }];
  expect((await failureOf(client, 'SELECT 1')).suggestion).toContain('may have taken effect');
  await client.open();
  expect(await rowsOf(client, 'SELECT 2')).toEqual([['2']]);
  expect(standIn.statements.filter((sql) => sql === 'SELECT 1')).toHaveLength(1);
});

test('when HTTP 503 lasts, the session ends so that the statement cannot run later', async () => {
  const { client, standIn } = await start({ limits: { statementSeconds: 1 } });
  await client.open();
  standIn.faults = [{ at: 'query', kind: 'unavailable' }];
  expect((await failureOf(client, 'SELECT 1')).suggestion).toContain('Snowflake may be unavailable');
  await eventually(() => expect(standIn.openSessions).toBe(0));
  standIn.faults = [];
  await client.open();
  expect(await rowsOf(client, 'SELECT 2')).toEqual([['2']]);
  expect(standIn.statements).not.toContain('SELECT 1');
});

test('a connection that drops once in mid-result loses nothing', async () => {
  const { client, standIn } = await start();
  standIn.scripts.set(LONG, countingRowset(1500));
  standIn.faults = [{ at: 'chunk', kind: 'drop', times: 1 }];
  expect((await rowsOf(client, LONG)).at(-1)![0]).toBe('1499');
  expect(chunksFetched(standIn)).toBe(2);
});

test.each([
  ['drop', 'limit of 2 seconds'],
  ['short', 'could not be fetched whole'],
] as const)('a lasting "%s" in mid-result is an error to every reader', async (kind, message) => {
  const { proxy, client, standIn } = await start({ limits: { statementSeconds: 2 } });
  standIn.scripts.set(LONG, countingRowset(1500));
  standIn.faults = [{ at: 'chunk', kind }];
  const bytes = new Uint8Array(await (await (await rawSession(proxy)).query(LONG)).arrayBuffer());
  expect(() => readStream(bytes)).toThrow(message);
  expect(() => tableFromIPC(bytes)).toThrow();
  expect(standIn.statements.filter((sql) => sql === LONG)).toHaveLength(1);
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
});

test('a stalled query is cancelled at the time limit, and the session goes on', async () => {
  const { client, standIn } = await start({ limits: { statementSeconds: 2 } });
  standIn.scripts.set(LONG, 'stall');
  expect(await failureOf(client, LONG)).toMatchObject({ kind: 'limit', message: expect.stringContaining('2 seconds') });
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
  expect([standIn.cancelled, standIn.logins.length]).toEqual([[LONG], 1]);
});

test.each([
  ['Stop', 'STOPPED'],
  ['a closed tab', 'SESSION_GONE'],
  ['a shutdown', 'SHUTTING_DOWN'],
])('%s cancels the query in Snowflake', async (cause, code) => {
  const { proxy, client, standIn } = await start();
  standIn.scripts.set(LONG, 'stall');
  const stop = new AbortController();
  const reply = client.query(LONG, stop.signal);
  await eventually(() => expect(standIn.statements).toContain(LONG));
  if (cause === 'Stop') stop.abort();
  else await (cause === 'a closed tab' ? client : proxy).close();
  expect(await reply).toMatchObject({ failure: { code } });
  await eventually(() => expect(standIn.cancelled).toEqual([LONG]));
  expect(standIn.requests.includes('/session')).toBe(cause !== 'Stop');
});

test('a reader that stalls holds back the chunks, and loses its place at the time limit', async () => {
  const { proxy, client, standIn } = await start({
    limits: { rows: 2_000_000, statementSeconds: 4, queriesAtOnce: 1 },
  });
  standIn.scripts.set(LONG, countingRowset(2_000_000));
  const response = await (await rawSession(proxy)).query(LONG);
  await eventually(() => expect(proxy.logged).toContainEqual(expect.objectContaining({ outcome: 'TIME_LIMIT' })));
  // Of 100. The sockets' buffers take a few.
  expect(chunksFetched(standIn)).toBeLessThan(15);
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
  const bytes = new Uint8Array(await response.arrayBuffer());
  expect(() => readStream(bytes)).toThrow('limit of 4 seconds');
});

test('a proxy that has gone is an error, not a retry', async () => {
  const { proxy, client } = await start();
  await client.open();
  await proxy.close();
  expect((await failureOf(client, 'SELECT 1')).code).toBe('PROXY_UNREACHABLE');
});
