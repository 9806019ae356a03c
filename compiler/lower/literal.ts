import { arrayValue, structValue, toKey } from '../functions/stored.ts';
import type { Value } from '../plan/expression.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, cast, NULL, number, operand } from '../snowflake/build.ts';
import type { DataType } from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';

const SPECIAL_FLOATS: Record<string, string> = { NaN: 'NaN', Infinity: 'inf', '-Infinity': '-inf' };

function floatLiteral(text: string, single: boolean): Sql {
  const value = single ? Math.fround(Number(text)) : Number(text);
  const spelled = SPECIAL_FLOATS[String(value)] ?? (Object.is(value, -0) ? '-0.0' : String(value));
  // A bare number is read as a NUMBER first, which cannot hold every float.
  return cast(/^-?\d+(\.\d{1,20})?$/.test(spelled) && spelled !== '-0.0' ? number(spelled) : spelled, 'FLOAT');
}

function zonedTimestamp(text: string, type: DataType): Sql {
  const [day, time, zone] = text.split(' ');
  if (!zone || /^[+-]\d\d:\d\d$/.test(zone)) return cast(text, storageName(type));
  const utc = call('CONVERT_TIMEZONE', zone, 'UTC', cast(`${day} ${time}`, 'TIMESTAMP_NTZ'));
  const micros = call('DATE_PART', { kind: 'keyword', text: 'EPOCH_MICROSECOND' }, utc);
  return call('TO_TIMESTAMP_LTZ', micros, 6);
}

function nestedLiteral(type: DataType, parts: readonly Value[], singles: boolean): Sql {
  const part = (partType: DataType, value: Value): Sql =>
    value === null ? NULL : lowerLiteral(partType, value, singles);
  if (type.kind === 'array') return arrayValue(parts.map((item) => part(type.element, item)));
  if (type.kind === 'struct')
    return structValue(
      type,
      type.fields.map((field, index) => part(field.type, parts[index]!)),
    );
  if (type.kind !== 'map') throw new Error(`A ${type.kind} literal cannot be a list.`);
  const entries = parts.flatMap((entry) => [toKey(part(type.key, entry![0]!), type.key), part(type.value, entry![1]!)]);
  return call('OBJECT_CONSTRUCT_KEEP_NULL', ...entries);
}

/** `singles`: whether a FLOAT literal is rounded to 32 bits. */
export function lowerLiteral(type: DataType, value: Value, singles: boolean): Sql {
  if (value === null) return type.kind === 'null' ? NULL : cast(NULL, storageName(type));
  if (typeof value !== 'string') return nestedLiteral(type, value, singles);
  switch (type.kind) {
    case 'boolean':
      return operand(value === 'true');
    case 'float':
    case 'double':
      return floatLiteral(value, singles && type.kind === 'float');
    case 'string':
    case 'char':
    case 'varchar':
      return operand(value);
    case 'binary':
      return { kind: 'string', value: value.toUpperCase(), prefix: 'X' };
    case 'date':
      return { kind: 'string', value, prefix: 'DATE' };
    case 'timestamp':
    case 'timestampNtz':
      return zonedTimestamp(value, type);
    case 'variant':
      return call('PARSE_JSON', value);
    case 'calendarInterval': {
      const counts = value.split(' ').map(number);
      return call('OBJECT_CONSTRUCT', 'months', counts[0], 'days', counts[1], 'microseconds', counts[2]);
    }
    default:
      return number(value);
  }
}
