// Plain alternatives, for the paths that every node takes.

/** `{ ...node, ...changes }`. V8 gives each spread copy that gains a property a shape of its own, which is far slower. */
export const changed = <T extends object, C extends Partial<T>>(node: T, changes: C): T & C =>
  Object.assign({}, node, changes);

const memos: Map<unknown, unknown>[] = [];

/** Remembers facts about nodes until `forgetMemos`. A WeakMap would do, but the collector pays dearly for a large one. */
export function memo<K, V>(): Map<K, V> {
  const map = new Map<K, V>();
  memos.push(map);
  return map;
}

export function forgetMemos(): void {
  for (const map of memos) if (map.size) map.clear();
}
