// What holds for a program's text in every language: its size, its encoding, and characters that get in by pasting.

import { SparkflakeError } from './errors.ts';

export const MAX_SOURCE_LENGTH = 4_000_000;

export function checkSourceLength(source: string): void {
  if (source.length <= MAX_SOURCE_LENGTH) return;
  const message = `The program is longer than ${MAX_SOURCE_LENGTH.toLocaleString('en')} characters.`;
  throw new SparkflakeError('limit', message, {
    code: 'SOURCE_TOO_LONG',
    span: { start: 0, end: 0 },
    suggestion: 'Move its data into a file, and read that.',
  });
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of the first character, which in code is ASCII. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

const STRAY_CHARACTERS: readonly (readonly [RegExp, string, string])[] = [
  [/^[‘’‚′]$/, 'a curly quote', "'"],
  [/^[“”„″]$/, 'a curly quote', '"'],
  [/^[\u00a0\u202f\u2007]$/, 'a non-breaking space', ' '],
  [/^[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]$/, 'an invisible character', ''],
  [/^[^\S\t-\r ]$/, 'a special space', ' '],
  [/^[–—−]$/, 'a typographic dash', '-'],
  [/^\0$/, 'a zero byte', ''],
];

export interface Stray {
  /** `a curly quote (U+2018)` */
  readonly name: string;
  readonly suggestion: string;
  readonly replacement: string;
}

/** Names a character that looks like plain punctuation or like nothing, and is not. */
export function strayCharacter(character: string): Stray | undefined {
  const found = STRAY_CHARACTERS.find(([pattern]) => pattern.test(character));
  if (!found) return undefined;
  const [, name, replacement] = found;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const fix = replacement === '' ? 'Delete it.' : `Type ${replacement.trim() || 'a plain space'} in its place.`;
  return { name: `${name} (U+${code})`, suggestion: fix, replacement };
}
