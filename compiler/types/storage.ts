import { snowflakeTypeName, type SnowflakeType } from '../snowflake/types.ts';
import { arrayOf, decimal, LONG, mapOf, STRING, VARIANT, type DataType, type StructType } from './data-type.ts';

const WHOLE: SnowflakeType = { kind: 'NUMBER', precision: 38, scale: 0 };
const MAX_SCALE = 37;

/** The Snowflake type that holds a Spark type. Intervals are counts of months or of microseconds. */
export function snowflakeTypeOf(type: DataType): SnowflakeType {
  switch (type.kind) {
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return WHOLE;
    case 'decimal':
      return { kind: 'NUMBER', precision: type.precision, scale: Math.min(type.scale, MAX_SCALE) };
    case 'float':
    case 'double':
      return { kind: 'FLOAT' };
    case 'null':
    case 'string':
      return { kind: 'VARCHAR' };
    case 'char':
    case 'varchar':
      return { kind: 'VARCHAR', length: type.length };
    case 'boolean':
      return { kind: 'BOOLEAN' };
    case 'binary':
      return { kind: 'BINARY' };
    case 'date':
      return { kind: 'DATE' };
    case 'timestamp':
      return { kind: 'TIMESTAMP_LTZ', precision: 6 };
    case 'timestampNtz':
      return { kind: 'TIMESTAMP_NTZ', precision: 6 };
    case 'array':
      return { kind: 'ARRAY' };
    case 'map':
    case 'struct':
    case 'calendarInterval':
      return { kind: 'OBJECT' };
    case 'variant':
      return { kind: 'VARIANT' };
  }
}

/** Snowflake's synonyms of NUMBER(38,0) keep a reader in mind of Spark's width. */
const INTEGER_NAMES: Partial<Record<DataType['kind'], string>> = {
  byte: 'TINYINT',
  short: 'SMALLINT',
  integer: 'INT',
  long: 'BIGINT',
  yearMonthInterval: 'INT',
  dayTimeInterval: 'BIGINT',
};

/** How a Spark type is written in a Snowflake cast or column definition. */
export function storageName(type: DataType): string {
  return INTEGER_NAMES[type.kind] ?? snowflakeTypeName(snowflakeTypeOf(type));
}

/** The Spark type of a column that Snowflake describes. */
export function sparkTypeOf(type: SnowflakeType): DataType {
  switch (type.kind) {
    case 'NUMBER':
      return type.scale === 0 ? LONG : decimal(type.precision, type.scale);
    case 'FLOAT':
      return { kind: 'double' };
    case 'BOOLEAN':
      return { kind: 'boolean' };
    case 'BINARY':
      return { kind: 'binary' };
    case 'DATE':
      return { kind: 'date' };
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_TZ':
      return { kind: 'timestamp' };
    case 'TIMESTAMP_NTZ':
      return { kind: 'timestampNtz' };
    case 'VARCHAR':
    case 'TIME':
      return STRING;
    case 'ARRAY':
      return arrayOf(VARIANT);
    case 'OBJECT':
      return mapOf(STRING, VARIANT);
    case 'VARIANT':
      return VARIANT;
  }
}

/** The key of each field in the OBJECT that holds a struct. Spark lets names repeat; an OBJECT does not. */
export function fieldKeys(type: StructType): string[] {
  const taken = new Set<string>();
  return type.fields.map(({ name }) => {
    let key = name;
    for (let number = 2; taken.has(key); number++) key = `${name}_${number}`;
    taken.add(key);
    return key;
  });
}
