import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { looksLikeDate, looksLikeTimestamp } from './datetime-shapes.ts';
import { decimalOrDouble, digitsOf, fitsBits, widerScalar } from './inference.ts';
import type { Options } from './options.ts';

/** What Java's `Double.parseDouble` reads, apart from hexadecimal. */
const JAVA_DOUBLE = /^\s*[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?)\s*$/;

export function specialFloats(options: Options): [text: string, value: string][] {
  return [
    [options.text('nanValue') ?? 'NaN', 'NaN'],
    [options.text('positiveInf') ?? 'Inf', 'inf'],
    [options.text('negativeInf') ?? '-Inf', '-inf'],
  ];
}

/** Gives the type of a column, from its type so far and one more value. */
export function csvTyper(options: Options): (soFar: DataType, text: string | null) => DataType {
  const nullValue = options.text('nullValue') ?? '';
  const specials = specialFloats(options).map(([text]) => text);
  const isDate = options.flag('preferDate', true) ? looksLikeDate(options) : undefined;
  const isTimestamp = looksLikeTimestamp(options);

  function typeOf(text: string): DataType {
    if (/^[+-]?\d+$/.test(text) && fitsBits(text, 64)) return fitsBits(text, 32) ? types.INT : types.LONG;
    const digits = digitsOf(text);
    if (digits?.scale === 0) return decimalOrDouble(digits.precision, 0);
    if (JAVA_DOUBLE.test(text) || specials.includes(text)) return types.DOUBLE;
    if (isDate?.(text)) return types.DATE;
    if (isTimestamp(text)) return types.TIMESTAMP;
    return /^(true|false)$/i.test(text) ? types.BOOLEAN : types.STRING;
  }

  const datesAreTimestamps =
    !options.text('timestampFormat') && /^yyyy(-MM?(-dd?)?)?$/.test(options.text('dateFormat') ?? 'yyyy');

  return (soFar, text) => {
    if (!text || text === nullValue || soFar.kind === 'string') return soFar;
    if (soFar.kind === 'timestamp') return isTimestamp(text) ? soFar : types.STRING;
    if (soFar.kind !== 'date') return widerScalar(soFar, typeOf(text));
    return isDate?.(text) ? soFar : datesAreTimestamps && isTimestamp(text) ? types.TIMESTAMP : types.STRING;
  };
}
