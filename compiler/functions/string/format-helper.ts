import { helper } from '../helpers.ts';

/** A specifier of `java.util.Formatter`: its argument index, flags, width, precision and conversion. */
export const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([^]?)/g;

export const formatValues = helper({
  name: 'SPARK_FORMAT_STRING',
  parameters: { FORMAT: 'VARCHAR', TYPES: 'VARCHAR', ARGS: 'ARRAY' },
  returns: 'VARCHAR',
  why: "Snowflake has no printf, and TO_VARCHAR's formats round and pad differently from Java's.",
  body: String.raw`
const BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const FLAGS = { s: '-', b: '-', c: '-', d: '-+ 0,(', o: '-#0', x: '-#0', f: '-#+ 0,(', e: '-#+ 0(', g: '-+ 0,(', '%': '-', n: '' };
const grouped = (text) => text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

// Java rounds the shortest decimal form of a double half up: 1.005 becomes 1.01.
function scaled(value, places) {
  const [mantissa, exponent] = value.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const shift = Number(exponent) + 1 - digits.length + places;
  const unit = 10n ** BigInt(Math.abs(shift));
  return String(shift >= 0 ? BigInt(digits) * unit : (BigInt(digits) + unit / 2n) / unit);
}
const pointed = (digits, places) => (places ? digits.slice(0, -places) + '.' + digits.slice(-places) : digits);
function fraction(value, kind, precision) {
  const fixed = (places) => pointed(scaled(value, places).padStart(places + 1, '0'), places);
  if (kind === 'f') return fixed(precision);
  const places = kind === 'g' ? Math.max(precision - 1, 0) : precision;
  let exponent = Number(value.toExponential().split('e')[1]);
  if (scaled(value, places - exponent).length > places + 1) exponent++;
  if (kind === 'g' && exponent >= -4 && exponent <= places) return fixed(places - exponent);
  const digits = scaled(value, places - exponent).padStart(places + 1, '0');
  return pointed(digits, places) + (exponent < 0 ? 'e-' : 'e+') + String(Math.abs(exponent)).padStart(2, '0');
}

let next = 0;
let index = -1;
return FORMAT.replace(${String(SPECIFIER)}, (specifier, position, flags, width, precision, conversion) => {
  const fail = (problem) => {
    throw new Error('[INVALID_FORMAT] The specifier ' + specifier + ' ' + problem + '.');
  };
  const has = (flag) => flags.includes(flag);
  const kind = /[SBCXEG]/.test(conversion) ? conversion.toLowerCase() : conversion;
  if (/[hat]/i.test(kind)) throw new Error('[UNSUPPORTED_FEATURE] format_string cannot use ' + specifier + '.');
  const isLegal = kind in FLAGS && Array.from(flags).every((flag) => (FLAGS[kind] + '<').includes(flag)) &&
    !/(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags) && (width || !/[-0]/.test(flags)) && (!precision || /[sbefg]/.test(kind));
  if (!isLegal) fail('is not valid');
  const justified = (text) => (has('-') ? text.padEnd(width || 0) : text.padStart(width || 0));
  if (kind === '%' || kind === 'n') return justified(kind === 'n' ? '\n' : '%');
  if (!has('<')) index = position ? position - 1 : next++;
  const type = (TYPES ? TYPES.split(' ') : [])[index] || fail('has no argument');
  const value = ARGS[index] === undefined ? null : ARGS[index];

  function signed(isNegative, digits, isFinite = true) {
    const before = isNegative ? (has('(') ? '(' : '-') : has('+') ? '+' : has(' ') ? ' ' : '';
    const after = before === '(' ? ')' : '';
    const body = has(',') ? grouped(digits) : digits;
    return before + (has('0') && isFinite ? body.padStart(width - before.length - after.length, '0') : body) + after;
  }
  function convert() {
    if (kind === 'b') return String(value !== null && (type !== 'boolean' || value === 'true')).slice(0, precision);
    if (kind === 's' || value === null) return String(value).slice(0, precision);
    if (kind === 'c' && BITS[type] < 64) return String.fromCodePoint(Number(value));
    if (kind === 'd' && BITS[type]) return signed(value[0] === '-', value.replace('-', ''));
    if (/[ox]/.test(kind) && BITS[type]) {
      const prefix = has('#') ? (kind === 'x' ? '0x' : '0') : '';
      const digits = BigInt.asUintN(BITS[type], BigInt(value)).toString(kind === 'x' ? 16 : 8);
      return prefix + digits.padStart(has('0') ? width - prefix.length : 0, '0');
    }
    if (!/[efg]/.test(kind) || !/float|double/.test(type)) fail('cannot format a value of the type ' + type);
    const size = Math.abs(type === 'float' ? Math.fround(value) : value);
    if (!Number.isFinite(size)) return value === 'NaN' ? value : signed(value[0] === '-', 'Infinity', false);
    const digits = fraction(size, kind, Number(precision || 6));
    return signed(value[0] === '-', has('#') ? digits.replace(/^\d+(?=e|$)/, (whole) => whole + '.') : digits);
  }
  // A precision can cut an emoji in half, and Spark stores the half as a question mark.
  return justified(kind === conversion ? convert() : convert().toUpperCase()).replace(/\p{Cs}/gu, '?');
});`,
});
