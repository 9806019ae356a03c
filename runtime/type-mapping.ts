import type { ResultColumn } from '../compiler/compiled.ts';
import { PROFILES } from '../compiler/session/profiles.ts';
import { snowflakeTypeName } from '../compiler/snowflake/types.ts';
import type { DataType, Field } from '../compiler/types/data-type.ts';
import { containsType, mapLeaves } from '../compiler/types/data-type.ts';
import { simpleString } from '../compiler/types/names.ts';
import { snowflakeTypeOf } from '../compiler/types/storage.ts';
import { partsOf } from './values/schema-tree.ts';

/** What one column, or one part of a nested column, is called in each system. */
export interface TypeMapping {
  readonly name: string;
  readonly nullable: boolean;
  readonly spark: string;
  readonly snowparkConnect: string;
  readonly snowflake: string;
  readonly arrow: string;
  readonly python: string;
  /** Whether Snowpark Connect reports another type than Spark, or has none. */
  readonly differs: boolean;
  readonly children: readonly TypeMapping[];
}

const NAMES: Record<DataType['kind'], readonly [arrow: string, python: string]> = {
  null: ['Null', 'None'],
  boolean: ['Boolean', 'bool'],
  byte: ['Int8', 'int'],
  short: ['Int16', 'int'],
  integer: ['Int32', 'int'],
  long: ['Int64', 'int'],
  float: ['Float32', 'float'],
  double: ['Float64', 'float'],
  decimal: ['Decimal128', 'decimal.Decimal'],
  string: ['Utf8', 'str'],
  char: ['Utf8', 'str'],
  varchar: ['Utf8', 'str'],
  binary: ['Binary', 'bytearray'],
  date: ['Date32', 'datetime.date'],
  timestamp: ['Timestamp(Microsecond, TimeZone)', 'datetime.datetime'],
  timestampNtz: ['Timestamp(Microsecond)', 'datetime.datetime'],
  yearMonthInterval: ['Interval(YearMonth)', 'not supported'],
  dayTimeInterval: ['Duration(Microsecond)', 'datetime.timedelta'],
  calendarInterval: ['Interval(MonthDayNano)', 'not supported'],
  variant: ['Utf8', 'VariantVal'],
  array: ['List', 'list'],
  map: ['Map', 'dict'],
  struct: ['Struct', 'Row'],
};

const { reportedTypes, refusedTypes } = PROFILES['snowpark-connect'];

function snowparkConnectName(type: DataType): string {
  if (containsType(type, (part) => refusedTypes.includes(part.kind))) return 'not supported';
  return simpleString(mapLeaves(type, (leaf) => reportedTypes[leaf.kind] ?? leaf));
}

function mappingOf({ name, type, nullable }: Field, reported: DataType, isInside: boolean): TypeMapping {
  const [arrow, python] = NAMES[reported.kind];
  const [spark, snowparkConnect] = [simpleString(type), snowparkConnectName(type)];
  const stored = snowflakeTypeName(snowflakeTypeOf(type));
  const reportedParts = partsOf(reported);
  return {
    name,
    nullable,
    spark,
    snowparkConnect,
    snowflake: isInside ? `${stored} in VARIANT` : stored,
    arrow: reported.kind === 'decimal' ? `${arrow}(${reported.precision}, ${reported.scale})` : arrow,
    python,
    differs: spark !== snowparkConnect,
    children: partsOf(type).map((part, index) => mappingOf(part, (reportedParts[index] ?? part).type, true)),
  };
}

/** The Arrow and Python types are those of the type that the session's profile reports. */
export function typeMapping(column: ResultColumn): TypeMapping {
  return mappingOf(column, column.reported.type, false);
}
