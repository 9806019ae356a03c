import type { Outcome, Step } from '../../runtime/outcome.ts';
import { previewSql } from '../../runtime/preview.ts';
import type { PreviewOptions } from '../../runtime/program.ts';
import { needsWorker, previewProgram } from '../files/program.ts';
import type { Project } from '../project.ts';
import type { SandboxHost } from '../sandbox/host.svelte.ts';
import { listSteps } from '../translation/listing.ts';
import { problemsOf, type Problem } from '../translation/problems.ts';

/** Half-typed text is nearly always wrong, so its errors wait for a pause. */
const ERROR_DELAY_MS = 350;
/** A source that takes longer than this to translate is translated in pauses, not on every key. */
const SLOW_MS = 60;
const PAUSE_MS = 200;

export interface Previewed {
  readonly project: Project;
  readonly options: PreviewOptions;
  readonly outcome: Outcome;
}

export interface Update {
  readonly typing?: boolean;
  /** Not called when a later update overtakes this one. */
  readonly onShown?: (outcome: Outcome) => void;
}

/** The SQL, types and problems of the source, kept up to date as it is typed. */
export class Translation {
  /** The last preview, failed or not. */
  latest = $state.raw<Previewed>();
  /** The preview that is on show: the last one that succeeded, if any did. */
  translated = $state.raw<Previewed>();
  problems = $state.raw<readonly Problem[]>([]);
  problemsSource = $state<string>();
  /** The source has an error, and `steps` are from before it. */
  stale = $state(false);
  pending = $state(false);

  readonly steps: readonly Step[] = $derived(this.translated?.outcome.steps ?? []);
  readonly inspection = $derived(this.translated?.outcome.inspection);
  /** The source that the spans of `steps` and `inspection` point into. */
  readonly stepsSource = $derived(this.translated?.project.source);
  readonly listing = $derived(listSteps(this.steps));

  readonly #host: SandboxHost;
  #request = 0;
  #timer?: ReturnType<typeof setTimeout>;
  /** The last two, since one slow preview may be only the first, or a pause of the browser. */
  #costsMs = [0, 0];

  constructor(host: SandboxHost) {
    this.#host = host;
  }

  clear(): void {
    this.problems = [];
    this.latest = this.translated = undefined;
    this.stale = false;
    this.#costsMs = [0, 0];
  }

  update(project: Project, settings: PreviewOptions, { typing = false, onShown }: Update = {}): void {
    const options = { ...settings, inspect: {} };
    const request = ++this.#request;
    const isLatest = () => request === this.#request;
    const settle = (outcome?: Outcome) => {
      if (!isLatest()) return;
      if (!outcome) return this.#abandon();
      this.#after(typing && outcome.failure ? ERROR_DELAY_MS : 0, () => {
        this.latest = { project, options, outcome };
        this.#show(this.latest);
        onShown?.(outcome);
      });
    };
    this.pending = true;
    if (needsWorker(project)) {
      this.#after(0, () => void this.#host.preview(project, options, isLatest).then(settle));
      return;
    }
    this.#after(typing && Math.min(...this.#costsMs) > SLOW_MS ? PAUSE_MS : 0, () => {
      const start = performance.now();
      const outcome = previewSql(previewProgram(project), options);
      this.#costsMs = [this.#costsMs[1]!, performance.now() - start];
      settle(outcome);
    });
  }

  /** A preview on the side, which changes nothing here. Undefined when it was stopped or is no longer wanted. */
  async preview(project: Project, options: PreviewOptions, isWanted: () => boolean): Promise<Outcome | undefined> {
    if (needsWorker(project)) return this.#host.preview(project, options, isWanted);
    await new Promise((resolve) => setTimeout(resolve));
    return isWanted() ? previewSql(previewProgram(project), options) : undefined;
  }

  /** Drops a preview that is under way or waiting. */
  cancel(): void {
    if (!this.pending) return;
    this.#request++;
    clearTimeout(this.#timer);
    this.#abandon();
  }

  /** A run knows better than a preview which statements the source sends, and where it fails. */
  adoptRun(project: Project, options: PreviewOptions, ran: Outcome): void {
    this.#request++;
    clearTimeout(this.#timer);
    const previewed = this.stepsSource === project.source ? this.translated?.outcome : undefined;
    const steps = previewed && ran.failure && previewed.steps.length >= ran.steps.length ? previewed.steps : ran.steps;
    const outcome = { ...ran, steps, outputs: [], inspection: previewed?.inspection };
    this.latest = { project, options: { ...options, inspect: {} }, outcome };
    this.#show(this.latest, ran.steps.length > 0);
  }

  get #showsSomething(): boolean {
    return this.steps.length > 0 || Boolean(this.inspection?.nodes.length);
  }

  #show(previewed: Previewed, ran = false): void {
    const { project, outcome } = previewed;
    this.pending = false;
    this.problems = problemsOf(outcome);
    this.problemsSource = project.source;
    this.stale = outcome.failure !== undefined && !ran && this.#showsSomething;
    if (!this.stale) this.translated = previewed;
  }

  #abandon(): void {
    this.pending = false;
    this.problems = [];
    this.stale = this.#showsSomething;
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    if (delay) this.#timer = setTimeout(action, delay);
    else action();
  }
}
