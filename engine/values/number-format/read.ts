import { runtimeError } from '../../errors.ts';
import { decimal, parseDecimal } from '../decimal.ts';
import type { Decimal } from '../value.ts';
import { numberModel, type Digits, type Element, type FixedDigits, type Model } from './model.ts';

const POSITIONAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const EXPONENT = String.raw`e[-+]?\d{1,5}`;
const ALTERNATIVE = /(?:"[^"]*"|[^|])+/g;

const matchers = new WeakMap<Model, RegExp>();

/** Each place may be empty only if all those to its left are, and a `0` place never. */
function wholePattern({ whole, hex }: FixedDigits, exact: boolean): string {
  const digit = hex ? '[\\da-f]' : '\\d';
  let pattern = '';
  let isRequired = false;
  for (const place of whole) {
    if (place === ',') pattern += exact ? ',' : ',?';
    else {
      pattern = (isRequired || !pattern ? pattern : `(?:${pattern})?`) + digit;
      isRequired ||= place === '0';
    }
  }
  return pattern;
}

function digitsPattern(digits: Digits, { blankZero }: Model, exact: boolean): string {
  if (digits.kind !== 'fixed') return POSITIONAL + { TM9: '', TME: EXPONENT, TM: `(?:${EXPONENT})?` }[digits.kind];
  const { whole, fraction, exponent } = digits;
  const required = (fraction?.lastIndexOf('0') ?? -1) + 1;
  const decimals =
    fraction === undefined ? '' : `(?:\\.\\d{${required},${fraction.length}})${exact || required ? '' : '?'}`;
  const power = !exponent ? '' : exact && exponent.length > 2 ? `e[-+]\\d{${exponent.length - 2}}` : EXPONENT;
  return `(?:${wholePattern(digits, exact)})${blankZero && !whole.includes('0') ? '?' : ''}${decimals}${power}`;
}

function elementPattern(element: Element, model: Model): string {
  const { exact, compact } = element;
  const blanks = exact && compact ? '' : ' *';
  switch (element.kind) {
    case 'literal': {
      const escaped = element.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      return exact ? escaped : escaped.replace(/ +/g, ' +');
    }
    case '%':
      return '%';
    case '_':
      return ' *';
    case 'S':
      return `${model.sign === 'floating' ? blanks : ''}(?<sign>[-+])`;
    case 'MI':
      return exact ? `(?<sign>[- ])${compact ? '?' : ''}` : '(?<sign>[-+ ])?';
    default: {
      const sign = model.sign === 'default' ? `${blanks}(?<sign>${exact ? '-' : '[-+]'})?` : '';
      const padding = element.kind === 'fixed' && element.fraction ? blanks : '';
      return `${sign}${blanks}${model.dollar ? '\\$' : ''}(?<digits>${digitsPattern(element, model, exact)})${padding}`;
    }
  }
}

function matcher(model: Model): RegExp {
  if (!matchers.has(model)) {
    const margin = (element: Element | undefined) => (element?.exact ? '' : '\\s*');
    const body = model.elements.map((element) => elementPattern(element, model)).join('');
    matchers.set(model, new RegExp(`^${margin(model.elements[0])}${body}${margin(model.elements.at(-1))}$`, 'i'));
  }
  return matchers.get(model)!;
}

function read(text: string, format: string): Decimal | undefined {
  const model = numberModel(format.toUpperCase() === 'AUTO' ? 'TM' : format);
  const { sign, digits } = matcher(model).exec(text)?.groups ?? {};
  if (!digits) return undefined;
  const plain = digits.replaceAll(',', '');
  const isHex = model.elements.some((element) => element.kind === 'fixed' && element.hex);
  const size = isHex ? decimal(BigInt(`0x${plain}`)) : parseDecimal(plain);
  const scale = size && size.scale + (model.elements.some(({ kind }) => kind === '%') ? 2 : 0);
  return size && decimal(sign === '-' ? -size.unscaled : size.unscaled, scale);
}

/** TO_NUMBER with a format model, or several between `|`. */
export function parseNumber(text: string, format: string): Decimal {
  for (const alternative of format.match(ALTERNATIVE) ?? [format]) {
    const value = read(text, alternative);
    if (value) return value;
  }
  throw runtimeError(`Can't parse '${text}' as number with format '${format}'`, '100140');
}
