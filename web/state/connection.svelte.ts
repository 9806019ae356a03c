import type { AccountSettings } from '../../compiler/index.ts';
import type { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { ProxyClient, proxyStatus } from '../../runtime/remote/client.ts';
import type { ProxyStatus, Reply, SessionContext, Work } from '../../runtime/remote/client.ts';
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
  /** As the last statement left it. */
  context = $state.raw<SessionContext>();
  /** As each run starts. */
  home = $state.raw<SessionContext>();
  /** Of the open session's connection, if it has one. */
  name = $state<string>();
  /** Why no session could be opened. */
  problem = $state<string>();
  /** The connection that the program asks for. */
  wanted?: string;

  readonly #tab = browserStore('sessionStorage');
  #client = $state.raw<ProxyClient>();
  #sessionId?: string;
  #sessions = 0;
  /** The worker that has run programs in the session. */
  #worker?: number;
  #isUsedUp = false;
  /** The page's own statements wait for a run to end, and a run waits for them. */
  #turn: Promise<unknown> = Promise.resolve();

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

  get account(): AccountSettings {
    return { schema: this.home?.schema, temporaryOnly: !this.status?.allowWrites };
  }

  async check(): Promise<void> {
    this.status = await proxyStatus();
  }

  useToken(token: string): void {
    this.close();
    this.#client = new ProxyClient({ token });
    remember(this.#tab, TOKEN_KEY, token);
  }

  /** The next run needs a new session to start clean. */
  useUp(): void {
    this.#isUsedUp ||= this.#worker !== undefined;
  }

  /** Logs in, if need be. False when that fails. */
  connect(): Promise<boolean> {
    return this.#inTurn(() => this.#session()).then(
      () => true,
      () => false,
    );
  }

  /** Sends a statement of the page's own. */
  ask(sql: string): Promise<Reply> {
    return this.#inTurn(async () => (await this.#session()).query(sql));
  }

  /** A session that takes statements until `signal` aborts. */
  async open(worker: number, signal: AbortSignal): Promise<RemoteSession> {
    const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const opening = this.#inTurn(async () => {
      // A new worker would take the temporary tables of the one before it for the account's own.
      if (worker !== this.#worker) this.useUp();
      const client = await this.#session();
      this.#worker = worker;
      return client;
    });
    if (!signal.aborted) this.#turn = this.#turn.then(() => ended);
    const client = await opening;
    const query = async (work: Work) => {
      const reply = await client.query(work, signal);
      this.context = client.context;
      return reply;
    };
    return { info: { id: this.#sessions, connection: this.name, account: this.account }, query };
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(task);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #session(): Promise<ProxyClient> {
    const client = this.#client;
    if (!client) throw new Error('There is no token for the proxy.');
    if (this.#isUsedUp) await client.close();
    this.#isUsedUp = false;
    this.problem = undefined;
    this.context = await client.open(this.wanted).catch((error: SparkflakeError) => {
      this.problem = `${error.message} ${error.suggestion ?? ''}`;
      throw error;
    });
    if (client.sessionId !== this.#sessionId) {
      this.#sessions++;
      [this.#sessionId, this.#worker, this.home, this.name] = [
        client.sessionId,
        undefined,
        this.context,
        client.connection,
      ];
    }
    return client;
  }

  close(): void {
    void this.#client?.close();
  }
}
