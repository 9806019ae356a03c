import type { Column } from './typed-relation.ts';

/** Below this many columns, looking at each is quicker. */
const WORTH_INDEXING = 400;

/** Lists that grew from one another share an index, so an entry counts only if the list has that column in that place. */
type Index = Map<string, { readonly column: Column; readonly position: number }[]>;

const indexes = new WeakMap<readonly Column[], Index>();

function add(index: Index, column: Column, position: number): void {
  const key = column.name.toLowerCase();
  const entries = index.get(key);
  if (entries) entries.push({ column, position });
  else index.set(key, [{ column, position }]);
}

/** The columns that may have this name, in any case. */
export function candidatesFor(name: string, columns: readonly Column[]): readonly Column[] {
  if (columns.length < WORTH_INDEXING) return columns;
  let index = indexes.get(columns);
  if (!index) {
    indexes.set(columns, (index = new Map()));
    for (const [position, column] of columns.entries()) add(index, column, position);
  }
  const entries = index.get(name.toLowerCase()) ?? [];
  return entries.filter(({ column, position }) => columns[position] === column).map(({ column }) => column);
}

/** A longer list, without indexing the earlier columns again. */
export function withMoreColumns(columns: readonly Column[], more: readonly Column[]): readonly Column[] {
  const all = [...columns, ...more];
  const index = indexes.get(columns);
  if (index) {
    more.forEach((column, offset) => add(index, column, columns.length + offset));
    indexes.set(all, index);
  }
  return all;
}
