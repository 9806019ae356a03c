import type { Sql } from '../../snowflake/ast.ts';
import { call } from '../../snowflake/build.ts';
import { helper } from '../helpers.ts';

/** JavaScript loses a number's digits and JSON text loses a date's type, so the helper reads both. */
const merged = helper({
  name: 'SPARK_SCHEMA_OF_VARIANTS',
  parameters: { ITEMS: 'ARRAY', JSON_TEXT: 'VARCHAR' },
  returns: 'VARCHAR',
  why: "Snowflake's TYPEOF names only the outermost type.",
  body: String.raw`
const tokens = JSON_TEXT.match(/"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:[\]{}"]+/g);
let at = 0;
const decimal = (whole, scale) => (whole + scale > 38 ? 'DOUBLE' : { whole, scale });
const digits = (type) => (type === 'BIGINT' ? { whole: 20, scale: 0 } : 'scale' in Object(type) ? type : null);
function merge(a, b) {
  if (a === b || b === 'VOID') return a;
  if (a === 'VOID') return b;
  if (a.element && b.element) return { element: merge(a.element, b.element) };
  if (a.fields && b.fields) {
    for (const [name, type] of b.fields) a.fields.set(name, merge(a.fields.get(name) || 'VOID', type));
    return a;
  }
  const [x, y] = [digits(a), digits(b)];
  if (x && y) return decimal(Math.max(x.whole, y.whole), Math.max(x.scale, y.scale));
  if ((x || y) && (a === 'DOUBLE' || b === 'DOUBLE')) return 'DOUBLE';
  const moments = ['DATE', 'TIMESTAMP_NTZ', 'TIMESTAMP'];
  return moments.includes(a) && moments.includes(b) ? moments[Math.max(moments.indexOf(a), moments.indexOf(b))] : 'VARIANT';
}
function typeOf(value) {
  const token = tokens[at++];
  if (token === '[') {
    let element = 'VOID';
    for (let index = 0; tokens[at] !== ']'; index++) element = merge(element, typeOf(value[index]));
    return at++, { element };
  }
  if (token === '{') {
    const fields = new Map();
    while (tokens[at] !== '}') {
      const name = JSON.parse(tokens[at++]);
      fields.set(name, typeOf(value[name]));
    }
    return at++, { fields };
  }
  if (value instanceof Date) return !token.includes(':') ? 'DATE' : /(Z|[+-][\d:]{4,5})"$/.test(token) ? 'TIMESTAMP' : 'TIMESTAMP_NTZ';
  if (token[0] === '"') return value instanceof Uint8Array ? 'BINARY' : 'STRING';
  if (value === null || value === undefined) return 'VOID';
  if (typeof value === 'boolean') return 'BOOLEAN';
  const [, whole, fraction] = /^-?0*(\d*)\.?(\d*?)0*$/.exec(token) || [];
  if (whole === undefined) return 'DOUBLE';
  const isLong = !token.includes('.') && BigInt.asIntN(64, BigInt(token)) === BigInt(token);
  return isLong ? 'BIGINT' : decimal(whole.length, fraction.length);
}
const quoted = (name) => (/^[A-Za-z_]\w*$/.test(name) ? name : '\x60' + name.replace(/\x60/g, '\x60\x60') + '\x60');
function text(type) {
  if (typeof type === 'string') return type;
  if (type.element) return 'ARRAY<' + text(type.element) + '>';
  if (!type.fields) return 'DECIMAL(' + Math.max(type.whole + type.scale, 1) + ',' + type.scale + ')';
  return 'OBJECT<' + Array.from(type.fields.keys()).sort().map((name) => quoted(name) + ': ' + text(type.fields.get(name))).join(', ') + '>';
}
return text(typeOf(ITEMS).element);`,
});

/** The one schema that fits every item of an ARRAY. */
export const schemaOfAll = (items: Sql): Sql => merged(items, call('TO_JSON', items));
