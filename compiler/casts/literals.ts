import type { Value } from '../plan/expression.ts';
import { isFloating, isIntegral, isInterval, isNumeric, type DataType } from '../types/data-type.ts';
import { parseDate, parseInterval, parseTimestamp } from '../types/literals.ts';
import type { Conversion } from './conversion.ts';
import { rangeOf } from './integers.ts';
import { isExact, wholeDigits } from './rules.ts';

const PLAIN_NUMBER = /^(-?)0*(\d+)(?:\.(\d*?)0*)?$/;
/** Longer text is left to the SQL, since the pattern backtracks over zeros. */
const LONGEST_NUMBER = 200;
const FLOATING_NUMBER = /^(-?(\d+(\.\d+)?([eE][+-]?\d+)?|Infinity)|NaN)$/;
/** Zeros after the point show a decimal's scale, as long as a reader can count them. */
const MOST_PADDING = 6;

function exactLiteral(text: string, { to, mode }: Conversion): string | undefined {
  const [, sign, whole, fraction = ''] = (text.length <= LONGEST_NUMBER && PLAIN_NUMBER.exec(text)) || [];
  if (whole === undefined) return undefined;
  if (to.kind !== 'decimal') {
    const [[low, high], value] = [rangeOf(to), BigInt(sign + whole)];
    return text.includes('.') || value < low || value > high ? undefined : String(value);
  }
  if (fraction.length > to.scale || (whole !== '0' && whole.length > wholeDigits(to))) return undefined;
  const digits = mode !== 'implicit' && to.scale <= MOST_PADDING ? fraction.padEnd(to.scale, '0') : fraction;
  return (whole === '0' && !fraction ? '' : sign) + whole + (digits && `.${digits}`);
}

function textLiteral(text: string, to: DataType): string | undefined {
  if (to.kind === 'date') return parseDate(text);
  if (to.kind === 'timestamp' || to.kind === 'timestampNtz') return parseTimestamp(text, to.kind);
  if (to.kind === 'boolean') return text === 'true' || text === 'false' ? text : undefined;
  return isInterval(to) ? parseInterval(text, to) : undefined;
}

/** The same constant under another type. Undefined when the cast would change it, or fail: that is left to the SQL. */
export function retyped(value: Value, conversion: Conversion): Value | undefined {
  const { from, to, settings } = conversion;
  if (value === null) return null;
  if (typeof value !== 'string') return undefined;
  if (isFloating(to) && (isNumeric(from) || from.kind === 'string')) {
    if (!FLOATING_NUMBER.test(value)) return undefined;
    return from.kind === 'float' && settings.profile.singlePrecision ? String(Math.fround(Number(value))) : value;
  }
  if (isExact(to) && (isExact(from) || from.kind === 'string')) return exactLiteral(value, conversion);
  if (to.kind === 'decimal' && from.kind === 'double' && value.length <= 15) return exactLiteral(value, conversion);
  if (to.kind === 'string') return isIntegral(from) || ['boolean', 'date'].includes(from.kind) ? value : undefined;
  if (from.kind === 'date' && (to.kind === 'timestamp' || to.kind === 'timestampNtz')) return `${value} 00:00:00`;
  return from.kind === 'string' ? textLiteral(value, to) : undefined;
}
