// Spark's values as Snowflake stores them: the inverse of values/decode.ts, for the types that a file can hold.
import { isNested, type DataType } from '../../compiler/types/data-type.ts';
import { fieldKeys } from '../../compiler/types/storage.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { hexBytes, valueText } from '../values/text.ts';
import type { MapEntries, SparkList, SparkValue } from '../values/value.ts';

type Writer = (value: SparkValue) => string;

function leafText(type: DataType, value: SparkValue): string {
  if (type.kind === 'binary') return hexBytes(value as Uint8Array).join('');
  return valueText(type, value, 'UTC') + (type.kind === 'timestamp' ? ' +00:00' : '');
}

function presentJson(type: DataType): Writer {
  switch (type.kind) {
    case 'array': {
      const item = jsonWriter(type.element);
      return (items) => `[${(items as SparkList).map((each) => (each === null ? 'undefined' : item(each)))}]`;
    }
    case 'map': {
      const keyText = isNested(type.key) ? jsonWriter(type.key) : (key: SparkValue) => leafText(type.key, key);
      const item = jsonWriter(type.value);
      return (pairs) =>
        `{${(pairs as MapEntries).map(([key, each]) => `${JSON.stringify(keyText(key))}:${item(each)}`)}}`;
    }
    case 'struct': {
      const keys = fieldKeys(type).map((key) => JSON.stringify(key));
      const parts = type.fields.map((field) => jsonWriter(field.type));
      return (row) => `{${parts.map((part, at) => `${keys[at]}:${part((row as SparkList)[at] ?? null)}`)}}`;
    }
    // Only a number with an exponent is a double to Snowflake.
    case 'float':
    case 'double':
      return (value) => (Object.is(value, -0) ? '-0e0' : (value as number).toExponential());
    case 'boolean':
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
    case 'decimal':
      return (value) => leafText(type, value);
    default:
      return (value) => JSON.stringify(leafText(type, value));
  }
}

function jsonWriter(type: DataType): Writer {
  const write = presentJson(type);
  return (value) => (value === null ? 'null' : write(value));
}

export function cellEncoder(type: DataType): (value: SparkValue) => Cell {
  if (type.kind === 'timestamp' || type.kind === 'timestampNtz')
    return (value) => (value === null ? null : (value as bigint) * 1000n);
  if (!isNested(type)) return (value) => value as Cell;
  const write = presentJson(type);
  return (value) => (value === null ? null : write(value));
}
