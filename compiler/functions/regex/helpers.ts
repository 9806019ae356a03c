import { helper } from '../helpers.ts';

const why = "Snowflake's regular expressions would not match as Java's do here, so the pattern runs in JavaScript.";

/** The group of a match, as Spark reads it. */
const GROUP_OF = String.raw`
function groupOf(match) {
  if (IDX < 0 || IDX >= match.length) {
    throw new Error('[INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX] Expects a group index between 0 and ' +
      (match.length - 1) + ', but got ' + IDX + '.');
  }
  return match[IDX] || '';
}`;

/** Where the first match starts, in UTF-16 units from 1 as Java counts, or 0. */
export const findMatch = helper({
  name: 'SPARK_REGEXP_INSTR',
  parameters: { STR: 'VARCHAR', PATTERN: 'VARCHAR' },
  returns: 'FLOAT',
  why,
  body: `return STR.search(new RegExp(PATTERN, 'u')) + 1;`,
});

export const extractFirst = helper({
  name: 'SPARK_REGEXP_EXTRACT',
  parameters: { STR: 'VARCHAR', PATTERN: 'VARCHAR', IDX: 'FLOAT' },
  returns: 'VARCHAR',
  why,
  body: `${GROUP_OF}
const match = new RegExp(PATTERN, 'u').exec(STR);
return match ? groupOf(match) : '';`,
});

export const extractAll = helper({
  name: 'SPARK_REGEXP_EXTRACT_ALL',
  parameters: { STR: 'VARCHAR', PATTERN: 'VARCHAR', IDX: 'FLOAT' },
  returns: 'ARRAY',
  why,
  body: `${GROUP_OF}
return Array.from(STR.matchAll(new RegExp(PATTERN, 'gu')), groupOf);`,
});

export const replaceAll = helper({
  name: 'SPARK_REGEXP_REPLACE',
  parameters: { STR: 'VARCHAR', PATTERN: 'VARCHAR', REP: 'VARCHAR', POS: 'FLOAT' },
  returns: 'VARCHAR',
  why,
  body: String.raw`
// In Java's replacements a dollar sign starts a group's number or {name}, and a backslash escapes.
function expand(match) {
  return REP.replace(/\\([^])|\$\{(\w+)\}|\$(\d+)|[\\$]/g, (token, escaped, name, digits) => {
    if (escaped) return escaped;
    if (name && match.groups && name in match.groups) return match.groups[name] || '';
    if (!digits || Number(digits[0]) >= match.length) {
      throw new Error('[INVALID_REGEXP_REPLACE] The replacement refers to no group at ' + token + '.');
    }
    let length = digits.length;
    while (Number(digits.slice(0, length)) >= match.length) length--;
    return (match[Number(digits.slice(0, length))] || '') + digits.slice(length);
  });
}
if (POS > 1 && POS > STR.length) return STR;
const rest = STR.slice(POS - 1);
let result = STR.slice(0, POS - 1);
let done = 0;
for (const match of rest.matchAll(new RegExp(PATTERN, 'gu'))) {
  result += rest.slice(done, match.index) + expand(match);
  done = match.index + match[0].length;
}
return result + rest.slice(done);`,
});

export const splitAround = helper({
  name: 'SPARK_SPLIT',
  parameters: { STR: 'VARCHAR', PATTERN: 'VARCHAR', MOST: 'FLOAT' },
  returns: 'ARRAY',
  why,
  body: String.raw`
if (PATTERN === '' && STR !== '') return Array.from(STR).slice(0, MOST > 0 ? MOST : undefined);
const parts = [];
let done = 0;
for (const match of STR.matchAll(new RegExp(PATTERN, 'gu'))) {
  if (parts.length === MOST - 1) break;
  if (match.index === 0 && match[0] === '') continue;
  parts.push(STR.slice(done, match.index));
  done = match.index + match[0].length;
}
return [...parts, STR.slice(done)];`,
});

/** For a pattern that is only known when the query runs. It takes the everyday syntax, and fails on the rest. */
export const translatePattern = helper({
  name: 'SPARK_JAVA_PATTERN',
  parameters: { PATTERN: 'VARCHAR' },
  returns: 'VARCHAR',
  why: "The pattern is not a constant, so it is translated from Java's dialect as the query runs.",
  body: String.raw`
function refuse(part) {
  throw new Error('[UNSUPPORTED_FEATURE] A pattern that is not a constant cannot use ' + part + ': ' + PATTERN);
}
const [prefix, flags = ''] = /^\(\?([is]+)\)|^/.exec(PATTERN);
const literal = (character) => '\\u{' + character.codePointAt(0).toString(16) + '}';
const otherCase = (text) => text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 32));
const BREAKS = '\\n\\r\\x85\\u2028\\u2029';
const WORD = '[\\p{L}\\p{Nd}\\p{Mn}_]';
const EDGE = '(?<=' + WORD + ')(?!' + WORD + ')|(?<!' + WORD + ')(?=' + WORD + ')';
const OUTSIDE = {
  '.': flags.includes('s') ? '[^]' : '[^' + BREAKS + ']',
  '$': '(?=(?:\\r\\n|[' + BREAKS + '])?$)(?!(?<=\\r)\\n)',
  '\\A': '^', '\\z': '(?![^])', '\\b': '(?:' + EDGE + ')', '\\B': '(?!' + EDGE + ')', ']': '\\]', '}': '\\}',
};
function item(token, inClass) {
  const spaces = { '\\s': ' \\t-\\r', '\\S': '\\0-\\x08\\x0e-\\x1f!-\\u{10ffff}' }[token];
  if (spaces) return inClass ? spaces : '[' + spaces + ']';
  if (/^\\[^a-z\d]/iu.test(token)) return literal(token.slice(1));
  if (/^\\[dDwWtnrf]/.test(token)) return token;
  if (/^\\([xu].|[pP]\{[CLMNPSZ][a-z]?\})/.test(token) && !flags.includes('i')) return token;
  if (token[0] === '\\' && token.length > 1) refuse(token);
  if (!flags.includes('i') || !/^[a-z](-[a-z])?$/i.test(token)) return token;
  return inClass ? token + otherCase(token) : '[' + token + otherCase(token) + ']';
}
const ESCAPE = /\\(?:[pP]\{\w+\}|x\w\w|u\w{4}|[^])/.source;
const TOKEN = new RegExp(ESCAPE + /|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?(?:<?[=!]|<\w+>|[^])|(?:[*+?]|\{[\d,]+\})\+?|[^]/.source, 'gu');
const source = PATTERN.slice(prefix.length).replace(TOKEN, (token) => {
  if (OUTSIDE[token]) return OUTSIDE[token];
  if (/^(\(\?[^:=!<]|[*+?{].*\+)/.test(token)) refuse(token);
  if (!/^\[[^]/.test(token)) return item(token, false);
  const items = token.slice(1, -1).replace(new RegExp(ESCAPE + '|[a-z]-[a-z]|[A-Z]-[A-Z]|&&|[^]', 'gu'), (part) =>
    part === '[' || part === '&&' ? refuse(part + ' in a class') : part === ']' ? '\\]' : item(part, true));
  return '[' + items.replace(/(\\[dDwW])-/g, (_, shorthand) => shorthand + '\\-') + ']';
});
try {
  new RegExp(source, 'u');
} catch (error) {
  throw new Error('[INVALID_PARAMETER_VALUE.PATTERN] The regular expression is invalid: ' + PATTERN);
}
return source;`,
});
