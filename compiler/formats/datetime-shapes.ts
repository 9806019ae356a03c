import { unsupported } from '../syntax/errors.ts';
import { parseDate, parseTimestampParts } from '../types/datetime-text.ts';
import { literally } from './csv-dialect.ts';
import type { Options } from './options.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const LIMITS: Readonly<Record<string, readonly [number, number]>> = {
  H: [0, 23],
  k: [1, 24],
  h: [1, 12],
  K: [0, 11],
  m: [0, 59],
  s: [0, 59],
  M: [1, 12],
  d: [1, 31],
};

function fieldShape(letters: string): string {
  const [letter, { length }] = [letters[0]!, letters];
  const names = (all: string[]) => all.map((name) => (length > 3 ? name : name.slice(0, 3))).join('|');
  if (letter === 'M' && length > 2) return names(MONTHS);
  if (letter in LIMITS) return length === 1 ? '\\d\\d?' : '\\d\\d';
  if (letter === 'y') return length === 1 ? '\\d+' : `\\d{${length}}`;
  if (letter === 'S') return `\\d{1,${length}}`;
  if (letter === 'E') return names(DAYS);
  if (letter === 'a') return '[AP]M';
  if ('XxZ'.includes(letter)) return 'Z|[+-]\\d\\d(?::?\\d\\d)?';
  if ('zV'.includes(letter)) return '[A-Za-z][\\w/+:-]*';
  throw unsupported(`Inferring a schema with ${letters} in a date pattern`, 'Give the schema yourself.');
}

/** Whether text follows a Java date pattern and names a real moment. This only picks a type: SQL reads the values. */
function follows(pattern: string): (text: string) => boolean {
  const fields: string[] = [];
  const source = pattern.replace(/'([^']*)'|([A-Za-z])\2*|[^]/g, (part, quoted?: string, letter?: string) => {
    if (letter) return fields.push(letter) ? `(${fieldShape(part)})` : '';
    return part === '[' ? '(?:' : part === ']' ? ')?' : literally(quoted === '' ? "'" : (quoted ?? part));
  });
  const shape = new RegExp(`^${source}$`, 'i');
  return (text) => {
    const match = shape.exec(text);
    if (!match) return false;
    const valueOf = (letter: string, otherwise: number): number => {
      const part = match[fields.indexOf(letter) + 1];
      if (!fields.includes(letter) || part === undefined) return otherwise;
      return /\d/.test(part)
        ? Number(part)
        : MONTHS.findIndex((name) => name.toLowerCase().startsWith(part.toLowerCase())) + 1;
    };
    const isInRange = Object.entries(LIMITS).every(
      ([letter, [low, high]]) => valueOf(letter, low) >= low && valueOf(letter, low) <= high,
    );
    return isInRange && !!parseDate(`${2000 + (valueOf('y', 0) % 400)}-${valueOf('M', 1)}-${valueOf('d', 1)}`);
  };
}

export const looksLikeDate = (options: Options) => follows(options.text('dateFormat') ?? 'yyyy-MM-dd');

export function looksLikeTimestamp(options: Options): (text: string) => boolean {
  const pattern = options.text('timestampFormat');
  return pattern === undefined ? (text) => !!parseTimestampParts(text) : follows(pattern);
}
