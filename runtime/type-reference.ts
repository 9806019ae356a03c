import { parseDataType } from '../compiler/parse/index.ts';
import { typeMapping } from './type-mapping.ts';

/** One line of the table of all types. `-` stands where a system has no such type. */
export interface ReferenceRow {
  readonly spark: string;
  readonly pyspark: string;
  readonly snowparkConnect: string;
  readonly snowflake: string;
  readonly arrow: string;
  readonly python: string;
  readonly differs: boolean;
  readonly note?: string;
}

export const OVERFLOW_NOTE =
  "Snowflake's integers have 38 digits, so arithmetic does not wrap round at Spark's widths. " +
  'Set snowpark.connect.handleIntegralOverflow to true to have it do so.';

const large = (name: string) => `Large${name} when spark.sql.execution.arrow.useLargeVarTypes is true.`;
const NO_COLLECT = 'collect() raises an error, since Python has no such type.';

const SPARK_TYPES: readonly (readonly [ddl: string, pyspark: string, note?: string])[] = [
  ['void', 'NullType()'],
  ['boolean', 'BooleanType()'],
  ['tinyint', 'ByteType()'],
  ['smallint', 'ShortType()'],
  ['int', 'IntegerType()'],
  ['bigint', 'LongType()'],
  ['float', 'FloatType()'],
  ['double', 'DoubleType()'],
  ['decimal(10,2)', 'DecimalType(10, 2)', 'Up to 38 digits, which always fit in Decimal128: Decimal256 is not needed.'],
  ['string', 'StringType()', large('Utf8')],
  ['char(10)', 'CharType(10)', large('Utf8')],
  ['varchar(10)', 'VarcharType(10)', large('Utf8')],
  ['binary', 'BinaryType()', large('Binary')],
  ['date', 'DateType()'],
  ['timestamp', 'TimestampType()'],
  ['timestamp_ntz', 'TimestampNTZType()'],
  ['interval year to month', 'YearMonthIntervalType()', NO_COLLECT],
  ['interval day to second', 'DayTimeIntervalType()', "Arrow's Interval(DayTime) would lose the microseconds."],
  ['interval', 'CalendarIntervalType()', `${NO_COLLECT} Arrow counts nanoseconds, so its range is smaller.`],
  ['array<string>', 'ArrayType(elementType, containsNull)', 'createDataFrame also takes a tuple.'],
  ['map<string,string>', 'MapType(keyType, valueType, valueContainsNull)'],
  ['struct<a:string>', 'StructType(fields)', 'A Row is a tuple. createDataFrame also takes a list or a dict.'],
  ['variant', 'VariantType()', 'New in Spark 4. Arrow holds it as JSON text.'],
];

const ARROW_ONLY = [
  'UInt8, UInt16, UInt32, UInt64',
  'Float16',
  'Decimal32, Decimal64',
  'Utf8View',
  'FixedSizeBinary, BinaryView',
  'Timestamp(Second), Timestamp(Millisecond), Timestamp(Nanosecond)',
  'Date64',
  'Time32, Time64',
  'Interval(DayTime)',
  'Duration(Second), Duration(Millisecond), Duration(Nanosecond)',
  'LargeList, FixedSizeList, ListView, LargeListView',
  'Union',
  'Dictionary',
  'RunEndEncoded',
];

const NO_TYPE = { spark: '-', pyspark: '-', snowparkConnect: '-', snowflake: '-', python: '-', differs: false };

export const TYPE_REFERENCE: readonly ReferenceRow[] = [
  ...SPARK_TYPES.map(([ddl, pyspark, note]) => {
    const field = { name: '', type: parseDataType(ddl), nullable: true };
    const { spark, snowparkConnect, snowflake, arrow, python, differs } = typeMapping({ ...field, reported: field });
    return { spark, pyspark, snowparkConnect, snowflake, arrow, python, differs, note };
  }),
  ...ARROW_ONLY.map((arrow) => ({ ...NO_TYPE, arrow, note: 'Spark has no such type.' })),
];

/** The rows that hold every word of `text`, in any case. */
export function searchTypes(text: string): ReferenceRow[] {
  const words = text.toLowerCase().split(/\s+/);
  return TYPE_REFERENCE.filter(({ differs: _, ...cells }) => {
    const line = Object.values(cells).join(' ').toLowerCase();
    return words.every((word) => line.includes(word));
  });
}
