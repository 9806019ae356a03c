import type { Outcome, Step } from '../../runtime/outcome.ts';
import type { PreviewOptions } from '../../runtime/program.ts';
import { previewSql } from '../../runtime/preview.ts';
import type { Project } from '../project.ts';
import type { SandboxHost } from '../sandbox/host.svelte.ts';
import { listSteps, notesOf } from '../translation/listing.ts';
import { problemsOf, type Problem } from '../translation/problems.ts';

/** Half-typed text is nearly always wrong, so its errors wait for a pause. */
const ERROR_DELAY_MS = 350;
/** A source that takes longer than this to translate is translated in pauses, not on every key. */
const SLOW_MS = 40;

/** The SQL, types and problems of the source, kept up to date as it is typed. */
export class Translation {
  /** Of the last source that translated. */
  steps = $state.raw<readonly Step[]>([]);
  /** The source that the spans of `steps` point into. */
  stepsSource = $state<string>();
  problems = $state.raw<readonly Problem[]>([]);
  problemsSource = $state<string>();
  /** The source has an error, and `steps` are from before it. */
  stale = $state(false);
  pending = $state(false);

  readonly listing = $derived(listSteps(this.steps));
  readonly notes = $derived(notesOf(this.listing));

  readonly #host: SandboxHost;
  #request = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #lastCostMs = 0;

  constructor(host: SandboxHost) {
    this.#host = host;
  }

  clear(): void {
    this.steps = this.problems = [];
    this.stepsSource = undefined;
    this.stale = false;
    this.#lastCostMs = 0;
  }

  update(project: Project, options: PreviewOptions, typing = false): void {
    const request = ++this.#request;
    const isLatest = () => request === this.#request;
    const settle = (outcome?: Outcome) => {
      if (!isLatest()) return;
      if (!outcome) this.#abandon();
      else this.#after(typing && outcome.failure ? ERROR_DELAY_MS : 0, () => this.#show(project, outcome));
    };
    this.pending = true;
    if (project.language === 'pyspark') {
      this.#after(0, () => void this.#host.preview(project, options, isLatest).then(settle));
      return;
    }
    this.#after(typing && this.#lastCostMs > SLOW_MS ? 200 : 0, () => {
      const start = performance.now();
      const outcome = previewSql(project, options);
      this.#lastCostMs = performance.now() - start;
      settle(outcome);
    });
  }

  /** Drops a preview that is under way or waiting. */
  cancel(): void {
    if (!this.pending) return;
    this.#request++;
    clearTimeout(this.#timer);
    this.#abandon();
  }

  /** A run knows better than a preview which statements the source sends, and where it fails. */
  adoptRun(project: Project, outcome: Outcome): void {
    this.#request++;
    clearTimeout(this.#timer);
    const previewSawMore =
      outcome.failure && this.stepsSource === project.source && this.steps.length >= outcome.steps.length;
    this.#show(project, previewSawMore ? { ...outcome, steps: this.steps } : outcome, outcome.steps.length > 0);
  }

  #show({ source }: Project, outcome: Outcome, ran = false): void {
    this.pending = false;
    this.problems = problemsOf(outcome);
    this.problemsSource = source;
    if (outcome.failure && !ran && this.steps.length) {
      this.stale = true;
      return;
    }
    this.steps = outcome.steps;
    this.stepsSource = source;
    this.stale = false;
  }

  #abandon(): void {
    this.pending = false;
    this.problems = [];
    this.stale = this.steps.length > 0;
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    if (delay) this.#timer = setTimeout(action, delay);
    else action();
  }
}
