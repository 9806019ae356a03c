import { toHex } from './binary.ts';
import { decimal, magnitude, parseDecimal } from './decimal.ts';
import { is, isArray, isObject, kindOf, type Decimal, type Nullable, type ValueKind } from './value.ts';

/** The order of the kinds of value in a VARIANT. */
const RANKS: Readonly<Record<ValueKind, string>> = {
  BOOLEAN: 'a',
  NUMBER: 'b',
  FLOAT: 'b',
  VARCHAR: 'c',
  BINARY: 'd',
  DATE: 'e',
  TIME: 'f',
  TIMESTAMP_NTZ: 'g',
  TIMESTAMP_LTZ: 'g',
  TIMESTAMP_TZ: 'g',
  OBJECT: 'h',
  ARRAY: 'i',
  NULL_VALUE: 'j',
};
const END = '\x01';

/** By code point, which is the order of UTF-8 bytes. JavaScript's own `<` puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
}

function decimalKey({ unscaled, scale }: Decimal): string {
  if (unscaled === 0n) return '2';
  const digits = String(magnitude(unscaled));
  const key = `${5000 + digits.length - scale}${digits.replace(/0+$/, '')}`;
  return unscaled > 0n ? `3${key}` : `1${key.replace(/\d/g, (digit) => String(9 - Number(digit)))}~`;
}

function textKey(text: string): string {
  // eslint-disable-next-line no-control-regex -- these would sort before the END marker
  return text.replace(/[\0-\x02]/g, (low) => `\x02${low.charCodeAt(0)}`);
}

function bodyKey(value: Exclude<Nullable, undefined>): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return textKey(value);
  if (typeof value === 'number') {
    return Number.isFinite(value) ? decimalKey(parseDecimal(String(value))!) : value < 0 ? '0' : value > 0 ? '4' : '5';
  }
  if (value instanceof Uint8Array) return toHex(value);
  if (isArray(value)) return value.map(sortKey).join('');
  if (isObject(value))
    return [...value]
      .map(([key, item]) => sortKey(key) + sortKey(item))
      .sort(compareText)
      .join('');
  return decimalKey(is(value, 'NUMBER') ? value : decimal(value.kind === 'DATE' ? value.days : value.nanos));
}

/** Text that sorts as the value does, and is the same for equal values, such as 1 and 1e0. */
export function sortKey(value: Nullable): string {
  return value === undefined ? `k${END}` : RANKS[kindOf(value)] + bodyKey(value) + END;
}

export function compareValues(a: Nullable, b: Nullable): number {
  return compareText(sortKey(a), sortKey(b));
}
