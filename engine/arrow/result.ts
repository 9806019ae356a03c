import type { RecordBatch } from 'apache-arrow';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';

export interface ZonedInstant {
  readonly nanos: bigint;
  readonly offsetMinutes: number;
}

/**
 * One cell, read by its column's type: NUMBER as an unscaled bigint, FLOAT as a number, DATE as days since 1970, TIME as
 * nanoseconds since midnight, TIMESTAMP_NTZ and _LTZ as nanoseconds since 1970 (a bigint), TIMESTAMP_TZ as a
 * `ZonedInstant`, and VARIANT, ARRAY and OBJECT as Snowflake's JSON text, which may hold `undefined`, `NaN` and `Infinity`.
 */
export type Cell = null | boolean | number | bigint | string | Uint8Array | ZonedInstant;

export interface QueryResult {
  readonly columns: readonly SnowflakeColumn[];
  /** To be read once, before the next statement. */
  readonly batches: Iterable<RecordBatch>;
  readonly queryId?: string;
  readonly elapsedMs?: number;
  /** The proxy's row limit cut the result. Reading past the last batch throws a `limit` error. */
  readonly truncated?: boolean;
}
