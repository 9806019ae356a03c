import type { DecimalMark } from './options.ts';

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;
const PLAIN_FRACTION = /^-?(?:0|[1-9]\d*)\.\d+$/;
const SPECIAL = /^([-+]?)(?:(nan)|inf|infinity|∞)$/i;
/** The largest double, written out with its separators, is shorter. */
const LONGEST_NUMBER = 500;
const GROUPS = `' ’\u00a0\u202f\u2009`;

/** Sign, whole part, fraction, exponent. The whole part may have groups of three, or India's groups of two. */
function numberPattern(mark: string, group: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?:[${group}${GROUPS}]\\d{3})+|[1-9]\\d?(?:${group === ',' ? ',' : '(?!)'}\\d\\d)+,\\d{3}`;
  return new RegExp(`^([-+]?)(${whole})(?:[${mark}](\\d*))?([eE][-+]?\\d{1,3})?$`);
}
const PATTERNS = { point: numberPattern('.', ','), comma: numberPattern(',', '.') };

const WITH_UNIT = /^(-?)(?:(\p{Sc}|[A-Z]{3}(?=\s))\s?(.*\d)|(.*\d)\s?(\p{Sc}|%|°?\p{L}{1,4}))$/u;

export const isPlainInteger = (text: string) => PLAIN_INTEGER.test(text);

/** Typographic and full-width characters, and the accountant's `(12)` and `12-`. */
function respelled(text: string): string {
  return text
    .replace(/[\uff0b-\uff19]/g, (char) => String.fromCharCode(char.charCodeAt(0) - 0xfee0))
    .replace(/^[−–]/, '-')
    .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2');
}

/** The number as JavaScript writes it, with all its digits. `007` and `+4930123456` are codes unless `isForced`. */
export function plainNumber(text: string, mark: DecimalMark, isForced = false): string | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (PLAIN_INTEGER.test(text) || (mark === 'point' && PLAIN_FRACTION.test(text))) return text;
  const special = SPECIAL.exec(text);
  if (special) return special[2] ? 'NaN' : `${special[1] === '-' ? '-' : ''}Infinity`;
  const [, sign, grouped = '', fraction, exponent = ''] = PATTERNS[mark].exec(respelled(text)) ?? [];
  if (!grouped && !fraction) return undefined;
  const isCode = /^0\d/.test(grouped) || (sign === '+' && fraction === undefined && grouped.length > 6);
  if (isCode && !isForced) return undefined;
  const whole = grouped.replace(/\D/g, '').replace(/^0+(?=\d)/, '') || '0';
  const plain = `${sign === '-' ? '-' : ''}${whole}${fraction ? `.${fraction}` : ''}${exponent}`;
  return exponent && !Number.isFinite(Number(plain)) ? undefined : plain;
}

/** `$12.50`, `7 kg` and `15%` in their two parts. */
export function splitUnit(text: string): { amount: string; unit: string } | undefined {
  const match = text.length <= 40 && WITH_UNIT.exec(text);
  return match ? { amount: match[1]! + (match[3] ?? match[4]!), unit: match[2] ?? match[5]! } : undefined;
}
