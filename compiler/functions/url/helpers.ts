import { helper } from '../helpers.ts';
import { UTF8_TEXT } from '../string/shared.ts';

export const urlPart = helper({
  name: 'SPARK_PARSE_URL',
  parameters: { URL: 'VARCHAR', PART: 'VARCHAR', FAILS: 'BOOLEAN' },
  returns: 'VARCHAR',
  why: "Spark follows Java's rules for URIs. Snowflake's PARSE_URL needs a scheme, and accepts text that Java rejects.",
  body: String.raw`
const madeOf = (text, marks) =>
  new RegExp("^(?:[-\\w!.~'()*,;:&=+$" + marks + ']|%[\\da-fA-F]{2}|[^\\0-\\x9f\\p{Z}])*$', 'u').test(text || '');
const isIpv4 = (text) => /^\d+(\.\d+){3}$/.test(text) && text.split('.').every((number) => number <= 255);
function isIpv6(text) {
  const address = text.replace(/%[\w.]+$/, '').replace(/[^:]+$/, (last) => (isIpv4(last) ? '0:0' : last));
  const halves = address.split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const isComplete = halves.length === 2 ? groups.length < 8 : halves.length === 1 && groups.length === 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}
function isHost(text) {
  if (text[0] === '[') return isIpv6(text.slice(1, -1));
  const labels = text.replace(/\.$/, '').split('.');
  const isName = labels.every((label) => /^[a-z\d]([a-z\d-]*[a-z\d])?$/i.test(label));
  return isIpv4(text) || (isName && (labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1])));
}
function parse() {
  const [, PROTOCOL, rest, REF] = /^(?:([^:/?#]*):)?([^#]*)(?:#([^]*))?$/.exec(URL);
  const hasScheme = PROTOCOL !== undefined;
  if ((hasScheme && !/^[a-z][a-z\d+.-]*$/i.test(PROTOCOL)) || !madeOf(REF, '@/?[\\]')) return null;
  if (hasScheme && rest[0] !== '/') return rest && madeOf(rest, '@/?[\\]') ? { PROTOCOL, REF } : null;
  const [, authority, PATH, QUERY] = /^(?:\/\/([^/?]*))?([^?]*)(?:\?([^]*))?$/.exec(rest);
  if (!madeOf(PATH, '@/') || !madeOf(QUERY, '@/?[\\]') || (rest === '//' && REF === undefined)) return null;
  const parts = { PROTOCOL, REF, PATH, QUERY, FILE: QUERY === undefined ? PATH : PATH + '?' + QUERY };
  if (!authority) return parts;
  const [, USERINFO, HOST, port] = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]+)(?::(\d*))?$/.exec(authority) || [];
  const isServer = HOST && madeOf(USERINFO, '') && isHost(HOST) && !(port > 2147483647);
  if (isServer) return { ...parts, AUTHORITY: authority, USERINFO, HOST };
  return madeOf(authority, '@') ? { ...parts, AUTHORITY: authority } : null;
}
const parts = parse();
if (!parts && FAILS) throw new Error('[INVALID_URL] The URL is invalid: ' + URL + '. Use try_parse_url to get NULL.');
return parts && /^[A-Z]+$/.test(PART) ? parts[PART] : null;`,
});

export const encodeUrl = helper({
  name: 'SPARK_URL_ENCODE',
  parameters: { STR: 'VARCHAR' },
  returns: 'VARCHAR',
  why: 'Snowflake has no function that encodes text for a URL.',
  body: `
return encodeURIComponent(STR)
  .replace(/[!'()~]/g, (mark) => '%' + mark.charCodeAt(0).toString(16).toUpperCase())
  .replace(/%20/g, '+');`,
});

export const decodeUrl = helper({
  name: 'SPARK_URL_DECODE',
  parameters: { STR: 'VARCHAR', FAILS: 'BOOLEAN' },
  returns: 'VARCHAR',
  why: 'Snowflake has no function that decodes text from a URL.',
  body: String.raw`${UTF8_TEXT}
// Java reads the two characters after % as a number, which may have a sign.
if (/%(?![+\da-f][\da-f]|-0)/i.test(STR)) {
  if (FAILS) throw new Error('[CANNOT_DECODE_URL] The URL cannot be decoded: ' + STR + '.');
  return null;
}
return STR.replace(/\+|(?:%..)+/g, (token) =>
  token === '+' ? ' ' : utf8Text(token.split('%').slice(1).map((digits) => parseInt(digits, 16))));`,
});
