import { JAVA_NUMBER_TEXT } from '../../casts/floats.ts';

/**
 * JavaScript that defines `readJson(text, options)`, which reads the first value in the text as Spark does and gives
 * undefined if it is malformed. An array is an Array, an object a list of `entries`, and a number its `digits`.
 */
export const READ_JSON = String.raw`
function readJson(text, options) {
  let at = 0;
  const fail = () => { throw new SyntaxError(); };
  function take(pattern) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match && match[0];
  }
  function peek() {
    take(options.allowComments ? /(?:[ \t\r\n]|\/\/.*|\/\*[^]*?\*\/)*/y : /[ \t\r\n]*/y);
    return text[at];
  }
  const accept = (symbol) => peek() === symbol && ++at;
  function string() {
    const singles = options.allowSingleQuotes !== false;
    if (peek() !== '"' && !(singles && peek() === "'")) return null;
    const raw = (take(/"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y) || fail()).slice(1, -1);
    if (!options.allowUnquotedControlChars && /[\0-\x1f]/.test(raw)) fail();
    return raw.replace(/\\(u[\da-fA-F]{4}|[^])/g, (escape, letter) => {
      if (/^(u.+|[bfnrt"\\/])$/.test(letter)) return JSON.parse('"' + escape + '"');
      return letter !== 'u' && (options.allowBackslashEscapingAnyCharacter || (singles && letter === "'")) ? letter : fail();
    });
  }
  function list(close, item) {
    const items = [];
    while (!accept(close)) items.push(!items.length || accept(',') ? item() : fail());
    return items;
  }
  function key() {
    let name = string();
    if (name === null && options.allowUnquotedFieldNames) name = take(/[\w$@#*+\-\p{L}]+/uy);
    return name !== null && accept(':') ? name : fail();
  }
  function value(depth) {
    if (depth > 1000) fail();
    if (accept('[')) return list(']', () => value(depth + 1));
    if (accept('{')) return { entries: list('}', () => [key(), value(depth + 1)]) };
    const quoted = string();
    if (quoted !== null) return quoted;
    const word = take(/[\w.+-]+/y) || fail();
    if (/^(null|true|false)$/.test(word)) return JSON.parse(word);
    if (options.allowNonNumericNumbers !== false && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(word)) return { digits: word.replace('INF', 'Infinity') };
    if (!/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(word) || (/^-?0\d/.test(word) && !options.allowNumericLeadingZeros)) fail();
    if (depth === 0 && /[^ \t\r\n]/.test(text[at] || '')) fail();
    return { digits: word, whole: !/[.e]/i.test(word) };
  }
  try {
    return value(0);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
}
const isObject = (json) => !!json && Array.isArray(json.entries);
const ACCESSOR_OPTIONS = { allowUnquotedControlChars: true, allowNonNumericNumbers: false };`;

/** JavaScript that defines `writeJson(json)`, which writes what `readJson` gave as Spark does. */
export const WRITE_JSON = String.raw`${JAVA_NUMBER_TEXT}
function writeJson(json) {
  if (Array.isArray(json)) return '[' + json.map(writeJson).join() + ']';
  if (isObject(json)) return '{' + json.entries.map((entry) => entry.map(writeJson).join(':')).join() + '}';
  if (json && json.whole) return String(BigInt(json.digits));
  if (json && json.digits) return isFinite(json.digits) ? numberText(Number(json.digits)) : '"' + Number(json.digits) + '"';
  return JSON.stringify(json).replace(/\\(?:u(....)|.)|[\ud800-\udfff]/g, (part, code) =>
    code || part.length === 1 ? '\\u' + (code || part.charCodeAt(0).toString(16)).toUpperCase() : part);
}`;
