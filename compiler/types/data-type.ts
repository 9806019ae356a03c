export type IntegralKind = 'byte' | 'short' | 'integer' | 'long';
export type YearMonthField = 'year' | 'month';
export type DayTimeField = 'day' | 'hour' | 'minute' | 'second';

type PlainKind =
  | IntegralKind
  | 'null'
  | 'boolean'
  | 'float'
  | 'double'
  | 'string'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'timestampNtz'
  | 'calendarInterval'
  | 'variant';

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** A Spark type. `char` and `varchar` appear only in declarations: an expression of either is a `string`. */
export type DataType =
  | { readonly kind: PlainKind }
  | DecimalType
  | { readonly kind: 'char' | 'varchar'; readonly length: number }
  | { readonly kind: 'yearMonthInterval'; readonly start: YearMonthField; readonly end: YearMonthField }
  | { readonly kind: 'dayTimeInterval'; readonly start: DayTimeField; readonly end: DayTimeField }
  | ArrayType
  | MapType
  | StructType;

export const NULL_TYPE: DataType = { kind: 'null' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const BYTE: DataType = { kind: 'byte' };
export const SHORT: DataType = { kind: 'short' };
export const INT: DataType = { kind: 'integer' };
export const LONG: DataType = { kind: 'long' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestampNtz' };
export const VARIANT: DataType = { kind: 'variant' };
export const CALENDAR_INTERVAL: DataType = { kind: 'calendarInterval' };
export const YEAR_MONTH_INTERVAL: DataType = { kind: 'yearMonthInterval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DataType = { kind: 'dayTimeInterval', start: 'day', end: 'second' };

export const decimal = (precision: number, scale: number): DecimalType => ({ kind: 'decimal', precision, scale });
export const arrayOf = (element: DataType, containsNull = true): ArrayType => ({
  kind: 'array',
  element,
  containsNull,
});
export const structOf = (fields: readonly Field[]): StructType => ({ kind: 'struct', fields });
export function mapOf(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

function oneOf(...kinds: DataType['kind'][]): (type: DataType) => boolean {
  return (type) => kinds.includes(type.kind);
}

export const isIntegral = oneOf('byte', 'short', 'integer', 'long');
export const isFloating = oneOf('float', 'double');
export const isNumeric = oneOf('byte', 'short', 'integer', 'long', 'float', 'double', 'decimal');
export const isTimestamp = oneOf('timestamp', 'timestampNtz');
export const isDatetime = oneOf('date', 'timestamp', 'timestampNtz');
export const isInterval = oneOf('yearMonthInterval', 'dayTimeInterval', 'calendarInterval');
export const isNested = oneOf('array', 'map', 'struct');

/** Rebuilds a type with `change` applied to each type in it that holds no others. */
export function mapLeaves(type: DataType, change: (leaf: DataType) => DataType): DataType {
  switch (type.kind) {
    case 'array':
      return { ...type, element: mapLeaves(type.element, change) };
    case 'map':
      return { ...type, key: mapLeaves(type.key, change), value: mapLeaves(type.value, change) };
    case 'struct':
      return structOf(type.fields.map((field) => ({ ...field, type: mapLeaves(field.type, change) })));
    default:
      return change(type);
  }
}

export function containsType(type: DataType, test: (part: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'array') return containsType(type.element, test);
  if (type.kind === 'map') return containsType(type.key, test) || containsType(type.value, test);
  return type.kind === 'struct' && type.fields.some((field) => containsType(field.type, test));
}

const charAsString = (leaf: DataType): DataType => (leaf.kind === 'char' || leaf.kind === 'varchar' ? STRING : leaf);

export function withoutCharTypes(type: DataType): DataType {
  return mapLeaves(type, charAsString);
}
