import type { DataType } from './data-type.ts';

const SIMPLE_NAMES: Partial<Record<DataType['kind'], string>> = {
  null: 'void',
  byte: 'tinyint',
  short: 'smallint',
  integer: 'int',
  long: 'bigint',
  timestampNtz: 'timestamp_ntz',
  calendarInterval: 'interval',
};

/** Spark's `simpleString`: `array<struct<a:int>>`. */
export function simpleString(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'char':
    case 'varchar':
      return `${type.kind}(${type.length})`;
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'array':
      return `array<${simpleString(type.element)}>`;
    case 'map':
      return `map<${simpleString(type.key)},${simpleString(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${simpleString(field.type)}`).join(',')}>`;
    default:
      return SIMPLE_NAMES[type.kind] ?? type.kind;
  }
}

export function quoteIfNeeded(name: string): string {
  return /^\w+$/.test(name) && !/^\d+$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** The type as Spark SQL spells it in column names and messages: `ARRAY<STRUCT<a: INT>>`. */
export function sqlName(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${sqlName(type.element)}>`;
    case 'map':
      return `MAP<${sqlName(type.key)}, ${sqlName(type.value)}>`;
    case 'struct':
      return `STRUCT<${type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${sqlName(field.type)}`).join(', ')}>`;
    default:
      return simpleString(type).toUpperCase();
  }
}

/** Equal apart from nullability. */
export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && simpleString(a) === simpleString(b));
}
