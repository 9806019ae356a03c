import * as types from '../types/data-type.ts';
import type { DataType, DecimalType } from '../types/data-type.ts';

const MAX_PRECISION = 38;

/** The precision and scale of Java's BigDecimal. The scale of `15E2` is negative. */
export function digitsOf(text: string): { precision: number; scale: number } | undefined {
  const match = /^[+-]?(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,9}))?$/i.exec(text);
  if (!match) return undefined;
  const [, whole, fraction, exponent = '0'] = match;
  return {
    precision: `${whole}${fraction}`.replace(/^0+/, '').length || 1,
    scale: fraction!.length - Number(exponent),
  };
}

export function decimalOrDouble(precision: number, scale: number): DataType {
  const digits = Math.max(precision, scale);
  return digits <= MAX_PRECISION ? types.decimal(digits, scale) : types.DOUBLE;
}

export function fitsBits(text: string, bits: number): boolean {
  return BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
}

function asDecimal(type: DataType): DecimalType | undefined {
  if (type.kind === 'decimal') return type;
  return type.kind === 'long' ? types.decimal(20, 0) : type.kind === 'integer' ? types.decimal(10, 0) : undefined;
}

/** The type that holds values of both, which at worst is STRING. */
export function widerScalar(a: DataType, b: DataType): DataType {
  if (a.kind === 'null' || b.kind === 'null') return a.kind === 'null' ? b : a;
  if (a.kind === b.kind && a.kind !== 'decimal') return a;
  if (types.isIntegral(a) && types.isIntegral(b)) return types.LONG;
  const [left, right] = [asDecimal(a), asDecimal(b)];
  if (!left || !right) return types.isNumeric(a) && types.isNumeric(b) ? types.DOUBLE : types.STRING;
  const scale = Math.max(left.scale, right.scale);
  return decimalOrDouble(Math.max(left.precision - left.scale, right.precision - right.scale) + scale, scale);
}
