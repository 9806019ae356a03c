import type { Peek, PlanNode } from '../../runtime/inspect/inspection.ts';
import type { SandboxHost } from '../sandbox/host.svelte.ts';
import { listSteps } from '../translation/listing.ts';
import type { Translation } from './translation.svelte.ts';

const NOT_REPEATABLE: Peek = {
  statements: [],
  failure: { kind: 'unsupported', message: 'The program took another path this time, and did not reach this step.' },
};

/** Shows one step of the plan in the panes, in place of the whole program. */
export class Stepper {
  selected = $state<number>();
  /** Lags behind `selected` while the rows are read, so that the panes never mix two steps. */
  shown = $state.raw<Peek & { readonly node: PlanNode }>();
  readonly listing = $derived(this.shown && listSteps([{ label: '', statements: this.shown.statements }]));
  readonly pending = $derived(this.selected !== undefined && this.selected !== this.shown?.node.id);

  readonly #host: SandboxHost;
  readonly #translation: Translation;
  #request = 0;

  constructor(host: SandboxHost, translation: Translation) {
    this.#host = host;
    this.#translation = translation;
  }

  get nodes(): readonly PlanNode[] {
    return this.#translation.inspection?.nodes ?? [];
  }

  async select(id: number): Promise<void> {
    const [node, translated] = [this.nodes[id], this.#translation.translated];
    if (!node || !translated) return;
    const request = ++this.#request;
    const isLatest = () => request === this.#request;
    this.selected = id;
    const options = { ...translated.options, inspect: { peek: id } };
    const outcome = await this.#host.preview(translated.project, options, isLatest);
    if (!isLatest()) return;
    if (!outcome) return this.leave();
    const peek = outcome.inspection?.peek ?? (outcome.failure && { statements: [], failure: outcome.failure });
    this.shown = { ...(peek ?? NOT_REPEATABLE), node };
  }

  /** From the whole program, forward goes to the first step and back to the last. */
  move(by: 1 | -1): void {
    const id = this.selected === undefined ? (by > 0 ? 0 : this.nodes.length - 1) : this.selected + by;
    if (this.nodes[id]) void this.select(id);
    else this.leave();
  }

  leave(): void {
    this.#request++;
    this.selected = this.shown = undefined;
  }
}
