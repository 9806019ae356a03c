import { unsupported } from '../../compiler/syntax/errors.ts';
import type { DataType, StructType } from '../../compiler/types/data-type.ts';
import { isDatetime, isIntegral, isNested, mapLeaves, STRING } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';
import { fieldKeys } from '../../compiler/types/storage.ts';

// Python expressions that convert between the values that Snowflake exchanges with a handler and those of PySpark.

const quoted = (text: string) => JSON.stringify(text);
const unlessNone = (value: string, converted: string) =>
  converted === value ? value : `(None if ${value} is None else ${converted})`;

function refuse(type: DataType, place: string): never {
  throw unsupported(`The type ${simpleString(type)} ${place} of a Python UDF`, 'Pass it as a string.');
}

export interface ArgumentRules {
  readonly structsAsDicts: boolean;
}

/** Inside an ARRAY or an OBJECT, all but numbers and booleans are text. */
function leafArgument(type: DataType, value: string, depth: number): string {
  const isInside = depth > 0;
  switch (type.kind) {
    case 'float':
    case 'double':
      return isInside ? `float(${value})` : value;
    case 'decimal':
      if (!isInside && type.scale > 0) return value;
      return `_decimal.Decimal(format(_decimal.Decimal(str(${value})), ".${type.scale}f"))`;
    case 'binary':
      return isInside ? `bytearray.fromhex(${value})` : `bytearray(${value})`;
    case 'date':
      return isInside ? `_datetime.date.fromisoformat(${value})` : value;
    case 'timestamp': {
      const instant = isInside ? `_datetime.datetime.fromisoformat(${value}[:26] + ${value}[-6:])` : value;
      return `${instant}.astimezone(_datetime.UTC).replace(tzinfo=None)`;
    }
    case 'timestampNtz':
      return isInside ? `_datetime.datetime.fromisoformat(${value}[:26])` : value;
    case 'dayTimeInterval':
      return `_datetime.timedelta(microseconds=int(${value}))`;
    case 'yearMonthInterval':
    case 'calendarInterval':
    case 'variant':
      return refuse(type, 'as an argument');
    default:
      return value;
  }
}

function keyArgument(type: DataType, key: string): string {
  if (isNested(type) || type.kind === 'binary') return refuse(type, 'as a map key in an argument');
  if (type.kind === 'boolean') return `${key} == "true"`;
  return isIntegral(type) ? `int(${key})` : leafArgument(type, key, 1);
}

export function argumentCode(type: DataType, value: string, rules: ArgumentRules, depth = 0): string {
  const [key, item] = [`key${depth || ''}`, `item${depth || ''}`];
  const inner = (partType: DataType, part: string) => argumentCode(partType, part, rules, depth + 1);
  if (type.kind === 'array') {
    const each = inner(type.element, item);
    return each === item ? value : unlessNone(value, `[${each} for ${item} in ${value}]`);
  }
  if (type.kind === 'map') {
    const pair = `${keyArgument(type.key, key)}: ${inner(type.value, item)}`;
    return pair === `${key}: ${item}` ? value : unlessNone(value, `{${pair} for ${key}, ${item} in ${value}.items()}`);
  }
  if (type.kind !== 'struct') return unlessNone(value, leafArgument(type, value, depth));
  const fields = fieldKeys(type).map(
    (name, index) => `${quoted(name)}: ${inner(type.fields[index]!.type, `${value}.get(${quoted(name)})`)}`,
  );
  return unlessNone(value, rules.structsAsDicts ? `{${fields.join(', ')}}` : `spark_row(**{${fields.join(', ')}})`);
}

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = { byte: 8, short: 16, integer: 32, long: 64 };

function leafResult(type: DataType, value: string): string {
  if (isIntegral(type)) return `spark_integer(${value}, ${INTEGER_BITS[type.kind]})`;
  switch (type.kind) {
    case 'null':
      return 'None';
    case 'string':
      return `spark_string(${value})`;
    case 'boolean':
      return `spark_only(bool, ${value})`;
    case 'float':
    case 'double':
      return `spark_only(float, ${value})`;
    case 'decimal':
      return `spark_decimal(${value}, ${type.precision}, ${type.scale})`;
    case 'binary':
      return `(${value}.encode() if isinstance(${value}, str) else bytes(${value}) if isinstance(${value}, (bytes, bytearray)) else None)`;
    case 'date':
      return unlessNone(value, `_datetime.date.fromordinal(${value}.toordinal())`);
    case 'timestamp':
      return unlessNone(value, `${value}.replace(tzinfo=${value}.tzinfo or _datetime.UTC)`);
    case 'timestampNtz':
      return unlessNone(value, `${value}.replace(tzinfo=None)`);
    case 'dayTimeInterval':
      return unlessNone(value, `${value} // _datetime.timedelta(microseconds=1)`);
    default:
      return refuse(type, 'as the result');
  }
}

const travelsAsText = (leaf: DataType) => leaf.kind === 'decimal' || isDatetime(leaf);

/** A handler cannot put a date or an exact number into an ARRAY or an OBJECT, so they come as text and are cast. */
export function returnedType(type: DataType): DataType {
  return isNested(type) ? mapLeaves(type, (leaf) => (travelsAsText(leaf) ? STRING : leaf)) : type;
}

function structResult(type: StructType, value: string, depth: number): string {
  const variables = type.fields.map((_, index) => `field${depth || ''}_${index + 1}`);
  const members = fieldKeys(type).map(
    (key, index) => `${quoted(key)}: ${resultCode(type.fields[index]!.type, variables[index]!, depth + 1)}`,
  );
  const values = `spark_fields(${[value, ...type.fields.map(({ name }) => quoted(name))].join(', ')})`;
  return unlessNone(value, `(lambda ${variables.join(', ')}: {${members.join(', ')}})(*${values})`);
}

export function resultCode(type: DataType, value: string, depth = 0): string {
  const [key, item] = [`key${depth || ''}`, `item${depth || ''}`];
  const inner = (partType: DataType, part: string) => resultCode(partType, part, depth + 1);
  switch (type.kind) {
    case 'array':
      return `([${inner(type.element, item)} for ${item} in ${value}] if isinstance(${value}, (list, tuple)) else None)`;
    case 'map': {
      if (type.key.kind !== 'string' && !isIntegral(type.key) && !travelsAsText(type.key)) {
        refuse(type.key, 'as a map key in the result');
      }
      const text = type.key.kind === 'string' ? inner(type.key, key) : `spark_string(${inner(type.key, key)})`;
      const pairs = `${text}: ${inner(type.value, item)} for ${key}, ${item} in ${value}.items()`;
      return `({${pairs}} if isinstance(${value}, dict) else None)`;
    }
    case 'struct':
      return structResult(type, value, depth);
    default:
      if (depth > 0 && type.kind === 'binary') refuse(type, 'inside the result');
      return depth > 0 && travelsAsText(type) ? `spark_string(${leafResult(type, value)})` : leafResult(type, value);
  }
}
