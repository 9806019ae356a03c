import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Failure, Outcome, Output, WrittenFile } from '../../runtime/outcome.ts';
import type { Project } from '../project.ts';
import { failedWith, type SandboxHost } from '../sandbox/host.svelte.ts';
import { appendOutputs } from '../sandbox/output-stream.ts';
import type { Connection, Target } from './connection.svelte.ts';

export const MAX_ROWS = 1_000_000;

/** The latest run, from the press of the button to its last output. */
export class Run {
  status = $state<'idle' | 'running' | 'finished' | 'failed' | 'stopped'>('idle');
  project = $state.raw<Project>();
  target = $state<Target>('local');
  outputs = $state.raw<readonly Output[]>([]);
  written = $state.raw<readonly WrittenFile[]>([]);
  failure = $state.raw<Failure>();
  statementCount = $state(0);
  elapsedMs = $state(0);
  readonly active = $derived(this.status === 'running');

  readonly #host: SandboxHost;
  readonly #connection: Connection;
  #abort?: AbortController;

  constructor(host: SandboxHost, connection: Connection) {
    this.#host = host;
    this.#connection = connection;
  }

  /** Undefined when it was stopped. */
  async start(project: Project): Promise<Outcome | undefined> {
    this.clear();
    const abort = (this.#abort = new AbortController());
    this.status = 'running';
    this.project = project;
    this.target = this.#connection.target;
    const start = performance.now();
    const tick = () => (this.elapsedMs = performance.now() - start);
    const clock = setInterval(tick, 100);
    abort.signal.onabort = () => {
      clearInterval(clock);
      tick();
    };

    const outcome = await this.#execute(project, abort.signal);
    if (abort.signal.aborted) return undefined;
    abort.abort();
    this.status = !outcome ? 'stopped' : outcome.failure ? 'failed' : 'finished';
    if (!outcome) return undefined;
    this.outputs = appendOutputs([], outcome.outputs);
    this.written = outcome.written ?? [];
    this.failure = outcome.failure;
    this.statementCount = outcome.steps.flatMap((step) => step.statements).length;
    return outcome;
  }

  stop(): void {
    if (!this.active) return;
    this.status = 'stopped';
    this.#abort?.abort();
    this.#host.reset();
  }

  clear(): void {
    this.stop();
    this.status = 'idle';
    this.project = this.failure = undefined;
    this.outputs = [];
    this.written = [];
    this.elapsedMs = 0;
  }

  async #execute(project: Project, signal: AbortSignal): Promise<Outcome | undefined> {
    try {
      return await this.#host.run(project, {
        maxRows: MAX_ROWS,
        remote: this.target === 'snowflake' ? await this.#connection.open(this.#host.generation, signal) : undefined,
        onOutputs: (more) => (this.outputs = appendOutputs(this.outputs, more)),
        isWanted: () => !signal.aborted,
      });
    } catch (error) {
      const known = error instanceof SparkflakeError;
      return failedWith(known ? { ...error, message: error.message } : { kind: 'internal', message: String(error) });
    }
  }
}
