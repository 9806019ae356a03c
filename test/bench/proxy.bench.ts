// A room of learners and a long result, on loopback: `npm run bench:proxy`. The proxy has a process of its own.
import { execFileSync } from 'node:child_process';
import { readColumn } from '../../engine/arrow/index.ts';
import { ProxyClient } from '../../runtime/remote/client.ts';
import { readReply } from '../../runtime/remote/reply.ts';
import { countingRowset, StandIn, variablesFor } from '../stand-in/index.ts';
import { spawnServe } from '../proxy/serve-process.ts';

const LEARNERS = 200;
const QUERIES_EACH = 20;
const LONG_ROWS = 1_000_000;
const MOST_GROWTH_MB = 150;

const secondsSince = (start: number) => ((performance.now() - start) / 1000).toFixed(1);
const residentMegabytes = (pid: number) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;

async function firstColumn(client: ProxyClient, sql: string) {
  const { columns, batches } = readReply(await client.query(sql));
  return [...batches].flatMap((batch) => readColumn(columns[0]!.type, batch, 0));
}

/** Everyone has a temporary table of the same name, and every answer is one that only its asker may get. */
async function room(newClient: () => ProxyClient): Promise<boolean> {
  const tally = { right: 0, crossed: 0, errors: 0 };
  const start = performance.now();
  async function learner(number: number): Promise<void> {
    const client = newClient();
    await firstColumn(client, `CREATE TEMPORARY TABLE mine AS SELECT ${number * 1000} AS n`);
    for (let query = 0; query < QUERIES_EACH; query++) {
      const [value] = await firstColumn(client, `SELECT n + ${query} FROM mine`);
      tally[value === BigInt(number * 1000 + query) ? 'right' : 'crossed']++;
    }
    await client.close();
  }
  const fail = (error: Error) => tally.errors++ === 0 && console.error(error.message);
  await Promise.all(Array.from({ length: LEARNERS }, (_, number) => learner(number).catch(fail)));
  console.log(`${LEARNERS} learners, ${QUERIES_EACH} queries each, in ${secondsSince(start)} s:`, tally);
  return tally.right === LEARNERS * QUERIES_EACH;
}

async function longResult(client: ProxyClient, pid: number): Promise<boolean> {
  await firstColumn(client, 'SELECT 1');
  const before = residentMegabytes(pid);
  let peak = before;
  const sampler = setInterval(() => (peak = Math.max(peak, residentMegabytes(pid))), 50);
  const start = performance.now();
  const values = await firstColumn(client, 'SELECT * FROM long').finally(() => clearInterval(sampler));
  const growth = Math.max(peak, residentMegabytes(pid)) - before;
  const isWhole = values.length === LONG_ROWS && values.every((value, row) => value === BigInt(row));
  const memory = `the proxy grew by ${growth.toFixed(0)} MB from ${before.toFixed(0)} MB`;
  console.log(`${values.length} rows in ${secondsSince(start)} s, ${isWhole ? 'all in order' : 'WRONG'}; ${memory}`);
  await client.close();
  return isWhole && growth < MOST_GROWTH_MB;
}

const standIn = await StandIn.start();
standIn.scripts.set('SELECT * FROM long', countingRowset(LONG_ROWS));
const server = spawnServe(['--max-rows', String(LONG_ROWS)], variablesFor(standIn));
try {
  const { url, token } = await server.listening();
  const newClient = () => new ProxyClient({ baseUrl: url, token });
  // The long result goes first, while the heap is still small.
  const passed = [await longResult(newClient(), server.child.pid!), await room(newClient)];
  process.exitCode = passed.every(Boolean) ? 0 : 1;
} finally {
  await server.dispose();
  await standIn.close();
}
