import { type Limits, SESSION_GONE, type SessionContext, type Upload, type Work } from '../engine/arrow/protocol.ts';
import { proxyError, publicError, sessionGone } from './errors.ts';
import { RateLimit, Slots } from './limits.ts';
import { checkStatement } from './policy/index.ts';
import { objectKey, type Policy, type Scope, targetsOf } from './policy/scope.ts';
import { onAbort, unlessAborted } from './signals.ts';
import type { Answer, SnowflakeSession } from './snowflake/session.ts';
import { uploadStatements } from './upload.ts';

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
  run(work: Work, life: AbortController): Promise<TimedAnswer> {
    this.#rate.take('statements');
    this.#slots.take(life.signal);
    const stopListening = onAbort(this.#closed.signal, () => life.abort(this.#closed.signal.reason));
    onAbort(life.signal, stopListening);

    const answer = this.#turn.then(() => this.#checkAndExecute(work, life.signal));
    this.#turn = answer.catch(() => {}).then(() => this.#session.settled());
    return unlessAborted(answer, life.signal);
  }

  /** Cancels what is running, with `reason` for whoever waits on it, and logs out. */
  async close(reason = sessionGone()): Promise<void> {
    this.#closed.abort(reason);
    await this.#turn;
    await this.#session.close();
  }

  async #checkAndExecute(work: Work, signal: AbortSignal): Promise<TimedAnswer> {
    signal.throwIfAborted();
    if (!this.isOpen) throw sessionGone();
    const scope = { ...this.#policy, context: this.context, temporary: this.#temporary };
    if (typeof work !== 'string') return this.#upload(work, scope, signal);
    const { creates, ifNotExists, drops } = checkStatement(work, scope);
    // Forgotten beforehand: if the outcome is lost, the name may already mean a permanent table.
    if (drops) this.#temporary.delete(objectKey(drops, this.context));

    const startedAt = performance.now();
    const answer = await this.#session.execute(work, signal).catch((error: unknown) => {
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

  /** Answers with the file's entry in the stage. */
  async #upload(upload: Upload, scope: Scope, signal: AbortSignal): Promise<TimedAnswer> {
    const { put, list } = uploadStatements(upload, scope);
    const startedAt = performance.now();
    await this.#session.put(put, upload.bytes, signal);
    const answer = await this.#session.execute(list, signal);
    if (answer.totalRows === 0)
      throw proxyError('SNOWFLAKE_UNREACHABLE', 'The file did not reach its stage.', 'Run it again.');
    return { ...answer, elapsedMs: Math.round(performance.now() - startedAt), context: this.context };
  }
}
