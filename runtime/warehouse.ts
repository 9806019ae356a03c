import type { QueryResult } from '../engine/arrow/result.ts';
import type { Load } from '../engine/index.ts';

/**
 * Where Snowflake SQL runs: the local engine, or an account behind the proxy.
 * Calls block, because a Python program waits for `collect()` in the middle of a line.
 */
export interface Warehouse {
  /** Runs one statement. Throws a `SparkflakeError`, whose span is a place in `sql`. */
  execute(sql: string): QueryResult;
  /** Makes a table from Arrow batches, where that can be done without SQL. */
  load?(table: Load): void;
  /** Puts a file into a stage, given by its stored name. */
  upload?(stage: string, path: string, bytes: Uint8Array): void;
  /** The session's TIMEZONE, for showing TIMESTAMP_LTZ. Without it, such values are shown in UTC. */
  readonly timeZone?: string;
  close(): void;
}
