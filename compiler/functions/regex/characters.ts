/** A set of code points, as sorted ranges that neither overlap nor touch. Both ends are included. */
export type Characters = readonly (readonly [first: number, last: number])[];

const LAST_CODE_POINT = 0x10ffff;

export function union(...sets: readonly Characters[]): Characters {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: Characters): Characters {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  return starts
    .map((start, index) => [start, (set[index]?.[0] ?? LAST_CODE_POINT + 1) - 1] as const)
    .filter(([first, last]) => first <= last);
}

export const intersection = (a: Characters, b: Characters): Characters =>
  complement(union(complement(a), complement(b)));
export const overlap = (a: Characters, b: Characters): boolean => intersection(a, b).length > 0;
export const includes = (whole: Characters, part: Characters): boolean => !overlap(complement(whole), part);
export const sameCharacters = (a: Characters, b: Characters): boolean => String(a) === String(b);

export const codeOf = (character: string): number => character.codePointAt(0)!;

export function charactersOf(text: string): Characters {
  return union([...text].map((character) => [codeOf(character), codeOf(character)]));
}

/** From the ends of each range in turn: `rangesOf('az09')`. */
export function rangesOf(ends: string): Characters {
  const codes = [...ends].map(codeOf);
  return union(codes.flatMap((code, index) => (index % 2 ? [] : [[code, codes[index + 1]!] as const])));
}

export function onlyCharacter(set: Characters): string | undefined {
  return set.length === 1 && set[0]![0] === set[0]![1] ? String.fromCodePoint(set[0]![0]) : undefined;
}

export const EVERYTHING: Characters = [[0, LAST_CODE_POINT]];
export const DIGITS = rangesOf('09');
export const WORD = rangesOf('09AZ__az');
export const SPACES = rangesOf('\t\r  ');
/** What ends a line for Java's `.` and `$`. */
export const LINE_ENDS = charactersOf('\n\r\u0085\u2028\u2029');

/** Past this, no script has upper and lower case. */
const LAST_CASED = 0x1e943;

/** Adds the other case of each letter: of ASCII letters only, unless `unicode`. */
export function eitherCase(set: Characters, unicode: boolean): Characters {
  let others = '';
  for (const [first, last] of intersection(set, [[0x41, unicode ? LAST_CASED : 0x7a]])) {
    for (let code = first; code <= last; code++) {
      const character = String.fromCodePoint(code);
      for (const other of [character.toUpperCase(), character.toLowerCase(), character.toUpperCase().toLowerCase()]) {
        if (other !== character && other.length === character.length) others += other;
      }
    }
  }
  return union(set, charactersOf(others));
}
