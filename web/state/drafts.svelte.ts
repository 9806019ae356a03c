import { DraftWriter } from '../drafts/draft-writer.ts';
import { readDrafts, readSnapshot, removeSnapshots, type Draft, type Snapshot } from '../drafts/snapshots.ts';
import type { Project } from '../project.ts';
import { browserStore, remember } from '../storage.ts';

const TAB_KEY = 'sparkflake.v1.tab-snapshot';

export class Drafts {
  /** The last edit could not be saved. */
  failed = $state(false);
  /** As of the last `refresh`. */
  all = $state.raw<readonly Draft[]>([]);
  /** The saved state of the open project, if it has one. */
  current?: Snapshot;

  readonly #store = browserStore('localStorage');
  readonly #tab = browserStore('sessionStorage');
  #writer = new DraftWriter(this.#store);

  readonly #enabled: boolean;

  /** Several embedded pages share a tab, and each must open as its author left it. */
  constructor({ enabled }: { enabled: boolean }) {
    this.#enabled = enabled;
  }

  /** What this tab had before it was reloaded, or else the latest work of any tab. */
  last(): Snapshot | undefined {
    if (!this.#enabled) return undefined;
    return readSnapshot(this.#store, this.#tab.getItem(TAB_KEY) ?? '') ?? readDrafts(this.#store)[0]?.[0];
  }

  /** Later edits go to the draft of `snapshot`, or to a new draft. */
  switchTo(snapshot?: Snapshot): void {
    this.#writer = new DraftWriter(this.#store, snapshot?.draft);
    this.current = snapshot;
    if (snapshot) remember(this.#tab, TAB_KEY, snapshot.id);
  }

  save(project: Project): void {
    if (!this.#enabled) return;
    try {
      this.current = this.#writer.save(project);
      remember(this.#tab, TAB_KEY, this.current.id);
      this.failed = false;
    } catch {
      this.failed = true;
    }
  }

  refresh(): void {
    this.all = readDrafts(this.#store);
  }

  remove(draft: Draft): void {
    removeSnapshots(this.#store, draft);
    this.refresh();
  }
}
