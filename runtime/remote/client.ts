import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import {
  type ErrorData,
  errorData,
  errorFrom,
  type OpenedSession,
  type ProxyStatus,
  QUERY_INFO_HEADER,
  type QueryInfo,
  SESSION_GONE,
  type SessionContext,
  type Work,
} from '../../engine/arrow/protocol.ts';

export type { ProxyStatus, QueryInfo, SessionContext, Work } from '../../engine/arrow/protocol.ts';

/** Plain data, so that it can cross to another thread. `readReply` gives its rows. */
export type Reply = { readonly arrow: Uint8Array; readonly info: QueryInfo } | { readonly failure: ErrorData };

export interface ClientOptions {
  readonly token: string;
  /** Where the proxy serves the page. The default is the page's own address. */
  readonly baseUrl?: string;
  readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
}

const apiUrl = (baseUrl: string, path: string) => `${baseUrl && baseUrl.replace(/\/?$/, '/')}api/${path}`;

/** Undefined where no proxy answers, as on a static host. */
export async function proxyStatus(baseUrl = ''): Promise<ProxyStatus | undefined> {
  try {
    const status = (await (await fetch(apiUrl(baseUrl, 'status'))).json()) as ProxyStatus;
    return typeof status.connected === 'boolean' ? status : undefined;
  } catch {
    return undefined;
  }
}

async function refusalOf(response: Response): Promise<SparkflakeError> {
  const body = (await response.json().catch(() => null)) as { error?: ErrorData } | null;
  if (body?.error?.kind) return errorFrom(body.error);
  return new SparkflakeError('runtime', `The proxy answered with HTTP ${response.status}.`, {
    code: 'PROXY_UNREACHABLE',
    suggestion: 'Check that `sparkflake serve` is running at this address.',
  });
}

function explained(error: unknown, signal?: AbortSignal): SparkflakeError {
  if (error instanceof SparkflakeError) return error;
  if (signal?.aborted) return new SparkflakeError('runtime', 'The query was stopped.', { code: 'STOPPED' });
  return new SparkflakeError('runtime', 'The connection to the proxy failed.', {
    code: 'PROXY_UNREACHABLE',
    suggestion: 'Check that `sparkflake serve` is still running. A statement that was under way may have taken effect.',
  });
}

function requestFor(work: Work): { route: string; body: BodyInit } {
  if (typeof work === 'string') return { route: 'query', body: JSON.stringify({ sql: work }) };
  const { stage, path, bytes } = work;
  return { route: `files?${new URLSearchParams({ stage, path })}`, body: bytes as Uint8Array<ArrayBuffer> };
}

/** One learner's Snowflake session behind the proxy. It never sends a statement twice. */
export class ProxyClient {
  /** Undefined until a session is open. */
  context?: SessionContext;
  /** The name of the open session's connection, if it has one. */
  connection?: string;
  readonly #options: ClientOptions;
  #sessionId?: string;
  #asked?: string;
  #opening?: Promise<SessionContext>;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  /** Changes when `open` replaces a session that has ended. */
  get sessionId(): string | undefined {
    return this.#sessionId;
  }

  /**
   * Keeps a live session, and replaces one that has ended. Only this replaces it: a program must not carry on in a new
   * session, without the settings and temporary objects that it made. `connection` is one of the proxy's, or else its default.
   */
  open(connection?: string): Promise<SessionContext> {
    return (this.#opening ??= this.#resumeOrOpen(connection)
      .catch((error: unknown) => Promise.reject(explained(error)))
      .finally(() => (this.#opening = undefined)));
  }

  /** Aborting the signal cancels the statement in Snowflake. */
  async query(work: Work, signal?: AbortSignal): Promise<Reply> {
    try {
      if (this.#opening || !this.#sessionId) await this.open(this.#asked);
      const { route, body } = requestFor(work);
      const response = await this.#request('POST', `sessions/${this.#sessionId}/${route}`, { body, signal });
      const info = JSON.parse(decodeURIComponent(response.headers.get(QUERY_INFO_HEADER) ?? '')) as QueryInfo;
      this.context = info.context;
      return { arrow: new Uint8Array(await response.arrayBuffer()), info };
    } catch (error) {
      return { failure: errorData(explained(error, signal)) };
    }
  }

  /** Safe to call as the page unloads. If the request is lost, the proxy closes the session when it falls idle. */
  async close(): Promise<void> {
    if (this.#opening) await this.#opening.catch(() => {});
    await this.#leave();
  }

  async #leave(): Promise<void> {
    const id = this.#sessionId;
    this.#sessionId = this.context = this.connection = undefined;
    if (id) await this.#request('DELETE', `sessions/${id}`, { keepalive: true }).catch(() => {});
  }

  async #resumeOrOpen(connection?: string): Promise<SessionContext> {
    if (connection !== this.#asked) await this.#leave();
    this.#asked = connection;
    const body = JSON.stringify({ connection });
    const response = (await this.#resume()) ?? (await this.#request('POST', 'sessions', { body }));
    const opened = (await response.json()) as OpenedSession;
    this.#sessionId = opened.id;
    this.connection = opened.connection;
    return (this.context = opened.context);
  }

  async #resume(): Promise<Response | undefined> {
    try {
      return this.#sessionId ? await this.#request('GET', `sessions/${this.#sessionId}`) : undefined;
    } catch (error) {
      if (error instanceof SparkflakeError && error.code === SESSION_GONE) return undefined;
      throw error;
    }
  }

  async #request(method: string, path: string, init: RequestInit = {}): Promise<Response> {
    const { token, baseUrl = '', fetch: send = fetch } = this.#options;
    const type = typeof init.body === 'object' ? 'application/octet-stream' : 'application/json';
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': type };
    const response = await send(apiUrl(baseUrl, path), { ...init, method, headers });
    if (!response.ok) throw await refusalOf(response);
    return response;
  }
}
