import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { allRows } from '../../engine/arrow/index.ts';
import { readStream } from '../../engine/arrow/stream.ts';
import type { ProxyClient } from '../../runtime/remote/client.ts';
import { readReply } from '../../runtime/remote/reply.ts';
import {
  countingRowset,
  type ProxyWithStandIn,
  rowsetOf,
  startProxyWithStandIn,
  textRowset,
} from '../stand-in/index.ts';
import type { RowType } from '../stand-in/rowset.ts';
import { anyResult } from './cells.ts';
import { clientOf, failureOf, rawSession, rowsOf } from './helpers.ts';

const SCRIPTED = 'SELECT * FROM scripted';
let proxy: ProxyWithStandIn;
let client: ProxyClient;

beforeAll(async () => {
  proxy = await startProxyWithStandIn();
  client = clientOf(proxy);
});
afterAll(() => proxy.close());

test('runs a query through the driver, and says where and as what', async () => {
  const sql = 'SELECT 1.50 AS a, \'NULL\' AS a, NULL::VARCHAR AS "é"';
  const result = readReply(await client.query(sql));
  expect(result.columns.map(({ name, type }) => `${name} ${type.kind}`)).toEqual([
    'A NUMBER',
    'A VARCHAR',
    'é VARCHAR',
  ]);
  expect(allRows(result)[0]!.slice(1)).toEqual(['NULL', null]);
  expect(result).toMatchObject({ truncated: false, rowCount: 1, context: { role: 'LEARNER', warehouse: 'CLASS_WH' } });
  expect(result.queryId).toMatch(/^[\da-f-]{36}$/);
  expect(proxy.standIn.statements.at(-1)).toBe(sql);
});

test('loses nothing of any type', async () => {
  await fc.assert(
    fc.asyncProperty(anyResult, async ({ columns: named, rows }) => {
      const columns = named.map((column) => ({ ...column, name: column.name.toUpperCase() }));
      proxy.standIn.scripts.set(SCRIPTED, rowsetOf(columns, rows));
      const result = readReply(await client.query(SCRIPTED));
      // The driver does not pass on the length of a VARCHAR.
      expect(result.columns).toEqual(
        columns.map((column) => ({ ...column, type: { ...column.type, length: undefined } })),
      );
      const comparable = (cell: unknown) => (cell instanceof Uint8Array ? [...cell] : cell);
      expect(allRows(result).map((row) => row.map(comparable))).toEqual(rows.map((row) => row.map(comparable)));
    }),
    { seed: 2, numRuns: 100 },
  );
  expect(proxy.standIn.requests).not.toContain('/telemetry/send');
});

function scriptColumn(column: Omit<RowType, 'name'>, text: string): void {
  proxy.standIn.scripts.set(SCRIPTED, { rowtype: [{ name: 'V', ...column }], count: 2, row: () => [text] });
}

// Written out, so that a mistake in the stand-in's encoding cannot cancel one in the proxy's reading.
test.each<[Omit<RowType, 'name'>, string, string?]>([
  [{ type: 'fixed', precision: 38, scale: 2 }, '-123456789012345678901234567890123456.78'],
  [{ type: 'fixed', precision: 5, scale: 3 }, '-0.5', '-0.500'],
  [{ type: 'real' }, '-inf'],
  [{ type: 'real' }, 'NaN'],
  [{ type: 'boolean' }, '0', 'false'],
  [{ type: 'binary' }, '00FF'],
  [{ type: 'date' }, '-1', '1969-12-31'],
  [{ type: 'time', scale: 9 }, '86399.000000001', '23:59:59.000000001'],
  [{ type: 'timestamp_ntz', scale: 3 }, '-0.250', '1969-12-31 23:59:59.75'],
  [{ type: 'timestamp_ltz', scale: 0 }, '253402300799', '9999-12-31 23:59:59 +00:00'],
  [{ type: 'timestamp_tz', scale: 6 }, '1706731200.123456 960', '2024-01-31 12:00:00.123456 -08:00'],
  [{ type: 'variant' }, '[undefined, 12345678901234567890]'],
  [{ type: 'variant' }, 'process.exit(1)'],
  [{ type: 'object', fields: [{ name: 'a', type: 'fixed' }] }, '{"a": 12345678901234567890}'],
  [{ type: 'decfloat' }, '1.5e400'],
])('reads %j from %j', async (column, text, expected = text) => {
  scriptColumn(column, text);
  expect(await rowsOf(client, SCRIPTED)).toEqual([[expected], [expected]]);
});

test.each<[Omit<RowType, 'name'>, string]>([
  [{ type: 'interval_day_time' }, '5'],
  [{ type: 'fixed', precision: 5, scale: 1 }, '1.25'],
  [{ type: 'boolean' }, 'maybe'],
])('refuses to guess at %j from %j', async (column, text) => {
  scriptColumn(column, text);
  expect(await failureOf(client, SCRIPTED)).toMatchObject({
    code: 'COLUMN_UNREADABLE',
    message: expect.stringContaining(' V'),
  });
});

test('explains the column names that the driver chokes on', async () => {
  proxy.standIn.scripts.set(SCRIPTED, textRowset('constructor', 'a'));
  expect((await failureOf(client, SCRIPTED)).suggestion).toContain('another name');
});

test('streams chunks in order, as plain Arrow', async () => {
  proxy.standIn.scripts.set(SCRIPTED, countingRowset(45_000));
  const response = await (await rawSession(proxy)).query(SCRIPTED);
  expect(response.headers.get('Content-Type')).toBe('application/vnd.apache.arrow.stream');
  const table = tableFromIPC(await response.arrayBuffer());
  expect(table.numRows).toBe(45_000);
  expect(table.batches.length).toBeGreaterThan(5);
  expect([...table.getChild('LABEL')!].every((label, row) => label.startsWith(`row ${row} `))).toBe(true);
});

test('no part of a stream passes for the whole', async () => {
  const { arrow } = (await client.query('SELECT 1 AS a')) as { arrow: Uint8Array };
  expect(allRows(readStream(arrow))).toEqual([[1n]]);
  // The last eight bytes are Arrow's optional end marker.
  for (let length = 0; length < arrow.length - 8; length += 4) {
    expect(() => readStream(arrow.slice(0, length))).toThrow('cut short');
  }
});

test("gives Snowflake's errors their kind and place", async () => {
  const sql = 'SELECT 1,\n  missing FROM (SELECT 1 AS a)';
  const response = await (await rawSession(proxy)).query(sql);
  expect(response.status).toBe(400);
  expect((await response.json()).error).toMatchObject({
    kind: 'analysis',
    code: '000904',
    line: 2,
    column: 3,
    span: { start: 12, end: 19 },
  });
  expect(await failureOf(client, 'SELECT 1 FROM WHERE')).toMatchObject({
    kind: 'syntax',
    span: { start: 14, end: 19 },
  });
  expect(await failureOf(client, 'SELECT 1 / 0')).toMatchObject({
    kind: 'runtime',
    message: expect.stringMatching(/division by zero/i),
  });
});

test.each(['', 'null', '{"sql": 1}', '{"sql": " "}'])('refuses the body %j', async (body) => {
  expect((await (await (await rawSession(proxy)).post(body)).json()).error.code).toBe('BAD_REQUEST');
});
