// Java's date patterns in JavaScript, for a pattern that is computed or that no format model can match.

import { SHORT_ZONES } from '../../../types/datetime-text.ts';
import { helper } from '../../helpers.ts';
import { DAY_NAMES, ITEM, KNOWN_FIELD, MONTH_NAMES, ONLY_FOR_FORMATTING } from './read.ts';

const READ_PATTERN = String.raw`
const MONTHS = '${MONTH_NAMES.join(' ')}'.split(' ');
const pad = (number, width) => String(number).padStart(width, '0');
function readPattern(parsing) {
  let depth = 0;
  return Array.from(PATTERN.matchAll(${ITEM}), ([whole, quoted, letter]) => {
    depth += whole === '[' ? 1 : whole === ']' ? -1 : 0;
    const known = ${KNOWN_FIELD}.test(whole);
    if (depth < 0 || /^['#{}]$/.test(whole) || (letter && (!known || (parsing && ${ONLY_FOR_FORMATTING}.test(whole)))))
      throw new Error('[INVALID_DATETIME_PATTERN] Cannot use ' + whole + ' in the datetime pattern ' + PATTERN);
    if (letter) return { letter, width: whole.length };
    if (quoted !== undefined) return { text: quoted.replace(/''/g, "'") || "'" };
    return /[[\]]/.test(whole) ? { bracket: whole } : { text: whole };
  });
}`;

/** Takes the wall clock as `2024-01-31 12:00:00.000000`, and the zone's offset in seconds. */
export const formatWithHelper = helper({
  name: 'SPARK_DATE_FORMAT',
  parameters: { CLOCK: 'VARCHAR', AHEAD: 'FLOAT', ZONE: 'VARCHAR', PATTERN: 'VARCHAR' },
  returns: 'VARCHAR',
  why: "The pattern is Java's, and is not known until the query runs.",
  body: String.raw`${READ_PATTERN}
const DAYS = '${DAY_NAMES.join(' ')}'.split(' ');
const [y, M, d, H, m, s, micros] = CLOCK.split(/\D/).map(Number);
const daysTo = (month, day) => new Date(0).setUTCFullYear(y, month - 1, day) / 864e5;
const name = (full, width) => (width === 4 ? full : full.slice(0, 3));
const quarter = Math.ceil(M / 3);
function offset(width, zero) {
  const [hours, minutes, seconds] = new Date(Math.abs(AHEAD) * 1000).toISOString().slice(11, 19).split(':');
  const parts = [hours, (width > 1 || +minutes) && minutes, width > 3 && +seconds && seconds].filter(Boolean);
  return (!AHEAD && zero) || (AHEAD < 0 ? '-' : '+') + parts.join(width === 3 || width === 5 ? ':' : '');
}
const gmt = () => 'GMT' + (AHEAD ? offset(5) : '');
function field(letter, width) {
  const numbers = { y, M, L: M, d, H, m, s, Q: quarter, q: quarter, h: H % 12 || 12, K: H % 12, k: H || 24,
    D: daysTo(M, d) - daysTo(1, 0), F: ((d - 1) % 7) + 1 };
  if (/[ML]/.test(letter) && width > 2) return name(MONTHS[M - 1], width);
  if (/[Qq]/.test(letter) && width > 2) return width === 3 ? 'Q' + quarter : ['1st', '2nd', '3rd', '4th'][quarter - 1] + ' quarter';
  if (letter in numbers) return pad(letter === 'y' && width === 2 ? y % 100 : numbers[letter], width);
  switch (letter) {
    case 'G': return width === 4 ? 'Anno Domini' : 'AD';
    case 'E': return name(DAYS[(((daysTo(M, d) + 3) % 7) + 7) % 7], width);
    case 'a': return H < 12 ? 'AM' : 'PM';
    case 'S': return (pad(micros, 6) + '000').slice(0, width);
    case 'V': return ZONE;
    case 'X': return offset(width, 'Z');
    case 'x': return offset(width);
    case 'Z': return width === 5 ? offset(5, 'Z') : width === 4 ? gmt() : offset(2);
    case 'O': return width === 4 ? gmt() : gmt().replace(/:00$/, '').replace(/([+-])0/, '$1');
  }
  if (ZONE === 'UTC') return width === 4 ? 'Coordinated Universal Time' : ZONE;
  throw new Error('[UNSUPPORTED_FEATURE] The name of a time zone (z) needs a constant pattern.');
}
return readPattern(false).map((item) => (item.letter ? field(item.letter, item.width) : item.text || '')).join('');`,
});

/** What Java makes of the names of zones, as `z` reads them. */
const ZONE_NAMES = {
  'PST|PDT|Pacific (Standard|Daylight) Time': SHORT_ZONES.get('PST'),
  'MST|MDT|Mountain (Standard|Daylight) Time': 'America/Denver',
  'CST|CDT|Central (Standard|Daylight) Time': SHORT_ZONES.get('CST'),
  'EST|EDT|Eastern (Standard|Daylight) Time': 'America/New_York',
  'CES?T|Central European (Standard|Summer) Time': 'Europe/Paris',
  'JST|Japan Standard Time': SHORT_ZONES.get('JST'),
  'Coordinated Universal Time': 'UTC',
};

/** Gives text such as `2024-01-31 12:00:00.000000 +01:00`, or NULL. */
export const toIsoText = helper({
  name: 'SPARK_PARSE_DATETIME',
  parameters: { TEXT: 'VARCHAR', PATTERN: 'VARCHAR' },
  returns: 'VARCHAR',
  why: 'No Snowflake format reads text as this Java pattern does, so it is rewritten in ISO form first.',
  body: String.raw`${READ_PATTERN}
const ZONE_NAMES = ${JSON.stringify(ZONE_NAMES, null, 2)};
const items = readPattern(true);
let [at, found] = [0, {}];
function take(shape) {
  const match = new RegExp('^(?:' + shape + ')', 'i').exec(TEXT.slice(at));
  if (match) at += match[0].length;
  return match ? match[0] : undefined;
}
const keep = (key, value) => value !== undefined && (key in found ? found[key] === value : (found[key] = value, true));
function choose(key, names) {
  const index = names.findIndex((name) => take(name));
  return index >= 0 && keep(key, index + 1);
}
const isNumber = (item) => item && /[ydDhHkKmsSML]/.test(item.letter || '') && !(/[ML]/.test(item.letter) && item.width > 2);
const isFixed = (item) => isNumber(item) && item.width > 1 && item.letter !== 'S' && !(item.letter === 'D' && item.width === 2);
function number({ letter, width }, index) {
  let reserved = 0;
  for (let next = index + 1; isFixed(items[next]); next++) reserved += items[next].width;
  const available = /^\d*/.exec(TEXT.slice(at))[0].length - reserved;
  const most = letter === 'S' ? width : letter === 'D' && width > 1 ? 3 : width === 1 || (letter === 'y' && width > 2) ? 19 : width;
  const least = letter === 'S' ? 1 : width;
  const digits = take('\\d{' + least + ',' + Math.max(least, Math.min(most, available)) + '}');
  if (digits === undefined || (letter === 'y' && width > 3 && digits.length > width)) return false;
  if (letter === 'S') return keep('S', digits.padEnd(9, '0').slice(0, 6));
  return keep(letter === 'L' ? 'M' : letter, Number(digits) + (letter === 'y' && width === 2 ? 2000 : 0));
}
function zone({ letter, width }) {
  const colons = '[+-]\\d\\d:\\d\\d(:\\d\\d)?';
  if (letter === 'O' || (letter === 'Z' && width === 4))
    return take(width === 1 ? 'GMT([+-]\\d\\d?(:\\d\\d)?)?' : 'GMT(' + colons + ')?');
  if (/[Vz]/.test(letter)) {
    const name = letter === 'z' && Object.keys(ZONE_NAMES).find(take);
    const id = name ? ZONE_NAMES[name] : take('[a-z]+/[\\w/+-]+|(UTC?|GMT)?' + colons + '|(UTC?|GMT|Z)\\b');
    if (id || letter === 'V' || !/^([A-Z]{3,5}\b|[A-Z][a-z]+ .*Time)/.test(TEXT.slice(at))) return id;
    throw new Error('[UNSUPPORTED_FEATURE] The name of the time zone in ' + TEXT + ' is not known. Use an offset or a region.');
  }
  const style = letter === 'Z' && width < 4 ? 2 : width;
  const shape = ['\\d\\d(\\d\\d)?', '\\d{4}', '\\d\\d:\\d\\d', '\\d{4}(\\d\\d)?', colons.slice(4)][style - 1];
  return take('[+-]' + shape + (letter === 'X' || (letter === 'Z' && width === 5) ? '|Z' : ''));
}
function read(item, index) {
  const { letter, width, text } = item;
  if (text) return take(text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')) !== undefined;
  if (isNumber(item)) return number(item, index);
  if (/[ML]/.test(letter)) return choose('M', MONTHS.map((name) => (width === 4 ? name : name.slice(0, 3))));
  if (letter === 'a') return choose('a', ['AM', 'PM']);
  if (letter === 'G') return choose('G', width === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD']);
  return keep('zone', zone(item));
}
let index = 0;
function section() {
  let matches = true;
  while (index < items.length) {
    const item = items[index++];
    if (item.bracket === ']') break;
    const before = [at, { ...found }];
    if (!item.bracket) matches = matches && read(item, index - 1);
    else if (!section()) [at, found] = before;
  }
  return matches;
}
if (!section() || at < TEXT.length) return null;

const { y = 1970, D, m = 0, s = 0, S = '0', a, h, K, k, H } = found;
if (h < 1 || h > 12 || K > 11 || k < 1 || k > 24 || H > 23 || m > 59 || s > 59) return null;
const inDay = [H, k % 24].filter((hour) => hour >= 0);
const inHalf = [K, h % 12].filter((hour) => hour >= 0);
const hour = inDay.length ? inDay[0] : (inHalf[0] || 0) + (a === 2 ? 12 : 0);
if (inDay.some((other) => other !== hour) || inHalf.some((other) => other !== hour % 12)) return null;
if (a && (a === 2) !== hour >= 12) return null;
if (D !== undefined) {
  const date = new Date(new Date(0).setUTCFullYear(y, 0, D));
  if (date.getUTCFullYear() !== y || !keep('M', date.getUTCMonth() + 1) || !keep('d', date.getUTCDate())) return null;
}
if (y > 9999 || found.G === 1) throw new Error('[UNSUPPORTED_FEATURE] The year in ' + TEXT + ' is not from 1 to 9999.');
const { M = 1, d = 1, zone: place = '' } = found;
const shown = place.includes('/') ? place : place.toUpperCase();
return [pad(y, 4), M, d].join('-') + ' ' + [hour, m, s].join(':') + '.' + S + ' ' + shown;`,
});
