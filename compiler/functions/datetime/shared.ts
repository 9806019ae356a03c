import type { Typed } from '../../analyze/typed.ts';
import { addsNulls } from '../../casts/index.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { chain, failIf, noted, not } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import {
  DATE,
  decimal,
  isDatetime,
  isIntegral,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../types/data-type.ts';
import { accepting, type Parameter } from '../parameters.ts';

/** Spark casts a timestamp to a date first. Snowflake's function reads the date from it as it is. */
export const anyDate = accepting('DATE', isDatetime, DATE);

/** Likewise where Spark casts a date to a timestamp. */
export const anyMoment = accepting('TIMESTAMP', isDatetime, TIMESTAMP);

/** Seconds with six decimals. A whole number that is sure to fit stays as it is. */
export const secondsAs = (precision: number): Parameter =>
  accepting('DECIMAL', (type) => isIntegral(type) && type.kind !== 'long', decimal(precision, 6));

/** The nullability that the cast left out by `anyDate` would have given. */
export const nullableAsDate = (value: Typed): boolean => value.nullable || addsNulls(value.type, DATE);

export const anyNullable = (args: object): boolean => Object.values(args).some((arg?: Typed) => arg?.nullable);

export function defaultTimestamp({ conf }: Settings): DataType {
  return conf.get('spark.sql.timestampType')?.toUpperCase() === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}

export interface Validity {
  /** Those that are known to hold are left undefined. */
  readonly conditions: readonly (Sql | undefined)[];
  readonly raises: boolean;
  /** Whether an argument may be NULL, which gives NULL whatever the others are. */
  readonly nullable: boolean;
  readonly code: string;
  readonly message: string;
  readonly note: string;
}

/** `value` where its arguments are valid. Otherwise NULL, or Spark's error. */
export function whenValid(value: Sql, { conditions, raises, nullable, code, message, note }: Validity): Sql {
  const tests = conditions.filter((condition) => condition !== undefined);
  if (tests.length === 0) return value;
  const valid = chain('AND', tests);
  if (!raises) return noted(sql`IFF(${valid}, ${value}, NULL)`, note);
  return failIf(nullable ? sql`${not(valid)} AND ${value} IS NOT NULL` : not(valid), code, message, value);
}
