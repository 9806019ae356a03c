// A draft is a series of snapshots, each under a key of its own. A tab rewrites only a snapshot that it made itself,
// so two tabs on one draft add to its history and never overwrite each other.
import { isKeyOf, LANGUAGES, PROFILES, type Project, type ProjectFile } from '../project.ts';
import type { Store } from '../storage.ts';

const PREFIX = 'sparkflake.v1.snapshot.';
const SNAPSHOTS_PER_DRAFT = 30;

export interface Snapshot {
  readonly id: string;
  readonly draft: string;
  readonly savedAt: number;
  readonly project: Project;
}

/** Newest first, and never empty. */
export type Draft = readonly [Snapshot, ...Snapshot[]];

export function readSnapshot(store: Store, id: string): Snapshot | undefined {
  try {
    const { draft, savedAt, language, profile, source, files } = JSON.parse(store.getItem(PREFIX + id) ?? '');
    if (typeof draft !== 'string' || typeof savedAt !== 'number' || typeof source !== 'string') return undefined;
    if (!isKeyOf(LANGUAGES, language) || !isKeyOf(PROFILES, profile)) return undefined;
    if (!files.every(({ id, name }: ProjectFile) => typeof id === 'string' && typeof name === 'string'))
      return undefined;
    return { id, draft, savedAt, project: { language, profile, source, files } };
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function readDrafts(store: Store): Draft[] {
  const snapshots = Array.from({ length: store.length }, (_, index) => store.key(index))
    .flatMap((key) => (key?.startsWith(PREFIX) && readSnapshot(store, key.slice(PREFIX.length))) || [])
    .sort((a, b) => b.savedAt - a.savedAt);
  const drafts = new Map<string, Draft>();
  for (const snapshot of snapshots) {
    const newer = drafts.get(snapshot.draft);
    drafts.set(snapshot.draft, newer ? [...newer, snapshot] : [snapshot]);
  }
  return [...drafts.values()];
}

/** Makes room by dropping old history, never the latest state of a draft. Throws when that is not enough. */
export function writeSnapshot(store: Store, { id, draft, savedAt, project }: Snapshot): void {
  // The contents are in a store of their own.
  const files = project.files.map(({ content, ...file }) => file);
  const text = JSON.stringify({ ...project, files, draft, savedAt });
  let spare: Snapshot[] | undefined;
  for (;;) {
    try {
      return store.setItem(PREFIX + id, text);
    } catch (error) {
      spare ??= readDrafts(store)
        .flatMap((each) => each.slice(1))
        .sort((a, b) => b.savedAt - a.savedAt);
      // History is not given up for something that would not fit in its place either.
      const room = spare.reduce((sum, each) => sum + (store.getItem(PREFIX + each.id)?.length ?? 0), 0);
      if (!spare.length || room + (store.getItem(PREFIX + id)?.length ?? 0) < text.length) throw error;
      removeSnapshots(store, spare.splice(-1));
    }
  }
}

export function trimHistory(store: Store, draft: string): void {
  const history = readDrafts(store).find(([latest]) => latest.draft === draft) ?? [];
  removeSnapshots(store, history.slice(SNAPSHOTS_PER_DRAFT));
}

export function removeSnapshots(store: Store, snapshots: readonly Snapshot[]): void {
  for (const { id } of snapshots) store.removeItem(PREFIX + id);
}
