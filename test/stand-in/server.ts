// Speaks Snowflake's login and query protocol on loopback, as far as the Node driver's source shows it.
import { type KeyObject, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import type { Account } from '../../engine/index.ts';
import { type BackendSession, errorBody, newAccount, openSession } from './backend.ts';
import { type LoginData, loginRefusal } from './login.ts';
import type { Rowset } from './rowset.ts';
import { Uploads } from './uploads.ts';

/**
 * `unavailable` answers HTTP 503. `drop` cuts the connection in mid-reply, after the work is done.
 * `short` leaves out a chunk's last row, and `garbled` its last bytes.
 */
export interface Fault {
  readonly at: 'login' | 'query' | 'chunk';
  readonly kind: 'unavailable' | 'drop' | 'short' | 'garbled';
  /** How many requests it strikes. The default is all. */
  times?: number;
}

/** `stall` keeps the statement running until it is cancelled. */
export type Script = Rowset | 'stall';

interface Query {
  readonly id: string;
  readonly sql: string;
  readonly session: BackendSession;
  /** Absent while it runs. */
  reply?: object;
  rowset?: Rowset;
}

const ROWS_INLINE = 1000;
const ROWS_PER_CHUNK = 20_000;
const POLL_MS = 50;
const OK = { success: true, code: null, data: {} };
const refusal = (code: string, message: string) => ({ success: false, code, message, data: null });
const rowsBetween = ({ row, count }: Rowset, start: number, end: number) =>
  Array.from({ length: Math.min(end, count) - start }, (_, index) => row(start + index));

export class StandIn {
  /** Every statement that ran, in order. A request that is sent again runs once, as in Snowflake. */
  readonly statements: string[] = [];
  readonly cancelled: string[] = [];
  readonly logins: LoginData[] = [];
  /** The path of every request. */
  readonly requests: string[] = [];
  faults: Fault[] = [];
  /** Answers for exact statements, in place of the engine's. */
  readonly scripts = new Map<string, Script>();
  /** The user's key, for key-pair logins. */
  publicKey?: KeyObject;
  url = '';

  readonly account: Account;
  readonly #server = createServer((request, response) => {
    this.#serve(request, response).catch((error) => response.writeHead(400).end(String(error)));
  });
  readonly #sessions = new Map<string, BackendSession>();
  readonly #uploads = new Uploads();
  readonly #staleTokens = new Set<string>();
  /** By request id and by query id. */
  readonly #queries = new Map<string, Query>();

  private constructor(account: Account) {
    this.account = account;
  }

  static async start(): Promise<StandIn> {
    const standIn = new StandIn(await newAccount());
    standIn.#server.keepAliveTimeout = 120_000;
    await once(standIn.#server.listen(0, '127.0.0.1'), 'listening');
    standIn.url = `http://127.0.0.1:${(standIn.#server.address() as AddressInfo).port}`;
    return standIn;
  }

  get openSessions(): number {
    return this.#sessions.size;
  }

  /** As after an hour: the sessions live on, but their tokens must be renewed. */
  expireTokens(): void {
    for (const token of this.#sessions.keys()) this.#staleTokens.add(token);
  }

  /** As after hours of idleness, or when an administrator ends them. */
  expireSessions(): void {
    for (const session of this.#sessions.values()) session.close();
    this.#sessions.clear();
  }

  async close(): Promise<void> {
    this.#server.closeAllConnections();
    await new Promise((resolve) => this.#server.close(resolve));
    this.expireSessions();
    this.account.close();
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '', this.url);
    const bytes = await buffer(request);
    if (this.#uploads.receive(url.pathname, bytes)) return void response.end();
    const body = JSON.parse(String(request.headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes) || '{}');
    this.requests.push(url.pathname);

    const fault = this.faults.find(
      ({ at, times }) => times !== 0 && new RegExp(`/${at}(-request|s/)`).test(url.pathname),
    );
    if (fault?.times) fault.times--;
    if (fault?.kind === 'unavailable') return void response.writeHead(503).end('Service Unavailable');

    const [, queryId, first] = /^\/chunks\/(.+)\/(\d+)$/.exec(url.pathname) ?? [];
    const token = /Token="(.*)"/.exec(request.headers.authorization ?? '')?.[1] ?? '';
    const text = queryId
      ? this.#chunk(queryId, Number(first), fault)
      : JSON.stringify(await this.#reply(url, token, body));

    response.writeHead(200, {
      'Content-Type': queryId ? 'application/octet-stream' : 'application/json',
      'Content-Length': Buffer.byteLength(text),
    });
    if (fault?.kind === 'drop') response.write(text.slice(0, text.length / 2), () => response.destroy());
    else response.end(text);
  }

  /** A chunk is a list of rows without the list's brackets. */
  #chunk(queryId: string, first: number, fault?: Fault): string {
    const rows = rowsBetween(this.#queries.get(queryId)!.rowset!, first, first + ROWS_PER_CHUNK);
    if (fault?.kind === 'short') rows.pop();
    return JSON.stringify(rows).slice(1, fault?.kind === 'garbled' ? -5 : -1);
  }

  async #reply({ pathname, searchParams }: URL, token: string, body: Record<string, never>): Promise<object> {
    if (pathname === '/session/v1/login-request') return this.#logIn(body.data!, searchParams);
    const isRenewal = pathname === '/session/token-request';
    if (isRenewal) token = body.oldSessionToken!;
    const session = this.#sessions.get(token);
    if (!session) return refusal('390111', 'Session no longer exists. New login required to access the service.');
    if (isRenewal) {
      this.#sessions.delete(token);
      return this.#issueToken(session);
    }
    if (this.#staleTokens.has(token)) return refusal('390112', 'Your session has expired. Please login again.');

    if (pathname === '/queries/v1/query-request') {
      const requestId = searchParams.get('requestId')!;
      return this.#progress(this.#queries.get(requestId) ?? this.#run(requestId, session, body.sqlText!));
    }
    const [, id = '', action] = /^\/queries\/(.+)\/(result|abort-request)$/.exec(pathname) ?? [];
    const query = this.#queries.get(body.requestId ?? id);
    if (action === 'result' && query) return this.#progress(query);
    if (action === 'abort-request') return this.#abort(query);
    if (pathname === '/session' && searchParams.get('delete')) {
      session.close();
      this.#sessions.delete(token);
    }
    return OK;
  }

  #logIn(data: LoginData, parameters: URLSearchParams): object {
    this.logins.push(data);
    const refused = loginRefusal(data, this.publicKey);
    return refused ? refusal(refused.code, refused.message) : this.#issueToken(openSession(this.account, parameters));
  }

  #issueToken(session: BackendSession): object {
    const token = randomUUID();
    this.#sessions.set(token, session);
    const validity = { validityInSeconds: 3600, masterValidityInSeconds: 14_400 };
    return {
      ...OK,
      data: { token, masterToken: randomUUID(), sessionId: this.logins.length, parameters: [], ...validity },
    };
  }

  #run(requestId: string, session: BackendSession, sql: string): Query {
    const query: Query = { id: randomUUID(), sql, session };
    this.#queries.set(requestId, query).set(query.id, query);
    this.statements.push(sql);
    const script = this.scripts.get(sql);
    if (script === 'stall') return query;
    const data = this.#uploads.instructions(sql, session, this.url);
    if (data) return Object.assign(query, { reply: { ...OK, data } });
    try {
      query.rowset = script ?? session.execute(sql);
      query.reply = { ...OK, data: this.#resultData(query, query.rowset) };
    } catch (error) {
      query.reply = errorBody(error, sql);
    }
    return query;
  }

  #resultData({ id, session }: Query, rowset: Rowset): object {
    const { rowtype, count } = rowset;
    const chunks = [];
    for (let first = ROWS_INLINE; first < count; first += ROWS_PER_CHUNK) {
      chunks.push({ url: `${this.url}/chunks/${id}/${first}`, rowCount: Math.min(ROWS_PER_CHUNK, count - first) });
    }
    const { role, warehouse, database, schema } = session.context;
    return {
      ...{ queryId: id, version: 1, queryResultFormat: 'json', parameters: [], total: count, returned: count },
      ...{ rowtype, rowset: rowsBetween(rowset, 0, ROWS_INLINE), chunks },
      ...{ finalRoleName: role, finalWarehouseName: warehouse, finalDatabaseName: database, finalSchemaName: schema },
    };
  }

  async #progress(query: Query): Promise<object> {
    if (!query.reply) await sleep(POLL_MS);
    return (
      query.reply ?? { ...OK, code: '333333', data: { queryId: query.id, getResultUrl: `/queries/${query.id}/result` } }
    );
  }

  #abort(query: Query | undefined): object {
    if (!query || query.reply) return refusal('000605', 'Identified SQL statement is not currently executing.');
    this.cancelled.push(query.sql);
    query.reply = { ...refusal('000604', 'SQL execution canceled'), data: { queryId: query.id, sqlState: '57014' } };
    return OK;
  }
}
