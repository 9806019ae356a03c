import {
  charactersOf,
  complement,
  DIGITS,
  EVERYTHING,
  includes,
  intersection,
  onlyCharacter,
  sameCharacters,
  SPACES,
  WORD,
  type Characters,
} from './characters.ts';
import { somePart, type Pattern, type Repeat } from './pattern.ts';

// Writes a pattern in Snowflake's dialect: POSIX extended, with `\d` and `\w` outside brackets.

/** POSIX guarantees counts up to this. */
const MAX_COUNT = 255;
const SURROGATES: Characters = [[0xd800, 0xdfff]];

/** Not `\s`: dialects differ on whether it takes a vertical tab. */
const SPACE_CLASS = '[:space:]';
const SHORTHANDS: readonly (readonly [Characters, string])[] = [
  [DIGITS, '\\d'],
  [complement(DIGITS), '\\D'],
  [WORD, '\\w'],
  [complement(WORD), '\\W'],
  [complement(charactersOf('\n')), '.'],
  [EVERYTHING, '(.|\n)'],
];

const without = (set: Characters, part: Characters): Characters => intersection(set, complement(part));

/** Escapes mean nothing between POSIX brackets, so each special character goes where it is harmless. */
function bracketItems(set: Characters): string {
  const hasSpaces = includes(set, SPACES);
  const rest = hasSpaces ? without(set, SPACES) : set;
  const isSpecial = (code: number): boolean => '[\\]^-'.includes(String.fromCodePoint(code));
  let loose = '';
  const ranges = rest.map(([first, last]) => {
    while (first <= last && isSpecial(first)) loose += String.fromCodePoint(first++);
    while (first <= last && isSpecial(last)) loose += String.fromCodePoint(last--);
    if (first > last) return '';
    const [from, to] = [String.fromCodePoint(first), String.fromCodePoint(last)];
    return first === last ? from : last === first + 1 ? from + to : `${from}-${to}`;
  });
  const ifLoose = (character: string, spelled = character): string => (loose.includes(character) ? spelled : '');
  const start = ifLoose(']') + ranges.join('') + (hasSpaces ? SPACE_CLASS : '') + ifLoose('\\', '\\\\') + ifLoose('[');
  return start ? start + ifLoose('^') + ifLoose('-') : ifLoose('-') + ifLoose('^');
}

export function posixSet(set: Characters): string {
  const character = onlyCharacter(set);
  if (character) return character.replace(/[\\^$.|?*+()[\]{}]/, '\\$&');
  const shorthand = SHORTHANDS.find(([meaning]) => sameCharacters(meaning, set));
  if (shorthand) return shorthand[1];
  return includes(set, [[0x10ffff, 0x10ffff]]) ? `[^${bracketItems(complement(set))}]` : `[${bracketItems(set)}]`;
}

export function quantifierOf({ min, max }: Repeat): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  return min === max ? `{${min}}` : min === 0 && max === 1 ? '?' : `{${min},${max}}`;
}

function isForeign(part: Pattern): boolean {
  if (part.kind === 'repeat') return part.max === 0 || (part.max === Infinity ? part.min : part.max) > MAX_COUNT;
  if (part.kind === 'set')
    return !part.set.length || part.set.flat().some((code) => includes(SURROGATES, [[code, code]]));
  return !['start', 'end', 'sequence', 'choice', 'group'].includes(part.kind);
}

export interface PosixRegex {
  readonly source: string;
  /** Snowflake's number for each of Java's groups. They differ because every POSIX bracket captures. */
  readonly groups: ReadonlyMap<number, number>;
}

/** Undefined when the pattern needs something that the dialect lacks. Lazy repeats come out greedy. */
export function toPosix(pattern: Pattern): PosixRegex | undefined {
  if (somePart(pattern, isForeign)) return undefined;
  const groups = new Map([[0, 0]]);
  let count = 0;

  function bracketed(part: Pattern): string {
    count++;
    return `(${write(part)})`;
  }

  function write(part: Pattern): string {
    switch (part.kind) {
      case 'set':
        if (sameCharacters(part.set, EVERYTHING)) count++;
        return posixSet(part.set);
      case 'sequence':
        return part.parts.map((item) => (item.kind === 'choice' ? bracketed(item) : write(item))).join('');
      case 'choice':
        return part.parts.map((branch) => write(branch) || bracketed(branch)).join('|');
      case 'group':
        groups.set(part.index, count + 1);
        return bracketed(part.body);
      case 'repeat':
        return (['set', 'group'].includes(part.body.kind) ? write : bracketed)(part.body) + quantifierOf(part);
      default:
        return part.kind === 'start' ? '^' : '$';
    }
  }

  return { source: write(pattern), groups };
}
