import { helper } from '../helpers.ts';
import { READ_JSON, WRITE_JSON } from './read-source.ts';

/**
 * Gives JSON text for PARSE_JSON, since JavaScript's own numbers would lose digits. Dates, timestamps and binary values
 * stay text. The options are Spark's leniencies, `mode`, the name of the `corruptRecord` field, and `rows`, which
 * asks for an array of structs as a file's line may hold.
 */
export const fitJson = helper({
  name: 'SPARK_FIT_JSON',
  parameters: { JSON_TEXT: 'VARCHAR', SCHEMA_TEXT: 'VARCHAR', OPTIONS: 'OBJECT' },
  returns: 'VARCHAR',
  why: 'On Snowflake, TRY_PARSE_JSON alone is the usual way, with no schema. Spark drops the fields that the schema lacks, and makes a value of another type NULL.',
  body: String.raw`${READ_JSON}${WRITE_JSON}
const tokens = SCHEMA_TEXT.match(/\x60(?:[^\x60]|\x60\x60)*\x60|\w+|[<(>)]/g);
function readType() {
  const type = { kind: tokens.shift(), names: [], parts: [] };
  if (tokens[0] !== '<' && tokens[0] !== '(') return type;
  for (tokens.shift(); tokens[0] !== '>' && tokens[0] !== ')'; type.parts.push(readType())) {
    if (type.kind === 'STRUCT') type.names.push(tokens.shift().replace(/^\x60|\x60$/g, '').replace(/\x60\x60/g, '\x60'));
  }
  tokens.shift();
  return type;
}
const schema = readType();
let malformed = false;
const object = (entries) => '{' + Array.from(entries, ([key, value]) => JSON.stringify(key) + ':' + value).join() + '}';
const float = (number) => (Object.is(number, -0) ? '-0e0' : number.toExponential());
function whole(json, bits, top = 2n ** BigInt(bits - 1) - 1n) {
  const number = json.whole && BigInt(json.digits);
  if (json.whole && number >= -(2n ** BigInt(bits - 1)) && number <= top) return String(BigInt.asIntN(bits, number));
}
function decimal(text, precision, scale) {
  const [, sign, before, after, exponent] = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(text) || [];
  if (sign === undefined) return;
  const shift = scale - after.length + Number(exponent || 0) + 1;
  const tenths = shift < 0 ? BigInt(before + after) / 10n ** BigInt(-shift) : BigInt(before + after) * 10n ** BigInt(shift);
  const digits = String((tenths + 5n) / 10n);
  const padded = digits.padStart(scale + 1, '0');
  if (digits.length <= precision) return sign.replace('+', '') + (scale ? padded.slice(0, -scale) + '.' + padded.slice(-scale) : padded);
}
function variant(json) {
  if (Array.isArray(json)) return '[' + json.map(variant).join() + ']';
  if (isObject(json)) return object(new Map(json.entries.map(([key, value]) => [key, variant(value)])));
  return json && json.digits ? json.digits : JSON.stringify(json);
}
function struct(json, { names, parts }, corruptRecord) {
  const fields = new Map(names.filter((name, index) => parts[index].kind !== 'VARIANT').map((name) => [name, 'null']));
  for (const [key, value] of json.entries) {
    if (!names.includes(key) || key === corruptRecord) continue;
    const text = fit(value, parts[names.indexOf(key)]);
    if (text === undefined) malformed = true;
    else fields.set(key, text);
  }
  if (malformed && fields.has(corruptRecord)) fields.set(corruptRecord, JSON.stringify(JSON_TEXT));
  return object(fields);
}
// Gives undefined where the value is not of the type.
function fit(json, type) {
  const { kind, parts } = type;
  const isText = typeof json === 'string';
  if (json === null || kind === 'VARIANT') return variant(json);
  if (kind === 'STRING') return JSON.stringify(isText ? json : writeJson(json));
  if (kind === 'ARRAY' && Array.isArray(json)) {
    const items = json.map((item) => (item === null && parts[0].kind !== 'VARIANT' ? 'undefined' : fit(item, parts[0])));
    if (!items.includes(undefined)) return '[' + items.join() + ']';
  } else if (kind === 'MAP' && isObject(json)) {
    const entries = json.entries.map(([key, value]) => [key, fit(value, parts[1])]);
    if (entries.every(([, value]) => value !== undefined)) return object(new Map(entries.reverse()));
  } else if (kind === 'STRUCT' && isObject(json)) return struct(json, type);
  else if (kind === 'BOOLEAN' && typeof json === 'boolean') return String(json);
  else if (kind === 'TINYINT') return whole(json, 8, 255n);
  else if (/INT$/.test(kind)) return whole(json, { SMALLINT: 16, INT: 32, BIGINT: 64 }[kind]);
  else if (kind === 'DECIMAL') return decimal(isText ? json.replace(/,/g, '') : json.digits, Number(parts[0].kind), Number(parts[1].kind));
  else if (kind === 'DOUBLE' || kind === 'FLOAT') {
    const isSpecial = isText && OPTIONS.allowNonNumericNumbers !== false && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(json);
    const digits = isSpecial ? json.replace('INF', 'Infinity') : json.digits;
    if (digits) return float(kind === 'FLOAT' ? Math.fround(digits) : Number(digits));
  } else if (kind === 'TIMESTAMP' && json.whole) return whole(json, 40);
  else if (/^(DATE|TIMESTAMP|BINARY)/.test(kind) && isText && (json || kind === 'BINARY')) return JSON.stringify(json);
}
if (/^[ \t\r\n]*$/.test(JSON_TEXT)) return null;
const json = readJson(JSON_TEXT, OPTIONS);
let result;
if (OPTIONS.rows) {
  const items = Array.isArray(json) && json.every(isObject) ? json : [json];
  const row = (item) => ((malformed = !isObject(item)), struct(malformed ? { entries: [] } : item, schema, OPTIONS.corruptRecord));
  return '[' + items.map(row).join() + ']';
} else if (schema.kind === 'STRUCT') {
  malformed = !isObject(json);
  result = struct(malformed ? { entries: [] } : json, schema, OPTIONS.corruptRecord);
} else if (json !== undefined && json !== null) {
  result = fit(schema.kind === 'ARRAY' && schema.parts[0].kind === 'STRUCT' && isObject(json) ? [json] : json, schema);
}
if (OPTIONS.mode === 'FAILFAST' && (malformed || result === undefined)) {
  throw new Error('[MALFORMED_RECORD_IN_PARSING] The record does not fit the schema, and the mode is FAILFAST: ' + JSON_TEXT);
}
return result === undefined ? null : result;`,
});
