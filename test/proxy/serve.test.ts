import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../cli/serve.ts';
import { proxyStatus } from '../../runtime/remote/client.ts';
import { countingRowset, namedVariablesFor, PASSWORD, StandIn, variablesFor } from '../stand-in/index.ts';
import { clientOf, eventually, failureOf, rowsOf } from './helpers.ts';
import { spawnServe } from './serve-process.ts';

const LONG = 'SELECT * FROM long';

async function startStandIn(): Promise<StandIn> {
  const standIn = await StandIn.start();
  onTestFinished(() => standIn.close());
  return standIn;
}

function served(...args: Parameters<typeof spawnServe>) {
  const server = spawnServe(...args);
  onTestFinished(() => server.dispose());
  return server;
}

test('a connection that cannot be used still leaves the page, and the driver stays unloaded', async () => {
  const server = served([], { SNOWFLAKE_ACCOUNT: 'no-credentials' });
  const { url, token } = await server.listening();
  expect([token, (await proxyStatus(url))?.connected]).toEqual(['', false]);
  expect(server.output.stderr).toContain('There are no credentials');
  // The driver makes this folder as it loads.
  expect(existsSync(join(server.home, '.cache'))).toBe(false);
});

test('serves a connection, outlives a garbled result, and logs everyone out on SIGTERM', async () => {
  const standIn = await startStandIn();
  const server = served(['--max-seconds', '3'], { ...variablesFor(standIn), SPARKFLAKE_TOKEN: 'a-token-of-our-own' });
  const address = await server.listening();
  expect(address.token).toBe('a-token-of-our-own');
  const client = clientOf(address);

  standIn.scripts.set(LONG, countingRowset(30_000));
  standIn.faults = [{ at: 'chunk', kind: 'garbled' }];
  expect((await failureOf(client, LONG)).code).toBe('TIME_LIMIT');
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);

  server.child.kill('SIGTERM');
  expect(await server.exited).toBe(0);
  await eventually(() => expect(standIn.openSessions).toBe(0));
  const events = server.output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).event);
  expect(events).toEqual(expect.arrayContaining(['session opened', 'query', 'stopping', 'session closed']));
  expect(server.output.stdout + server.output.stderr).not.toContain(PASSWORD);
  expect(readdirSync(server.home).filter((name) => name.endsWith('.log'))).toEqual([]);
});

test.each([
  [['--port', 'http'], 'whole number from 0 to 65535'],
  [['--port', '0', '--max-rows', '0'], '--max-rows must be'],
  [['--port', '0', '--public-url', 'class.example'], '--public-url must be'],
  [['--host', ''], '--host needs'],
  [['--alow-writes'], 'alow-writes'],
])('serve %j is refused', (args, message) => expect(serve(args)).rejects.toThrow(message));

test('a session may choose among the connections that were named, and no others', async () => {
  const standIn = await startStandIn();
  const [first, second, unnamed] = ['first', 'second', 'unnamed'].map((name) => namedVariablesFor(standIn, name));
  const variables = { ...first, ...second, ...unnamed, SNOWFLAKE_CONNECTIONS_SECOND_ROLE: 'ANALYST' };
  const client = clientOf(await served(['--connection', 'first', '--connection', 'second'], variables).listening());
  expect([(await client.open()).role, client.connection]).toEqual(['LEARNER', 'first']);
  expect([(await client.open('second')).role, client.connection]).toEqual(['ANALYST', 'second']);
  expect(standIn.openSessions).toBe(1);
  await expect(client.open('unnamed')).rejects.toMatchObject({ suggestion: expect.stringContaining('first, second') });
});

test('a named connection is a blocking warehouse', async () => {
  const standIn = await startStandIn();
  standIn.scripts.set(LONG, countingRowset(30_000));
  const program = fileURLToPath(new URL('blocking-program.ts', import.meta.url));
  const env = namedVariablesFor(standIn, 'class');
  const statements = ["SELECT 'é'", LONG, 'SELECT missing', 'DROP TABLE t'];
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', program, ...statements], { env });
  expect(stdout.trim().split('\n')).toEqual([
    'BAD_SETTING',
    '1 rows, to é',
    '30000 rows, to 29999',
    '000904 at 7',
    'STATEMENT_REFUSED at 11',
  ]);
  expect(standIn.openSessions).toBe(0);
});
