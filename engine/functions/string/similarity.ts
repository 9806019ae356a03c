import { numberType, VARCHAR } from '../../types/sql-type.ts';
import { host, type FunctionTable } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';

function editDistance(first: string, second: string, limit = Infinity): number {
  const [a, b] = [[...first], [...second]];
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  a.forEach((character, line) => {
    const next = [line + 1];
    b.forEach((other, at) =>
      next.push(Math.min(next[at]! + 1, row[at + 1]! + 1, row[at]! + Number(character !== other))),
    );
    row = next;
  });
  return Math.min(row.at(-1)!, Math.max(limit, 0));
}

function jaro(a: readonly string[], b: readonly string[]): number {
  const reach = Math.max((Math.max(a.length, b.length) >> 1) - 1, 0);
  const taken = new Set<number>();
  const common = a.filter((character, index) => {
    for (let at = Math.max(index - reach, 0); at <= index + reach && at < b.length; at++) {
      if (b[at] === character && !taken.has(at)) return taken.add(at);
    }
    return false;
  });
  if (common.length === 0) return 0;
  const misplaced = b.filter((_, at) => taken.has(at)).filter((character, at) => character !== common[at]).length;
  return (common.length / a.length + common.length / b.length + 1 - (misplaced >> 1) / common.length) / 3;
}

const WINKLER = { threshold: 0.7, longestPrefix: 4, weight: 0.1 };

function jaroWinkler(first: string, second: string): number {
  const [a, b] = [[...first.toLowerCase()], [...second.toLowerCase()]];
  const similarity = jaro(a, b);
  let prefix = 0;
  while (prefix < Math.min(WINKLER.longestPrefix, a.length) && a[prefix] === b[prefix]) prefix++;
  const bonus = similarity > WINKLER.threshold ? prefix * WINKLER.weight * (1 - similarity) : 0;
  // A score such as 0.7 must not come out as 69 because of binary rounding.
  return Math.floor((similarity + bonus) * 100 + 1e-9);
}

/** The digit of each letter from A to Z. A vowel (0) separates two consonants of one sound; H and W (-) do not. */
const SOUNDS = '0123012-02245501262301-202';

function soundex(value: string, keepsSecond: boolean): string {
  const [first = '0', ...others] = value;
  const soundOf = (letter: string) => (/[a-z]/i.test(letter) ? SOUNDS[letter.toUpperCase().charCodeAt(0) - 65]! : '0');
  let [digits, last] = ['', keepsSecond ? '0' : soundOf(first)];
  for (const sound of others.map(soundOf).filter((each) => each !== '-')) {
    if (sound !== '0' && sound !== last) digits += sound;
    last = sound;
  }
  return first + digits.padEnd(3, '0').slice(0, 3);
}

export const SIMILARITY: FunctionTable = {
  EDITDISTANCE: host([text, text, optional(integer)], numberType(9), editDistance),
  JAROWINKLER_SIMILARITY: host([text, text], numberType(4), jaroWinkler),
  SOUNDEX: host([text], VARCHAR, (value) => soundex(value, false)),
  SOUNDEX_P123: host([text], VARCHAR, (value) => soundex(value, true)),
};
