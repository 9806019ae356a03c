import type { Project } from '../project.ts';
import type { Store } from '../storage.ts';
import { trimHistory, writeSnapshot, type Snapshot } from './snapshots.ts';

const SNAPSHOT_SPAN_MS = 120_000;
/** An edit that removes this much at once is worth being able to go back from. */
const LARGE_REMOVAL = 40;

const newId = () => Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');

function removedLength(before: string, after: string): number {
  let kept = 0;
  while (kept < before.length && before[kept] === after[kept]) kept++;
  const shorter = Math.min(before.length, after.length);
  for (let back = 1; kept < shorter && before.at(-back) === after.at(-back); back++) kept++;
  return before.length - kept;
}

/** Saves one tab's edits to one draft. */
export class DraftWriter {
  readonly draft: string;
  readonly #store: Store;
  #current?: Snapshot;
  #currentSince = 0;

  constructor(store: Store, draft = newId()) {
    this.#store = store;
    this.draft = draft;
  }

  save(project: Project, now = Date.now()): Snapshot {
    const current = this.#current;
    const continues =
      current &&
      now - this.#currentSince < SNAPSHOT_SPAN_MS &&
      removedLength(current.project.source, project.source) < LARGE_REMOVAL;
    const snapshot = { id: continues ? current.id : newId(), draft: this.draft, savedAt: now, project };
    writeSnapshot(this.#store, snapshot);
    this.#current = snapshot;
    if (!continues) {
      this.#currentSince = now;
      trimHistory(this.#store, this.draft);
    }
    return snapshot;
  }
}
