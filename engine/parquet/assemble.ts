// Puts rows together from leaf columns, by the definition and repetition levels of the Dremel encoding.
import type { SchemaTree } from 'hyparquet';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { unsupported } from '../errors.ts';
import type { ColumnCursor } from './column-cursor.ts';
import { leafReading, type LeafReading } from './leaf.ts';
import type { ParquetType, ParquetValue } from './types.ts';

export interface Leaf {
  readonly path: SchemaTree[];
  readonly reading: LeafReading;
}

export interface Assembler {
  readonly type: ParquetType;
  /** Reads one value, given a cursor for each leaf of the file. */
  readonly read: (cursors: readonly ColumnCursor[]) => ParquetValue;
}

const isRepeated = ({ element }: SchemaTree) => element.repetition_type === 'REPEATED';

/** Before lists had three levels, the repeated node was the element itself. These are the format's rules for telling. */
function isLegacyElement(list: SchemaTree, { children, element }: SchemaTree): boolean {
  return (
    children.length !== 1 || isRepeated(children[0]!) || ['array', `${list.element.name}_tuple`].includes(element.name)
  );
}

/** The value of a node that is known to be there. */
function contents(path: SchemaTree[], leaves: Leaf[]): Assembler {
  const node = path.at(-1)!;
  const { element, children } = node;
  if (children.length === 0) {
    const reading = leafReading(element);
    const index = leaves.push({ path, reading }) - 1;
    return { type: reading.type, read: (cursors) => cursors[index]!.take() };
  }
  const annotation = element.logical_type?.type ?? element.converted_type;
  if (annotation === 'VARIANT')
    throw unsupported(`The Parquet VARIANT column ${element.name}`, 'Save it as JSON text.');
  const wrapped = children.length === 1 && isRepeated(children[0]!) ? children[0] : undefined;
  if (wrapped && annotation === 'LIST') {
    const item = isLegacyElement(node, wrapped)
      ? contents
      : (inner: SchemaTree[]) => assembler([...inner, wrapped.children[0]!], leaves);
    return assembler([...path, wrapped], leaves, item);
  }
  if (wrapped?.children.length === 2 && annotation?.startsWith('MAP')) {
    const { type, read } = assembler([...path, wrapped], leaves, struct);
    const [key, value] = type.kind === 'list' && type.element.kind === 'struct' ? type.element.fields : [];
    return { type: { kind: 'map', key: key!.type, value: value!.type }, read };
  }
  return struct(path, leaves);
}

export function struct(path: SchemaTree[], leaves: Leaf[]): Assembler {
  const { children } = path.at(-1)!;
  const parts = children.map((child) => assembler([...path, child], leaves));
  const fields = parts.map(({ type }, index) => ({ name: children[index]!.element.name, type }));
  return { type: { kind: 'struct', fields }, read: (cursors) => parts.map(({ read }) => read(cursors)) };
}

/** A node that may be absent or repeated, around what `build` makes of it. */
function assembler(path: SchemaTree[], leaves: Leaf[], build = contents): Assembler {
  const first = leaves.length;
  const { type, read } = build(path, leaves);
  const end = leaves.length;
  const [definition, repetition] = [getMaxDefinitionLevel(path), getMaxRepetitionLevel(path)];
  /** An absent node has one entry in each leaf below it. */
  function skipsAbsent(cursors: readonly ColumnCursor[]): boolean {
    if (cursors[first]!.definition >= definition) return false;
    for (let leaf = first; leaf < end; leaf++) cursors[leaf]!.take();
    return true;
  }
  if (!isRepeated(path.at(-1)!)) return { type, read: (cursors) => (skipsAbsent(cursors) ? null : read(cursors)) };
  return {
    type: { kind: 'list', element: type },
    read(cursors) {
      const items: ParquetValue[] = [];
      if (skipsAbsent(cursors)) return items;
      do items.push(read(cursors));
      while (cursors[first]!.repetition === repetition);
      return items;
    },
  };
}
