import { analysisError } from '../analyze/errors.ts';
import * as types from '../types/data-type.ts';
import type { DataType, Field } from '../types/data-type.ts';
import { looksLikeTimestamp } from './datetime-shapes.ts';
import { decimalOrDouble, digitsOf, fitsBits, widerScalar } from './inference.ts';
import type { Json } from './json-tree.ts';
import type { Options } from './options.ts';

const byName = (a: Field, b: Field): number => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);

export function widerJsonType(a: DataType, b: DataType): DataType {
  if (a.kind === 'array' && b.kind === 'array') return types.arrayOf(widerJsonType(a.element, b.element));
  if (a.kind !== 'struct' || b.kind !== 'struct') return widerScalar(a, b);
  const merged = new Map<string, DataType>();
  for (const { name, type } of [...a.fields, ...b.fields])
    merged.set(name, widerJsonType(merged.get(name) ?? types.NULL_TYPE, type));
  return types.structOf(Array.from(merged, ([name, type]) => ({ name, type, nullable: true })).sort(byName));
}

function numberType(text: string): DataType {
  const digits = digitsOf(text);
  if (!digits) return types.DOUBLE;
  if (digits.scale >= 0) return decimalOrDouble(digits.precision, digits.scale);
  throw analysisError(
    'NEGATIVE_SCALE_DISALLOWED',
    `${text} would be a decimal with the negative scale ${digits.scale}.`,
  );
}

/** What one value says of its type. VOID stands for what it leaves open. */
export function jsonTyper(options: Options): (json: Json) => DataType {
  const primitivesAsString = options.flag('primitivesAsString');
  const prefersDecimal = options.flag('prefersDecimal');
  const isTimestamp = options.flag('inferTimestamp') ? looksLikeTimestamp(options) : undefined;
  return function typeOf(json): DataType {
    if (json.kind === 'array') return types.arrayOf(json.items.map(typeOf).reduce(widerJsonType, types.NULL_TYPE));
    if (json.kind === 'object') {
      return types.structOf(
        json.entries.map(([name, value]) => ({ name, type: typeOf(value), nullable: true })).sort(byName),
      );
    }
    const { kind, text } = json;
    if (kind === 'null' || text === '') return types.NULL_TYPE;
    if (kind === 'string') {
      const digits = prefersDecimal ? digitsOf(text.replaceAll(',', '')) : undefined;
      const exact = digits && digits.scale >= 0 ? decimalOrDouble(digits.precision, digits.scale) : undefined;
      return exact?.kind === 'decimal' ? exact : isTimestamp?.(text) ? types.TIMESTAMP : types.STRING;
    }
    if (primitivesAsString) return types.STRING;
    if (kind === 'boolean') return types.BOOLEAN;
    if (kind === 'integer') return fitsBits(text, 64) ? types.LONG : numberType(text);
    return prefersDecimal ? numberType(text) : types.DOUBLE;
  };
}

/** What is still open becomes STRING, and a struct with no fields is dropped. */
export function settledJsonType(type: DataType, options: Options): DataType | undefined {
  if (type.kind === 'null') return options.flag('dropFieldIfAllNull') ? undefined : types.STRING;
  if (type.kind === 'array') {
    const element = settledJsonType(type.element, options);
    return element && types.arrayOf(element);
  }
  if (type.kind !== 'struct') return type;
  const fields = type.fields.flatMap((field) => {
    const own = field.name ? settledJsonType(field.type, options) : undefined;
    return own ? { ...field, type: own } : [];
  });
  return fields.length > 0 ? types.structOf(fields) : undefined;
}
