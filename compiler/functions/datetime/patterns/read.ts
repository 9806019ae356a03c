// Reads a Java date pattern, and rejects what Spark rejects.

import type { Settings } from '../../../session/conf.ts';
import { SparkflakeError, unsupported } from '../../../syntax/errors.ts';

/** A run of one letter such as `yyyy`, text that stands for itself, or a bracket round an optional part. */
export type PatternItem = { readonly kind: 'field' | 'text' | 'bracket'; readonly text: string };

export const ITEM = /'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/g;
export const KNOWN_FIELD = /^(y{1,6}|[GMLQqEz]{1,4}|D{1,3}|[dhHkKms]{1,2}|[Fa]|S{1,9}|VV|O|OOOO|[XxZ]{1,5})$/;
export const ONLY_FOR_FORMATTING = /^[EFQq]/;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** The letters of SimpleDateFormat, which Spark used before version 3. */
const LEGACY_FIELD = /^([GyYMLwWDdFEuaHkKhmsSzZ]+|X{1,3})$/;
const SAME_IN_LEGACY = /^(yy|yyyy|M{1,4}|E{1,4}|[dhHms]{1,2}|a|SSS)$/;

const ADVICE: Readonly<Record<string, string>> = {
  Y: 'Write the year as yyyy: Y is the year of the week.',
  w: 'Use weekofyear for the week.',
  u: 'Write the year as yyyy, or use dayofweek for the day.',
  T: "Put a letter that stands for itself in single quotes, as in yyyy-MM-dd'T'HH:mm.",
  E: 'A weekday cannot be parsed: cut it off the text first.',
};

function invalid(pattern: string, part: string, items: readonly PatternItem[]): SparkflakeError {
  const wasValid = items.every(({ kind, text }) => kind !== 'field' || LEGACY_FIELD.test(text)) && /\w/.test(part);
  return new SparkflakeError('runtime', `Cannot use ${part} in the datetime pattern '${pattern}'.`, {
    code: wasValid ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION' : 'INVALID_DATETIME_PATTERN',
    suggestion: ADVICE[part[0]!] ?? 'Spark takes Java patterns, such as yyyy-MM-dd HH:mm:ss.SSS.',
  });
}

/** Refuses the rules of Spark 2, unless they are sure to give the same answer. */
export function checkPolicy({ conf }: Settings, isUnaffected = false): void {
  if (isUnaffected || conf.get('spark.sql.legacy.timeParserPolicy')?.toUpperCase() !== 'LEGACY') return;
  throw unsupported(
    'This date pattern under spark.sql.legacy.timeParserPolicy=LEGACY',
    'Unset it. For one or two digits write one letter, as in M/d/yyyy, and put optional parts in [brackets].',
  );
}

export function readPattern(pattern: string, use: 'format' | 'parse', settings: Settings): PatternItem[] {
  const matches = [...pattern.matchAll(ITEM)];
  const items = matches.map(([whole, quoted, letter]): PatternItem => {
    if (quoted !== undefined) return { kind: 'text', text: quoted.replaceAll("''", "'") || "'" };
    return { kind: letter ? 'field' : /[[\]]/.test(whole) ? 'bracket' : 'text', text: whole };
  });
  const isPlain = ({ kind, text }: PatternItem): boolean => kind === 'text' || SAME_IN_LEGACY.test(text);
  checkPolicy(settings, use === 'format' && items.every(isPlain));
  let depth = 0;
  for (const [whole, , letter] of matches) {
    depth += whole === '[' ? 1 : whole === ']' ? -1 : 0;
    const isBadField = letter && (!KNOWN_FIELD.test(whole) || (use === 'parse' && ONLY_FOR_FORMATTING.test(whole)));
    if (isBadField || depth < 0 || /^['#{}]$/.test(whole)) throw invalid(pattern, whole, items);
  }
  return items;
}

/** Text as it stands for itself in a Snowflake format model. It must hold no double quote. */
export const inModel = (text: string): string => text.replace(/[^-/:.,\s](.*[^-/:.,\s])?/s, '"$&"');

/** Joins neighbouring pieces of text. */
export function joinText(items: readonly PatternItem[]): PatternItem[] {
  return items.reduce<PatternItem[]>((joined, item) => {
    const last = joined.at(-1);
    if (item.kind === 'text' && last?.kind === 'text')
      joined[joined.length - 1] = { ...item, text: last.text + item.text };
    else joined.push(item);
    return joined;
  }, []);
}
