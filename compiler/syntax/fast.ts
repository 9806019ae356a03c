// Plain alternatives, for the paths that every node takes.

/** `{ ...node, ...changes }`. V8 gives each spread copy that gains a property a shape of its own, which is far slower. */
export const changed = <T extends object, C extends Partial<T>>(node: T, changes: C): T & C =>
  Object.assign({}, node, changes);

export type Writable<T> = { -readonly [Name in keyof T]: T[Name] };

const memos: { entries: Map<unknown, unknown> }[] = [];
let memoUsers = 0;

/** Remembers facts about nodes during `withMemos`. A WeakMap would do, but the collector pays dearly for one. */
export class Memo<K, V> {
  entries = new Map<K, V>();

  constructor() {
    memos.push(this);
  }
}

export function withMemos<T>(action: () => T): T {
  memoUsers++;
  try {
    return action();
  } finally {
    // Not `clear`: V8 links a map's old table to its new one, so each statement's nodes would keep the next's alive.
    if (!--memoUsers) for (const memo of memos) if (memo.entries.size) memo.entries = new Map();
  }
}
