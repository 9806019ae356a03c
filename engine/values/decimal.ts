import { runtimeError } from '../errors.ts';
import { MAX_PRECISION, MAX_SCALE, numberType, type NumberType } from '../types/sql-type.ts';
import type { Decimal } from './value.ts';

const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
const MAX_EXPONENT = 400;
const POWERS = Array.from({ length: 2 * MAX_PRECISION }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function decimal(unscaled: bigint | number, scale = 0): Decimal {
  return { kind: 'NUMBER', unscaled: BigInt(unscaled), scale };
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Rounds half away from zero. */
export function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const quotient = (2n * magnitude(dividend) + magnitude(divisor)) / (2n * magnitude(divisor));
  return dividend < 0n === divisor < 0n ? quotient : -quotient;
}

export function floorQuotient(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor !== 0n && dividend < 0n !== divisor < 0n ? quotient - 1n : quotient;
}

export function rescale(value: Decimal, scale: number): Decimal {
  const shift = scale - value.scale;
  if (shift === 0) return value;
  return decimal(
    shift > 0 ? value.unscaled * powerOfTen(shift) : roundedQuotient(value.unscaled, powerOfTen(-shift)),
    scale,
  );
}

export function withoutTrailingZeros({ unscaled, scale }: Decimal): Decimal {
  while (scale > 0 && unscaled % 10n === 0n) [unscaled, scale] = [unscaled / 10n, scale - 1];
  return decimal(unscaled, scale);
}

/** Reads `-1.5` or `15e-1` exactly, however many digits that takes. */
export function parseDecimal(text: string): Decimal | undefined {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if ((!whole && !fraction) || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const value = decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
  return value.scale < 0 ? rescale(value, 0) : value;
}

/** What a numeric literal means: the smallest NUMBER that holds it, else a FLOAT. */
export function parseNumberLiteral(text: string): Decimal | number | undefined {
  const parsed = parseDecimal(text);
  if (!parsed) return DECIMAL.test(text) && !Number.isNaN(parseFloat(text)) ? Number(text) : undefined;
  const value = withoutTrailingZeros(parsed);
  return value.scale <= MAX_SCALE && magnitude(value.unscaled) < powerOfTen(MAX_PRECISION) ? value : Number(text);
}

export function decimalText({ unscaled, scale }: Decimal): string {
  if (scale === 0) return String(unscaled);
  const digits = String(magnitude(unscaled)).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function toFloat(value: Decimal): number {
  return value.scale === 0 ? Number(value.unscaled) : Number(decimalText(value));
}

export function typeOfDecimal({ unscaled, scale }: Decimal): NumberType {
  return numberType(Math.max(String(magnitude(unscaled)).length, scale + 1), scale);
}

export function outOfRange(type: NumberType, shown: string): Error {
  return runtimeError(
    `Number out of representable range: type NUMBER(${type.precision},${type.scale}), value ${shown}`,
    '100046',
  );
}

/** Rounds to the type's scale, and fails if the result has too many digits. */
export function fitDecimal(value: Decimal, type: NumberType): Decimal {
  const rounded = rescale(value, type.scale);
  if (magnitude(rounded.unscaled) >= powerOfTen(type.precision)) throw outOfRange(type, decimalText(value));
  return rounded;
}

/** Every digit of a finite float: 1.1 is 1.100000000000000088… */
export function exactDecimal(value: number): Decimal {
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return decimal(BigInt(value) * 5n ** BigInt(scale), scale);
}

export function floatToDecimal(value: number, type: NumberType): Decimal {
  const rounded = Number.isFinite(value) && rescale(exactDecimal(value), type.scale);
  if (!rounded || magnitude(rounded.unscaled) >= powerOfTen(type.precision)) throw outOfRange(type, floatText(value));
  return rounded;
}

/** Snowflake's examples show 10 significant digits, and up to 15 where that keeps 9 decimals. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0';
  const power = Number(value.toExponential().split('e')[1]);
  const shown = Number(value.toPrecision(Math.min(Math.max(power + 10, 10), 15)));
  const size = Math.abs(shown);
  if (size === 0 || (size >= 1e-4 && size < 1e15)) return String(shown);
  return (Number.isFinite(shown) ? shown.toExponential() : value.toExponential(14)).replace(/e([-+])(\d)$/, 'e$10$2');
}
