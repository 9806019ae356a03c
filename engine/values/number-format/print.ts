import {
  decimal,
  decimalText,
  exactDecimal,
  floatText,
  magnitude,
  parseDecimal,
  rescale,
  withoutTrailingZeros,
} from '../decimal.ts';
import type { Decimal } from '../value.ts';
import { numberModel, type FixedDigits, type MinimalDigits, type Model } from './model.ts';

const VARIABLE_EXPONENT_WIDTH = 7;
/** The longest positional text that TM9 gives a FLOAT. */
const MAX_POSITIONAL = 64;

/** `size` as a mantissa with `wholeDigits` digits before its point, rounded to `scale` if there is one. */
function normalized(size: Decimal, wholeDigits: number, scale?: number): { mantissa: Decimal; power: number } {
  const digits = String(size.unscaled).length;
  const power = size.unscaled === 0n ? 0 : digits - size.scale - wholeDigits;
  const exact = decimal(size.unscaled, size.scale + power);
  const mantissa = scale === undefined ? withoutTrailingZeros(exact) : rescale(exact, scale);
  const carried = String(mantissa.unscaled).length - mantissa.scale > wholeDigits && size.unscaled !== 0n;
  return carried
    ? { mantissa: decimal(mantissa.unscaled / 10n, mantissa.scale), power: power + 1 }
    : { mantissa, power };
}

function exponentText(element: string, power: number): string {
  if (element.length === 2) return `${element[0]}${power}`.padEnd(VARIABLE_EXPONENT_WIDTH);
  const width = element.length - 2;
  const digits = String(Math.abs(power)).padStart(width, '0');
  return `${element[0]}${power < 0 ? '-' : '+'}${digits.length > width ? '#'.repeat(width) : digits}`;
}

/** Puts digits in the places of `pattern`. Blanks stand where leading zeros and their separators would. */
function wholeText(pattern: string, digits: string): string {
  const forced = pattern.includes('0') ? pattern.slice(pattern.indexOf('0')).replaceAll(',', '').length : 0;
  const left = [...digits.padStart(forced, '0')];
  const places = [...pattern].reverse().map((place) => (left.length === 0 ? ' ' : place === ',' ? place : left.pop()));
  return places.reverse().join('');
}

function fixedText(digits: FixedDigits, value: Decimal | undefined, model: Model): string {
  const { whole, fraction, exponent, hex } = digits;
  const places = whole.replaceAll(',', '').length;
  const scale = fraction?.length ?? 0;
  const overflow = () => (whole + (fraction === undefined ? '' : `.${fraction}`)).replace(/[09X]/g, '#');
  if (!value) return overflow();
  const size = decimal(magnitude(value.unscaled), value.scale);
  const { mantissa, power } = exponent ? normalized(size, places, scale) : { mantissa: rescale(size, scale), power: 0 };
  const [integer = '', decimals = ''] = hex ? [mantissa.unscaled.toString(16)] : decimalText(mantissa).split('.');
  let shown = integer === '0' && (model.blankZero || places === 0) ? '' : integer;
  if (shown.length > places) return overflow();
  if (hex && value.unscaled < 0n && model.sign === 'default')
    shown = BigInt.asUintN(4 * places, -mantissa.unscaled).toString(16);
  const kept = decimals.replace(/0+$/, '').padEnd((fraction?.lastIndexOf('0') ?? -1) + 1, '0');
  return (
    wholeText(whole, hex === 'X' ? shown.toUpperCase() : shown) +
    (fraction === undefined ? '' : `.${kept.padEnd(scale)}`) +
    (exponent ? exponentText(exponent, power) : '')
  );
}

function minimalText(digits: MinimalDigits, size: Decimal, isFloat: boolean): string {
  const { kind, lowerCase, maxDecimals = Infinity, groupSize } = digits;
  const { mantissa, power } = normalized(size, 1);
  const scientific = `${decimalText(mantissa)}${lowerCase ? 'e' : 'E'}${power}`;
  const [whole = '', decimals] = decimalText(rescale(size, Math.min(size.scale, maxDecimals))).split('.');
  const grouped = groupSize ? whole.replace(new RegExp(String.raw`\B(?=(\d{${groupSize}})+$)`, 'g'), ',') : whole;
  const positional = decimals ? `${grouped}.${decimals}` : grouped;
  if (kind === 'TM9')
    return isFloat && positional.length > MAX_POSITIONAL ? (power < 0 ? '0' : scientific) : positional;
  return kind === 'TM' && positional.length <= scientific.length ? positional : scientific;
}

/** A FLOAT has its exact digits in a fixed-position model, and those of its plain text in a text-minimal one. */
function digitsOf(value: Decimal | number, isFixed: boolean): Decimal | undefined {
  if (typeof value !== 'number') return value;
  return !Number.isFinite(value) ? undefined : isFixed ? exactDecimal(value) : parseDecimal(floatText(value));
}

/** TO_CHAR of a number. */
export function formatNumber(value: Decimal | number, format: string): string {
  const model = numberModel(format);
  const has = (wanted: string) => model.elements.some(({ kind }) => kind === wanted);
  const given = digitsOf(value, has('fixed'));
  const number =
    given && has('%') ? rescale(decimal(given.unscaled, given.scale - 2), Math.max(given.scale - 2, 0)) : given;
  const isNegative = typeof value === 'number' ? value < 0 || Object.is(value, -0) : value.unscaled < 0n;
  const prefix = (positive: string) =>
    (model.sign === 'placed' ? '' : isNegative ? '-' : model.sign === 'floating' ? '+' : positive) +
    (model.dollar ? '$' : '');

  const parts = model.elements.map((element) => {
    const fill = (text: string) => (element.compact ? text.replaceAll(' ', '') : text);
    switch (element.kind) {
      case 'literal':
        return element.text;
      case '%':
        return '%';
      case '_':
        return '';
      case 'S':
        return model.sign === 'floating' ? '' : isNegative ? '-' : '+';
      case 'MI':
        return fill(isNegative ? '-' : ' ');
      case 'fixed': {
        const lead = element.hex && model.sign === 'default' ? '' : prefix(' ');
        return fill(fixedText(element, number, model).replace(/^ */, (blanks) => blanks + lead));
      }
      default: {
        const size = number && decimal(magnitude(number.unscaled), number.scale);
        const text = size
          ? minimalText(element, size, typeof value === 'number')
          : floatText(Math.abs(value as number));
        return prefix('') + (model.blankZero ? text.replace(/^0$/, ' ').replace(/^0\./, '.') : text);
      }
    }
  });
  return parts.join('');
}
