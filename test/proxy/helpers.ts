import { expect, onTestFinished, vi } from 'vitest';
import type { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { allRows, cellText } from '../../engine/arrow/index.ts';
import { ProxyClient } from '../../runtime/remote/client.ts';
import { readReply } from '../../runtime/remote/reply.ts';
import { type ProxyWithStandIn, startProxyWithStandIn } from '../stand-in/index.ts';

export const clientOf = ({ url, token }: { url: string; token: string }) => new ProxyClient({ baseUrl: url, token });

/** A proxy and a stand-in that last for the current test, with one learner's client. */
export async function start(options: Parameters<typeof startProxyWithStandIn>[0] = {}) {
  const proxy = await startProxyWithStandIn(options);
  onTestFinished(() => proxy.close());
  return { proxy, standIn: proxy.standIn, client: clientOf(proxy) };
}

export async function rowsOf(client: ProxyClient, sql: string): Promise<(string | null)[][]> {
  const result = readReply(await client.query(sql));
  return allRows(result).map((row) => row.map((cell, index) => cellText(result.columns[index]!.type, cell, 'UTC')));
}

export function failureOf(client: ProxyClient, sql: string): Promise<SparkflakeError> {
  return rowsOf(client, sql).then(
    (rows) => expect.unreachable(`${sql} gave ${rows.length} rows`),
    (error) => error,
  );
}

/** Opens a session by hand, and gives the way to post to its query route. */
export async function rawSession({ url, token }: ProxyWithStandIn) {
  const headers = { Authorization: `Bearer ${token}` };
  const { id } = await (await fetch(`${url}/api/sessions`, { method: 'POST', headers })).json();
  const post = (body: string) => fetch(`${url}/api/sessions/${id}/query`, { method: 'POST', headers, body });
  return { id: id as string, post, query: (sql: string) => post(JSON.stringify({ sql })) };
}

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
