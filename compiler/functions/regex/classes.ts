import { charactersOf, DIGITS, EVERYTHING, rangesOf, SPACES, union, WORD } from './characters.ts';
import { anyOf, noneOf, oneOf, type Pattern } from './pattern.ts';

const property = (name: string): Pattern => ({ kind: 'property', source: `\\p{${name}}` });
const properties = (names: string): Pattern => anyOf(names.split(' ').map(property));
const ranges = (ends: string): Pattern => oneOf(rangesOf(ends));

export const VERTICAL_SPACE = ranges('\n\r\u0085\u0085\u2028\u2029');
const HORIZONTAL_SPACE = oneOf(
  union(charactersOf(' \t\u00a0\u1680\u180e\u202f\u205f\u3000'), rangesOf('\u2000\u200a')),
);

/** Each with its meaning by default, and under the flag U. */
const SHORTHANDS = new Map<string, readonly Pattern[]>([
  ['d', [oneOf(DIGITS), property('Nd')]],
  ['s', [oneOf(SPACES), property('White_Space')]],
  ['w', [oneOf(WORD), properties('Alphabetic M Nd Pc Join_Control')]],
  ['h', [HORIZONTAL_SPACE]],
  ['v', [VERTICAL_SPACE]],
]);

/** `\d`, `\S` and their like. */
export function shorthand(letter: string, unicode: boolean): Pattern | undefined {
  const meanings = SHORTHANDS.get(letter.toLowerCase());
  const meaning = meanings?.at(unicode ? -1 : 0);
  return meaning && (letter === letter.toLowerCase() ? meaning : noneOf(meaning));
}

const POSIX_CLASSES = new Map(
  Object.entries({
    Lower: 'az',
    Upper: 'AZ',
    ASCII: '\0\x7f',
    Alpha: 'AZaz',
    Digit: '09',
    Alnum: '09AZaz',
    Punct: '!/:@[`{~',
    Graph: '!~',
    Print: ' ~',
    Blank: '\t\t  ',
    Cntrl: '\0\x1f\x7f\x7f',
    XDigit: '09AFaf',
    Space: '\t\r  ',
    L1: '\0\xff',
  }),
);

/** What follows `Is` or `java`, in lower case and without underscores. */
const UNICODE_CLASSES = new Map(
  Object.entries({
    alphabetic: 'Alphabetic',
    alpha: 'Alphabetic',
    alnum: 'Alphabetic Nd',
    letter: 'L',
    letterordigit: 'L Nd',
    digit: 'Nd',
    lowercase: 'Lowercase',
    lower: 'Lowercase',
    uppercase: 'Uppercase',
    upper: 'Uppercase',
    titlecase: 'Lt',
    ideographic: 'Ideographic',
    punctuation: 'P',
    punct: 'P',
    control: 'Cc',
    whitespace: 'White_Space',
    space: 'White_Space',
  }),
);

const CASED = /^(Is|java|gc=)?(L[ult]|(lower|upper|title)(case)?)$/i;

function knownProperty(name: string): Pattern | undefined {
  try {
    new RegExp(`\\p{${name}}`, 'u');
    return property(name);
  } catch {
    return undefined;
  }
}

const titleCase = (name: string): string => name.toLowerCase().replace(/(?<=^|_)./g, (first) => first.toUpperCase());

/** `\p{name}`, or undefined for a class that we do not know. */
export function namedClass(name: string, flags: string): Pattern | undefined {
  const posix = POSIX_CLASSES.get(name);
  const ignoresCase = flags.includes('i') && CASED.test(name);
  if (name === 'all') return oneOf(EVERYTHING);
  if (posix && !flags.includes('U')) return ranges(ignoresCase ? 'AZaz' : posix);
  if (ignoresCase) return properties(/L[ult]$/.test(name) ? 'Lu Ll Lt' : 'Lowercase Uppercase Lt');
  if (name === 'javaWhitespace')
    return ranges('\t\r\x1c \u1680\u1680\u2000\u2006\u2008\u200a\u2028\u2029\u205f\u205f\u3000\u3000');
  const category = /^(?:Is|gc=|general_category=)?([CLMNPSZ][a-z]?)$/.exec(name)?.[1];
  if (category) return knownProperty(category);
  const [, prefix, rest = name] = /^(Is|java|sc=|script=)(.+)/.exec(name) ?? [];
  const known = prefix || posix ? UNICODE_CLASSES.get(rest.toLowerCase().replaceAll('_', '')) : undefined;
  return known ? properties(known) : prefix ? knownProperty(`Script=${titleCase(rest)}`) : undefined;
}
