import type { Limits } from '../engine/arrow/protocol.ts';
import { proxyError } from './errors.ts';

export const DEFAULT_LIMITS: Limits = {
  statementBytes: 1024 * 1024,
  uploadMegabytes: 32,
  statementSeconds: 120,
  rows: 100_000,
  resultMegabytes: 256,
  requestsPerMinute: 600,
  queriesAtOnce: 200,
  sessions: 250,
  idleSeconds: 30 * 60,
};

/** A token bucket: a minute's worth may come at once, and is earned back evenly. */
export class RateLimit {
  readonly #perMinute: number;
  #allowance: number;
  #checkedAt = performance.now();

  constructor(perMinute: number) {
    this.#perMinute = this.#allowance = perMinute;
  }

  take(what: string): void {
    const now = performance.now();
    const earned = ((now - this.#checkedAt) / 60_000) * this.#perMinute;
    this.#allowance = Math.min(this.#perMinute, this.#allowance + earned);
    this.#checkedAt = now;
    if (this.#allowance < 1) {
      const message = `The proxy allows ${this.#perMinute} ${what} a minute.`;
      throw proxyError('TOO_MANY_REQUESTS', message, 'Wait a moment, then run it again.');
    }
    this.#allowance--;
  }
}

/** Counts queries under way, and refuses rather than queues one too many. */
export class Slots {
  readonly #size: number;
  readonly #holder: string;
  #taken = 0;

  constructor(size: number, holder: string) {
    this.#size = size;
    this.#holder = holder;
  }

  get isEmpty(): boolean {
    return this.#taken === 0;
  }

  /** Holds a slot until `until` aborts. */
  take(until: AbortSignal): void {
    until.throwIfAborted();
    if (this.#taken >= this.#size) {
      const message = `${this.#holder} is at its limit of ${this.#size} queries at once.`;
      throw proxyError('TOO_MANY_QUERIES', message, 'Wait for one to finish, then run it again.');
    }
    this.#taken++;
    until.addEventListener('abort', () => this.#taken--, { once: true });
  }
}
