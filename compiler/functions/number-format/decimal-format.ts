import { helper } from '../helpers.ts';

/** Java's DecimalFormat. The number comes as a float or as exact text, and the other is NULL. */
export const decimalFormat = helper({
  name: 'SPARK_FORMAT_NUMBER',
  parameters: { APPROXIMATE: 'FLOAT', EXACT: 'VARCHAR', PATTERN: 'VARCHAR' },
  returns: 'VARCHAR',
  seesNulls: true,
  why: "Spark follows Java's DecimalFormat, which rounds a float's halves to even. Snowflake's TO_CHAR does not, and has other patterns.",
  body: String.raw`
if (PATTERN == null || (APPROXIMATE == null && EXACT == null)) return null;
const AFFIX = "((?:'[^']*'|[^#0,.;'])*)";
const SIDE = AFFIX + '([#,]*[0,]*)(\\.0*#*)?(?:E(0+))?' + AFFIX;
const parts = new RegExp('^' + SIDE + '(?:;' + SIDE + ')?$').exec(PATTERN || '#,##0');
if (!parts || /,$/.test(parts[2])) throw new Error('[INVALID_FORMAT] Malformed pattern "' + PATTERN + '".');
let [, prefix, whole, fraction = '', exponent, suffix] = parts;
const unquoted = (prefix + suffix).replace(/'[^']*'/g, '');
const shift = unquoted.includes('%') ? 2 : unquoted.includes('\u2030') ? 3 : 0;
const x = EXACT == null ? APPROXIMATE * 10 ** shift : Number(EXACT);
if (isNaN(x)) return 'NaN';
if (x < 0 || Object.is(x, -0)) {
  const isOwn = (parts[6] || parts[10]) && (parts[6] !== prefix || parts[10] !== suffix);
  [prefix, suffix] = isOwn ? [parts[6], parts[10]] : ['-' + prefix, suffix];
}
const plain = (affix) => affix.replace(/'([^']*)'|\u00a4/g, (_, text) => (text === undefined ? '$' : text || "'"));
const framed = (text) => plain(prefix) + text + plain(suffix);
if (!isFinite(x)) return framed('\u221e');

// A number is its digits and a power of ten.
function read(text) {
  const [, before, after = '', power = 0] = /(\d+)(?:\.(\d+))?(?:e(.+))?/.exec(text);
  return [BigInt(before + after), Number(power) - after.length];
}
let [digits, power] = read(EXACT == null ? x.toExponential() : EXACT + 'e' + shift);
const count = (text, mark) => text.split(mark).length - 1;
const places = whole.replace(/,/g, '').length;
const fewestWhole = count(whole, '0') || (fraction && places && !fraction.includes('0') ? 1 : 0);
const fewest = count(fraction, '0') || (fraction.length > 1 && !places ? 1 : 0);
const most = whole || fraction ? Math.max(fraction.length - 1, 0) : 340;
const isEngineering = places > fewestWhole && places > 1;
const magnitude = () => String(digits).length + power;
const scaling = () => !exponent || !Number(digits) ? 0 : isEngineering ? Math.floor((magnitude() - 1) / places) * places : magnitude() - fewestWhole;
const last = !exponent ? -most : magnitude() - places - most;
if (power < last) {
  if (EXACT == null) [digits, power] = read(x.toExponential(100));
  const unit = BigInt('1' + '0'.repeat(last - power));
  const twice = (digits % unit) * BigInt(2);
  digits /= unit;
  if (twice > unit || (twice === unit && digits % BigInt(2))) digits++;
  power = last;
}
const scale = scaling();
power -= scale;
const text = (String(digits) + '0'.repeat(Math.max(power, 0))).padStart(-power, '0');
const cut = text.length + Math.min(power, 0);
let before = text.slice(0, cut).replace(/^0+/, '').padStart(exponent && isEngineering ? 1 : fewestWhole, '0');
const after = text.slice(cut).replace(/0+$/, '').padEnd(fewest, '0');
const group = whole.includes(',') && !exponent ? whole.length - whole.lastIndexOf(',') - 1 : 0;
if (group) before = before.replace(new RegExp('\\B(?=(\\d{' + group + '})+$)', 'g'), ',');
const ending = exponent ? 'E' + (scale < 0 ? '-' : '') + String(Math.abs(scale)).padStart(exponent.length, '0') : '';
return framed((before || (after ? '' : '0')) + (after || fraction === '.' ? '.' : '') + after + ending);`,
});
