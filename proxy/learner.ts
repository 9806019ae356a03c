import { type Limits, SESSION_GONE, type SessionContext } from '../engine/arrow/protocol.ts';
import { publicError, sessionGone } from './errors.ts';
import { RateLimit, Slots } from './limits.ts';
import { checkStatement } from './policy/index.ts';
import { objectKey, type Policy, targetsOf } from './policy/scope.ts';
import { onAbort, unlessAborted } from './signals.ts';
import type { Answer, SnowflakeSession } from './snowflake/session.ts';

/** Enough for a Run and the catalog browser together, and too few to crowd out the room. */
const QUERIES_PER_LEARNER = 4;

export interface TimedAnswer extends Answer {
  readonly elapsedMs: number;
  readonly context: SessionContext;
}

async function saysCreated(answer: Answer, signal: AbortSignal): Promise<boolean> {
  for await (const [status] of answer.rows(Math.min(1, answer.totalRows), signal)) {
    return /successfully created\.?$/.test(status ?? '');
  }
  return false;
}

/** One learner's Snowflake session, under the policy and the limits. */
export class Learner {
  /** For the log, where the session's id must not appear. */
  readonly number: number;
  readonly connection?: string;
  readonly #session: SnowflakeSession;
  readonly #policy: Policy;
  readonly #rate: RateLimit;
  readonly #slots = new Slots(QUERIES_PER_LEARNER, 'Your session');
  readonly #temporary = new Set<string>();
  readonly #closed = new AbortController();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    number: number,
    connection: string | undefined,
    session: SnowflakeSession,
    policy: Policy,
    limits: Limits,
  ) {
    this.number = number;
    this.connection = connection;
    this.#session = session;
    this.#policy = { ...policy, allowUse: [...policy.allowUse, ...targetsOf(session.context)] };
    this.#rate = new RateLimit(limits.requestsPerMinute);
  }

  get context(): SessionContext {
    return this.#session.context;
  }

  get isOpen(): boolean {
    return !this.#closed.signal.aborted && this.#session.isOpen;
  }

  get isBusy(): boolean {
    return !this.#slots.isEmpty;
  }

  /**
   * Runs a statement after those before it: the policy must judge it in the context that they leave.
   * The query counts as under way until `life` aborts, which the caller must see to.
   */
  run(sql: string, life: AbortController): Promise<TimedAnswer> {
    this.#rate.take('statements');
    this.#slots.take(life.signal);
    const stopListening = onAbort(this.#closed.signal, () => life.abort(this.#closed.signal.reason));
    onAbort(life.signal, stopListening);

    const answer = this.#turn.then(() => this.#checkAndExecute(sql, life.signal));
    this.#turn = answer.catch(() => {}).then(() => this.#session.settled());
    return unlessAborted(answer, life.signal);
  }

  /** Cancels what is running, with `reason` for whoever waits on it, and logs out. */
  async close(reason = sessionGone()): Promise<void> {
    this.#closed.abort(reason);
    await this.#turn;
    await this.#session.close();
  }

  async #checkAndExecute(sql: string, signal: AbortSignal): Promise<TimedAnswer> {
    signal.throwIfAborted();
    if (!this.isOpen) throw sessionGone();
    const scope = { ...this.#policy, context: this.context, temporary: this.#temporary };
    const { creates, ifNotExists, drops } = checkStatement(sql, scope);
    // Forgotten beforehand: if the outcome is lost, the name may already mean a permanent table.
    if (drops) this.#temporary.delete(objectKey(drops, this.context));

    const startedAt = performance.now();
    const answer = await this.#session.execute(sql, signal).catch((error: unknown) => {
      // After lost contact, nobody knows what state the statement left the session in.
      const { code } = publicError(error);
      if (code === SESSION_GONE || code === 'SNOWFLAKE_UNREACHABLE') void this.#session.close();
      throw error;
    });
    const elapsedMs = Math.round(performance.now() - startedAt);
    if (creates && (!ifNotExists || (await saysCreated(answer, signal))))
      this.#temporary.add(objectKey(creates, this.context));
    return { ...answer, elapsedMs, context: this.context };
  }
}
