import { KEYWORDS } from '../editor/languages.ts';
import { columnEntries, columnsInPlay, namedQueries, tableEntries, type Entry, type Knowledge } from './knowledge.ts';

const KEYWORD_ENTRIES = KEYWORDS.split(' ').map((word): Entry => ({ name: word.toUpperCase(), kind: 'keyword' }));
const BEFORE_TABLE = /\b(FROM|JOIN|INTO|UPDATE|TABLE|VIEW|DESCRIBE)\s+$/i;

const named = (entries: readonly Entry[], name: string) =>
  entries.find((entry) => entry.name.toLowerCase() === name.toLowerCase());

/** The table that has this alias nearest to `offset`. */
function aliased(relations: readonly Entry[], text: string, alias: string, offset: number): Entry | undefined {
  const uses = [...text.matchAll(new RegExp(`\\b(\\w+)\\s+(?:AS\\s+)?${alias}\\b(?!\\.)`, 'gi'))];
  uses.sort((a, b) => Math.abs(a.index - offset) - Math.abs(b.index - offset));
  return uses.map((use) => named(relations, use[1]!)).find(Boolean);
}

/** What a name that starts at `offset` of some SQL may be. */
export function sqlEntries(text: string, offset: number, knowledge: Knowledge, functions: readonly Entry[]): Entry[] {
  const before = text.slice(Math.max(0, offset - 200), offset);
  const relations = [...namedQueries(knowledge), ...tableEntries(knowledge)];
  const columns = columnsInPlay(knowledge, text);
  const qualifier = /(\w+)\.$/.exec(before)?.[1];
  if (qualifier) {
    const holder = aliased(relations, text, qualifier, offset) ?? named([...relations, ...columns], qualifier);
    return holder ? columnEntries(holder.columns ?? []) : /^\d/.test(qualifier) ? [] : columns;
  }
  if (BEFORE_TABLE.test(before)) return relations;
  if (/\bAS\s+$/i.test(before)) return [];
  return [...columns, ...functions, ...KEYWORD_ENTRIES];
}
