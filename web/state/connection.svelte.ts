import { ProxyClient, proxyStatus, type ProxyStatus, type SessionContext } from '../../runtime/remote/client.ts';
import type { RemoteSession } from '../sandbox/host.svelte.ts';
import { browserStore, remember } from '../storage.ts';

export type Target = 'local' | 'snowflake';
export const TARGETS: Record<Target, string> = { local: 'This browser', snowflake: 'Snowflake' };

/** What keeps this page from running on Snowflake. */
export type Obstacle = 'no-proxy' | 'no-credentials' | 'framed' | 'not-isolated' | 'no-token';

const TOKEN_KEY = 'sparkflake.v1.token';

/** The page's side of the proxy. The token stays here: the sandbox only ever gets `RemoteSession.query`'s replies. */
export class Connection {
  target = $state<Target>('local');
  status = $state.raw<ProxyStatus>();
  context = $state.raw<SessionContext>();

  readonly #tab = browserStore('sessionStorage');
  #client = $state.raw<ProxyClient>();
  #sessionId?: string;
  #sessions = 0;
  #worker?: number;

  constructor() {
    const token = this.#tab.getItem(TOKEN_KEY);
    if (token) this.#client = new ProxyClient({ token });
  }

  /** As of the last `check`. */
  get obstacle(): Obstacle | undefined {
    if (!this.status) return 'no-proxy';
    if (!this.status.connected) return 'no-credentials';
    // Another site could trick a user into pressing Run.
    if (window !== window.top) return 'framed';
    if (!crossOriginIsolated) return 'not-isolated';
    return this.#client ? undefined : 'no-token';
  }

  async check(): Promise<void> {
    this.status = await proxyStatus();
  }

  useToken(token: string): void {
    this.close();
    this.#client = new ProxyClient({ token });
    remember(this.#tab, TOKEN_KEY, token);
  }

  /** A session that takes statements until `signal` aborts. */
  async open(worker: number, signal: AbortSignal): Promise<RemoteSession> {
    const client = this.#client;
    if (!client) throw new Error('There is no token for the proxy.');
    // A new worker would take the temporary tables of the one before it for the account's own.
    if (worker !== this.#worker) await client.close();
    this.#worker = worker;
    this.context = await client.open();
    if (client.sessionId !== this.#sessionId) this.#sessions++;
    this.#sessionId = client.sessionId;
    const query = async (sql: string) => {
      const reply = await client.query(sql, signal);
      this.context = client.context;
      return reply;
    };
    return { id: this.#sessions, query };
  }

  close(): void {
    void this.#client?.close();
  }
}
