import type { SourceFile } from '../../runtime/convert/conversion.ts';
import type { Component } from '../../runtime/host.ts';
import type { Failure, Outcome, Output } from '../../runtime/outcome.ts';
import type { PreviewOptions } from '../../runtime/program.ts';
import type { Reply, Work } from '../../runtime/remote/client.ts';
import { isKeyOf, type Project } from '../project.ts';
import { Downloads } from './downloads.svelte.ts';
import { ASSETS, type AssetName, type Done, type FromWorker, type Job, type SessionInfo } from './protocol.ts';
import { Sandbox } from './sandbox.ts';

/** Python ends a long preview by itself, sooner than this, except in the middle of one long call or query. */
const PREVIEW_WATCHDOG_MS = 10_000;

const PREVIEW_TOO_SLOW: Failure = {
  kind: 'limit',
  message: 'The preview took too long and was stopped.',
  suggestion: 'Press Run to let the program take its time.',
};
const NOT_RUNNING: Failure = { kind: 'unsupported', message: 'Statements reach Snowflake only during a run.' };

export interface RemoteSession {
  readonly info: SessionInfo;
  query(work: Work): Promise<Reply>;
}

export interface RunRequest {
  readonly maxRows: number;
  readonly remote?: RemoteSession;
  readonly onOutputs?: (outputs: readonly Output[]) => void;
  /** Asked when the run's turn comes. */
  readonly isWanted: () => boolean;
}

interface ActiveJob extends Pick<RunRequest, 'remote' | 'onOutputs'> {
  readonly job: Job;
  readonly finish: (outcome?: Outcome) => void;
}

export const failedWith = (failure: Failure): Outcome => ({ steps: [], outputs: [], diagnostics: [], failure });

/** Gives jobs to the sandbox one at a time, and replaces the sandbox when it is stopped or breaks. */
export class SandboxHost {
  readonly downloads = new Downloads();
  loading = $state.raw<readonly Component[]>([]);
  busy = $state(false);
  /** Counts the workers that were replaced. */
  generation = 0;

  #sandbox?: Sandbox;
  #active?: ActiveJob;
  #queue: Promise<unknown> = Promise.resolve();
  #watchdog?: ReturnType<typeof setTimeout>;

  /** Undefined when it was stopped, or no longer wanted by the time its turn came. */
  preview(project: Project, options: PreviewOptions, isWanted: () => boolean): Promise<Outcome | undefined> {
    return this.#enqueue({ job: { kind: 'preview', project, options } }, isWanted);
  }

  run(project: Project, { maxRows, remote, onOutputs, isWanted }: RunRequest): Promise<Outcome | undefined> {
    return this.#enqueue(
      { job: { kind: 'run', project, maxRows, session: remote?.info }, remote, onOutputs },
      isWanted,
    );
  }

  convert(file: SourceFile, isWanted: () => boolean): Promise<Done | undefined> {
    return this.#enqueue({ job: { kind: 'convert', file } }, isWanted);
  }

  /** Ends the worker at once, with whatever earlier programs left in it. */
  reset(outcome?: Outcome): void {
    this.#sandbox?.close();
    this.#sandbox = undefined;
    this.generation++;
    this.loading = [];
    this.#finish(outcome);
  }

  #enqueue(request: Omit<ActiveJob, 'finish'>, isWanted: () => boolean): Promise<Outcome | undefined> {
    const start = (finish: ActiveJob['finish']) => {
      this.#active = { ...request, finish };
      this.busy = true;
      this.#sandbox ??= this.#openSandbox();
      this.#sandbox.send({ kind: 'job', job: request.job });
    };
    const result = this.#queue.then(() => (isWanted() ? new Promise<Outcome | undefined>(start) : undefined));
    this.#queue = result;
    return result;
  }

  #openSandbox(): Sandbox {
    return new Sandbox(this.downloads, {
      onMessage: (message) => this.#receive(message),
      onBroken: (message) => this.reset(failedWith({ kind: 'limit', message })),
      onStatement: async (work, reply) =>
        reply.postMessage((await this.#active?.remote?.query(work)) ?? { failure: NOT_RUNNING }),
    });
  }

  #receive(message: FromWorker): void {
    switch (message.kind) {
      case 'asset':
        if (isKeyOf(ASSETS, message.name)) void this.#supply(message.name);
        return;
      case 'wheels':
        return void this.#supplyWheels();
      case 'started':
        return this.#watch();
      case 'loading':
        this.loading = this.loading.filter((other) => other !== message.component);
        if (message.active) this.loading = [...this.loading, message.component === 'python' ? 'python' : 'engine'];
        return this.#watch();
      case 'outputs':
        return this.#active?.onOutputs?.(message.outputs);
      case 'done':
        // After a fault of ours, such as WASM running out of memory, the worker may be in any state.
        return message.outcome.failure?.kind === 'internal'
          ? this.reset(message.outcome)
          : this.#finish(message.outcome);
    }
  }

  async #supply(name: AssetName): Promise<void> {
    const sandbox = this.#sandbox;
    const content = await this.downloads.asset(name).catch((error: Error) => new Error(error.message));
    sandbox?.send({ kind: 'asset', name, content });
  }

  async #supplyWheels(): Promise<void> {
    const sandbox = this.#sandbox;
    const content = await this.downloads.wheels().catch((error: Error) => new Error(error.message));
    sandbox?.send({ kind: 'wheels', content });
  }

  /** Time spent loading does not count against a preview. */
  #watch(): void {
    clearTimeout(this.#watchdog);
    if (this.#active?.job.kind !== 'preview' || this.loading.length) return;
    this.#watchdog = setTimeout(() => this.reset(failedWith(PREVIEW_TOO_SLOW)), PREVIEW_WATCHDOG_MS);
  }

  #finish(outcome?: Outcome): void {
    clearTimeout(this.#watchdog);
    this.#active?.finish(outcome);
    this.#active = undefined;
    this.busy = false;
  }
}
