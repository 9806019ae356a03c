import {
  arrayOf,
  decimal,
  DOUBLE,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  LONG,
  mapOf,
  STRING,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
  type DecimalType,
  type Field,
} from './data-type.ts';
import { sameType } from './names.ts';

export const MAX_PRECISION = 38;

const NUMERIC_ORDER = ['byte', 'short', 'integer', 'long', 'float', 'double'];
const INTERVAL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const DECIMAL_FORMS: Partial<Record<DataType['kind'], DecimalType>> = {
  byte: decimal(3, 0),
  short: decimal(5, 0),
  integer: decimal(10, 0),
  long: decimal(20, 0),
  float: decimal(14, 7),
  double: decimal(30, 15),
};

/** The decimal type that Spark uses for a number of this type. */
export function asDecimal(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FORMS[type.kind] ?? decimal(38, 18));
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimal(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

function widerNumber(a: DataType, b: DataType, ansi: boolean): DataType {
  if (a.kind !== 'decimal' && b.kind !== 'decimal') {
    const wider = NUMERIC_ORDER.indexOf(a.kind) > NUMERIC_ORDER.indexOf(b.kind) ? a : b;
    return ansi && wider.kind === 'float' ? DOUBLE : wider;
  }
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return boundedDecimal(Math.max(x.precision - x.scale, y.precision - y.scale) + scale, scale);
}

function withText(other: DataType, ansi: boolean): DataType | undefined {
  if (isNested(other) || other.kind === 'variant' || other.kind === 'calendarInterval') return undefined;
  if (!ansi) return other.kind === 'boolean' || other.kind === 'binary' ? undefined : STRING;
  if (isInterval(other)) return undefined;
  return isIntegral(other) ? LONG : isNumeric(other) ? DOUBLE : other;
}

export interface Widening {
  readonly ansi: boolean;
  /** False where Spark does not mix text with other types, as in `greatest`. */
  readonly promoteText?: boolean;
}

function widerNested(a: DataType, b: DataType, rules: Widening): DataType | undefined {
  // In ANSI mode text turns into the other type, but never into NULL, so nullability stays as it is.
  if (a.kind === 'array' && b.kind === 'array') {
    const element = widerType(a.element, b.element, rules);
    return element && arrayOf(element, a.containsNull || b.containsNull);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [widerType(a.key, b.key, rules), widerType(a.value, b.value, rules)];
    return key && value && mapOf(key, value, a.valueContainsNull || b.valueContainsNull);
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [index, field] of a.fields.entries()) {
    const other = b.fields[index]!;
    const type = field.name.toLowerCase() === other.name.toLowerCase() && widerType(field.type, other.type, rules);
    if (!type) return undefined;
    fields.push({ name: field.name, type, nullable: field.nullable || other.nullable });
  }
  return structOf(fields);
}

/** The type that Spark gives two values that must share one: branches of CASE, sides of UNION, items of an array. */
export function widerType(a: DataType, b: DataType, rules: Widening): DataType | undefined {
  if (a.kind === 'null' || b.kind === 'null') return a.kind === 'null' ? b : a;
  if (isNested(a) || isNested(b)) return widerNested(a, b, rules);
  if (sameType(a, b)) return a;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b, rules.ansi);
  if (isDatetime(a) && isDatetime(b))
    return a.kind === 'timestamp' || b.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  if (a.kind === b.kind && 'start' in a && 'start' in b) {
    const fields = [a.start, a.end, b.start, b.end].sort(
      (x, y) => INTERVAL_FIELDS.indexOf(x) - INTERVAL_FIELDS.indexOf(y),
    );
    return { kind: a.kind, start: fields[0], end: fields[3] } as DataType;
  }
  if (rules.promoteText === false || (a.kind !== 'string' && b.kind !== 'string')) return undefined;
  return withText(a.kind === 'string' ? b : a, rules.ansi);
}

function isTextual(type: DataType): boolean {
  return type.kind === 'string' || (type.kind === 'array' && isTextual(type.element));
}

export function commonType(types: readonly DataType[], rules: Widening): DataType | undefined {
  // Without ANSI mode text comes first, since it can absorb two types that have nothing in common.
  const ordered = rules.ansi ? types : [...types.filter(isTextual), ...types.filter((type) => !isTextual(type))];
  return ordered.reduce<DataType | undefined>((found, type) => found && widerType(found, type, rules), {
    kind: 'null',
  });
}

/** Whether Spark converts an argument of type `from` for a parameter of type `to` without being asked. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === 'null' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitly(from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map') {
    return castsImplicitly(from.key, to.key) && castsImplicitly(from.value, to.value);
  }
  if (to.kind === 'string') return !isNested(from) && from.kind !== 'calendarInterval' && from.kind !== 'variant';
  if (from.kind === 'string') return isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}
