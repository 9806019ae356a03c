import { randomBytes } from 'node:crypto';
import type { SparkflakeError } from '../compiler/syntax/errors.ts';
import type { Limits } from '../engine/arrow/protocol.ts';
import { proxyError, publicError, sessionGone } from './errors.ts';
import { Learner } from './learner.ts';
import { RateLimit, Slots } from './limits.ts';
import type { Log } from './log.ts';
import type { Policy } from './policy/scope.ts';
import { SnowflakeSession } from './snowflake/session.ts';
import type { ConnectionSettings } from './snowflake/settings.ts';

/** Snowflake locks a user out after a few refused logins, so a refusal is repeated from memory for this long. */
const REFUSAL_MEMORY_MS = 30_000;

export interface RoomOptions {
  /** The first is the default. */
  readonly connections: readonly ConnectionSettings[];
  readonly policy: Policy;
  readonly limits: Limits;
  readonly log: Log;
}

export interface Seat {
  readonly id: string;
  readonly learner: Learner;
}

const shuttingDown = () =>
  proxyError('SHUTTING_DOWN', 'The proxy is shutting down.', 'Run it again once the proxy is back.');

/** All the learners' sessions. A session's id is its only key, so ids are random and never logged. */
export class Room {
  readonly options: RoomOptions;
  readonly slots: Slots;
  readonly #seats = new Map<string, { learner: Learner; idleTimer: NodeJS.Timeout }>();
  readonly #logins: RateLimit;
  /** Logins and logouts under way. */
  readonly #pending = new Set<Promise<unknown>>();
  #arriving = 0;
  #opened = 0;
  #isClosed = false;
  /** Each resolves once a login has worked. The others wait for it, so that a room does not try a bad password 200 times. */
  readonly #trials = new Map<ConnectionSettings, Promise<unknown>>();

  constructor(options: RoomOptions) {
    this.options = options;
    this.slots = new Slots(options.limits.queriesAtOnce, 'The proxy');
    this.#logins = new RateLimit(Math.max(options.limits.requestsPerMinute, options.limits.sessions));
  }

  async open(name?: string): Promise<Seat> {
    const { limits } = this.options;
    const connection = this.#connectionNamed(name);
    if (this.#isClosed) throw shuttingDown();
    if (this.#seats.size + this.#arriving >= limits.sessions) {
      const message = `The proxy is at its limit of ${limits.sessions} sessions.`;
      throw proxyError('TOO_MANY_SESSIONS', message, 'Close other Sparkflake tabs, or run it in the browser for now.');
    }
    this.#logins.take('new sessions');
    this.#arriving++;
    return this.#tracked(this.#seat(connection).finally(() => this.#arriving--));
  }

  /** Finding a session counts as using it. */
  find(id: string): Learner {
    const seat = this.#seats.get(id);
    if (seat?.learner.isOpen) {
      seat.idleTimer.refresh();
      return seat.learner;
    }
    void this.dismiss(id, 'ended in Snowflake');
    throw this.#isClosed ? shuttingDown() : sessionGone();
  }

  async dismiss(id: string, why: string, reason?: SparkflakeError): Promise<void> {
    const seat = this.#seats.get(id);
    if (!seat) return;
    this.#seats.delete(id);
    clearTimeout(seat.idleTimer);
    await this.#tracked(seat.learner.close(reason));
    this.options.log('session closed', { learner: seat.learner.number, why });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const dismissals = [...this.#seats.keys()].map((id) => this.dismiss(id, 'shutdown', shuttingDown()));
    await Promise.allSettled([...dismissals, ...this.#pending]);
  }

  #tracked<T>(work: Promise<T>): Promise<T> {
    this.#pending.add(work);
    return work.finally(() => this.#pending.delete(work));
  }

  #connectionNamed(name: string | undefined): ConnectionSettings {
    const { connections } = this.options;
    const found = connections.find((connection) => name === undefined || connection.name === name);
    if (found) return found;
    const names = connections.flatMap((connection) => connection.name ?? []).join(', ');
    const suggestion = `${names && `It has ${names}. `}Whoever runs it can add another --connection.`;
    throw proxyError('BAD_SETTING', `The proxy has no connection named ${JSON.stringify(name)}.`, suggestion);
  }

  async #seat(connection: ConnectionSettings): Promise<Seat> {
    const { policy, limits, log } = this.options;
    const session = await this.#logIn(connection);
    if (this.#isClosed) {
      await session.close();
      throw shuttingDown();
    }
    const id = randomBytes(24).toString('base64url');
    const learner = new Learner(++this.#opened, connection.name, session, policy, limits);
    const closeIfIdle = () => (learner.isBusy ? idleTimer.refresh() : void this.dismiss(id, 'idle'));
    const idleTimer: NodeJS.Timeout = setTimeout(closeIfIdle, limits.idleSeconds * 1000).unref();
    this.#seats.set(id, { learner, idleTimer });
    log('session opened', { learner: learner.number, role: learner.context.role, sessions: this.#seats.size });
    return { id, learner };
  }

  async #logIn(connection: ConnectionSettings): Promise<SnowflakeSession> {
    const { limits, log } = this.options;
    const trials = this.#trials;
    if (trials.has(connection)) await trials.get(connection);
    const login = SnowflakeSession.open(connection, limits.statementSeconds);
    if (!trials.has(connection)) trials.set(connection, login);
    login.catch((error: unknown) => {
      const { code, message, suggestion } = publicError(error);
      log('login failed', { code, message, suggestion });
      trials.set(connection, login);
      const forget = () => trials.get(connection) === login && trials.delete(connection);
      if (code === 'LOGIN_FAILED') setTimeout(forget, REFUSAL_MEMORY_MS).unref();
      else forget();
    });
    return login;
  }
}
