import {
  Binary,
  Bool,
  type DataType,
  DateDay,
  Decimal,
  Field,
  Float64,
  Int32,
  Int64,
  Schema,
  Struct,
  TimeNanosecond,
  Utf8,
} from 'apache-arrow';
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';

const NAME_KEY = 'snowflake:name';
const TYPE_KEY = 'snowflake:type';

/** Arrow's own nanosecond timestamp covers only 1677 to 2262, so seconds and their fraction travel apart. */
const INSTANT = [new Field('epoch', new Int64(), true), new Field('fraction', new Int32(), true)];
const ZONED_INSTANT = [...INSTANT, new Field('offsetMinutes', new Int32(), true)];

export function arrowType(type: SnowflakeType): DataType {
  switch (type.kind) {
    case 'NUMBER':
      return new Decimal(type.scale, type.precision, 128);
    case 'FLOAT':
      return new Float64();
    case 'BOOLEAN':
      return new Bool();
    case 'BINARY':
      return new Binary();
    case 'DATE':
      return new DateDay();
    case 'TIME':
      return new TimeNanosecond();
    case 'TIMESTAMP_NTZ':
    case 'TIMESTAMP_LTZ':
      return new Struct(INSTANT);
    case 'TIMESTAMP_TZ':
      return new Struct(ZONED_INSTANT);
    case 'VARCHAR':
    case 'VARIANT':
    case 'ARRAY':
    case 'OBJECT':
      return new Utf8();
  }
}

/** Arrow for JavaScript merges fields of one name, so a repeat gets a suffix. The real name is in the metadata. */
function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = (repeats.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    repeats.set(name, count);
    const distinct = count === 1 ? name : `${name}_${count}`;
    taken.add(distinct);
    return distinct;
  });
}

export function schemaOf(columns: readonly SnowflakeColumn[]): Schema {
  const names = distinctNames(columns.map((column) => column.name));
  const fields = columns.map(({ name, type, nullable }, index) => {
    const metadata = new Map([
      [NAME_KEY, name],
      [TYPE_KEY, JSON.stringify(type)],
    ]);
    return new Field(names[index]!, arrowType(type), nullable, metadata);
  });
  return new Schema(fields);
}

/** The inverse of `schemaOf`. */
export function columnsOf(schema: Schema): SnowflakeColumn[] {
  return schema.fields.map(({ name, nullable, metadata }) => {
    const type = metadata.get(TYPE_KEY);
    if (type === undefined) throw new TypeError(`The Arrow field ${name} has no Snowflake type.`);
    return { name: metadata.get(NAME_KEY) ?? name, type: JSON.parse(type) as SnowflakeType, nullable };
  });
}
