import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import type { SparkList } from '../values/value.ts';
import { quoted, type ImportNote, type ImportOptions } from './options.ts';

/** What each format's reader makes of a file, after a first pass over all of it. */
export interface Table {
  readonly columns: readonly Field[];
  readonly rowCount: number;
  /** The options in effect, whether chosen or detected. */
  readonly detected: ImportOptions;
  readonly notes: readonly ImportNote[];
  rows(): Iterable<SparkList>;
}

/** Hears how far the first pass is, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

export const PROGRESS_ROWS = 4096;
const MAX_COLUMNS = 2000;
const MAX_NAME_LENGTH = 240;

export function checkWidth(columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  throw new SparkflakeError('limit', `The file has more than ${MAX_COLUMNS} columns.`, {
    code: 'TOO_MANY_COLUMNS',
    suggestion: 'Check its delimiter, or read it as text.',
  });
}

/** A name for each column that is unlike the others in any case. An empty one becomes `_c3`, as in Spark. */
export function columnNames(written: readonly string[], notes: ImportNote[]): string[] {
  const tidy = written.map((name) => name.normalize('NFC').replace(/\s+/g, ' ').trim().slice(0, MAX_NAME_LENGTH));
  const [given, taken] = [new Set(tidy.map((name) => name.toUpperCase())), new Set<string>()];
  return tidy.map((wanted, index) => {
    const base = wanted || `_c${index}`;
    const isFree = (name: string) => !(name === wanted ? taken : given).has(name.toUpperCase());
    let name = base;
    for (let number = 2; !isFree(name); number++) name = `${base}_${number}`;
    taken.add(name.toUpperCase());
    given.add(name.toUpperCase());
    if (name !== wanted) {
      const problem = wanted ? `repeats the name ${quoted(wanted)}` : 'has no name';
      notes.push({ severity: 'note', message: `Column ${index + 1} ${problem}, and is called ${name}.` });
    }
    return name;
  });
}
