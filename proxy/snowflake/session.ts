import type { Connection, RowStatement } from 'snowflake-sdk';
import type { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { SessionContext } from '../../engine/arrow/protocol.ts';
import { proxyError } from '../errors.ts';
import { onAbort, settlesWithin, unlessAborted } from '../signals.ts';
import { createConnection } from './driver.ts';
import { downloadFailure, loginFailure, queryFailure } from './failures.ts';
import type { ConnectionSettings } from './settings.ts';
import { type WireColumn, wireColumns, type WireRow } from './wire.ts';

const LOGIN_MS = 60_000;
const LOGOUT_MS = 5000;
const CANCEL_ATTEMPTS = 5;
const CANCEL_WAIT_MS = 1000;

/** A statement that has run, whose rows are still in Snowflake. */
export interface Answer {
  readonly queryId: string;
  readonly columns: readonly WireColumn[];
  readonly totalRows: number;
  /** Exactly the first `count` rows, or an error. They are fetched as they are read. */
  rows(count: number, signal: AbortSignal): AsyncIterable<WireRow>;
}

async function* rowsOf(statement: RowStatement, count: number, signal: AbortSignal): AsyncGenerator<WireRow> {
  if (count === 0) return;
  // The driver may report a failed download after we have stopped reading.
  const stream = statement.streamRows({ start: 0, end: count - 1 }).on('error', () => {});
  const stopListening = onAbort(signal, () => stream.destroy(signal.reason));
  let received = 0;
  try {
    for await (const row of stream) {
      received++;
      yield row;
    }
  } catch (error) {
    throw downloadFailure(error);
  } finally {
    stopListening();
  }
  if (received !== count) throw downloadFailure();
}

function contextOf(statement: RowStatement): SessionContext {
  const state = statement.getSessionState() as Record<string, () => string | null | undefined>;
  const current = (what: string) => state[`getCurrent${what}`]?.() || null;
  return {
    role: current('Role'),
    warehouse: current('Warehouse'),
    database: current('Database'),
    schema: current('Schema'),
  };
}

/** One login. It is never pooled, since the next borrower would inherit its role, settings and temporary objects. */
export class SnowflakeSession {
  context: SessionContext = { role: null, warehouse: null, database: null, schema: null };
  readonly #connection: Connection;
  #cancelling?: Promise<void>;
  #closing?: Promise<unknown>;

  private constructor(connection: Connection) {
    this.#connection = connection;
  }

  static async open(settings: ConnectionSettings, statementSeconds: number): Promise<SnowflakeSession> {
    const signal = AbortSignal.timeout(LOGIN_MS);
    let session: SnowflakeSession | undefined;
    try {
      const connection = await createConnection(settings);
      session = new SnowflakeSession(connection);
      // Without a callback, the driver reports a failed login as a success.
      const login = new Promise((resolve, reject) =>
        connection.connect((error) => (error ? reject(error) : resolve(null))),
      );
      await unlessAborted(login, signal);
      await session.#restrict(statementSeconds, signal);
      return session;
    } catch (error) {
      void session?.close();
      if (!signal.aborted) throw loginFailure(error, settings);
      throw proxyError('SNOWFLAKE_UNREACHABLE', 'Snowflake did not answer the login in time.', 'Run it again.');
    }
  }

  get isOpen(): boolean {
    return !this.#closing && this.#connection.isUp();
  }

  /** Aborting rejects at once and cancels the statement. Wait for `settled` before the next one. */
  async execute(sql: string, signal: AbortSignal): Promise<Answer> {
    const statement = await this.#perform(sql, signal);
    this.context = contextOf(statement);
    return {
      queryId: statement.getQueryId(),
      columns: wireColumns(statement.getColumns() ?? []),
      totalRows: statement.getNumRows(),
      rows: (count, until) => rowsOf(statement, count, until),
    };
  }

  /** Runs a PUT on these bytes. Given a Buffer, even an empty one, the driver does not touch the disk. */
  async put(sql: string, bytes: Uint8Array, signal: AbortSignal): Promise<void> {
    await this.#perform(sql, signal, { fileStream: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) });
  }

  async #perform(sql: string, signal: AbortSignal, more: object = {}): Promise<RowStatement> {
    signal.throwIfAborted();
    let statement!: RowStatement;
    const finished = new Promise((resolve, reject) => {
      statement = this.#connection.execute({
        ...more,
        sqlText: sql,
        streamResult: true,
        rowMode: 'array',
        parameters: { MULTI_STATEMENT_COUNT: 1 },
        complete: (error) => (error ? reject(error) : resolve(null)),
      }) as RowStatement;
    });
    try {
      await unlessAborted(finished, signal);
    } catch (error) {
      if (!signal.aborted) throw queryFailure(error, sql);
      this.#cancelling = this.#cancel(statement, finished);
      throw signal.reason;
    }
    return statement;
  }

  /** Resolves once no cancelled statement can still take effect. */
  async settled(): Promise<void> {
    await this.#cancelling;
  }

  async close(): Promise<void> {
    this.#closing ??= settlesWithin(new Promise((resolve) => this.#connection.destroy(resolve)), LOGOUT_MS);
    await this.#closing;
  }

  /** Snowflake itself then ends a statement that outlasts the limit, or the proxy. */
  async #restrict(statementSeconds: number, signal: AbortSignal): Promise<void> {
    // By default a session holds the privileges of every role of its user, beside the one that it asked for.
    await this.execute('USE SECONDARY ROLES NONE', signal).catch((error: SparkflakeError) => {
      // A token that is restricted to one role has no secondary roles, and may not name them.
      if (!/session is restricted/i.test(error.message)) throw error;
    });
    const limits = `STATEMENT_TIMEOUT_IN_SECONDS = ${Math.ceil(statementSeconds)} ABORT_DETACHED_QUERY = TRUE`;
    await this.execute(
      `ALTER SESSION SET ${limits} QUOTED_IDENTIFIERS_IGNORE_CASE = FALSE QUERY_TAG = 'sparkflake'`,
      signal,
    );
  }

  /**
   * A cancel can overtake its statement, so it is repeated. If the driver is still resending the statement after that,
   * only the end of the session can keep it from running later, unseen.
   */
  async #cancel(statement: RowStatement, finished: Promise<unknown>): Promise<void> {
    for (let attempt = 0; attempt < CANCEL_ATTEMPTS; attempt++) {
      statement.cancel(() => {});
      if (!(await settlesWithin(finished, CANCEL_WAIT_MS))) continue;
      if (statement.getSessionState()) this.context = contextOf(statement);
      return;
    }
    await this.close();
  }
}
