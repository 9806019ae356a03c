import type { ResultColumn, SqlText } from '../compiler/compiled.ts';
import type { SnowflakeColumn } from '../compiler/snowflake/types.ts';
import type { Diagnostic, ErrorDetails, ErrorKind } from '../compiler/syntax/errors.ts';
import type { Span } from '../compiler/syntax/span.ts';
import type { Inspection } from './inspect/inspection.ts';

export type Language = 'pyspark' | 'spark-sql' | 'snowflake-sql';

/** A `SparkflakeError` as plain data. */
export interface Failure extends ErrorDetails {
  readonly kind: ErrorKind;
  readonly message: string;
  /** The class of the Python exception. */
  readonly exception?: string;
  /** Python's traceback, with the user's frames only. */
  readonly traceback?: string;
}

/** One action of a program: a SQL statement, or a `show()`, a `collect()` and so on. */
export interface Step {
  readonly span?: Span;
  /** What the user would call it: `ranked.show()`, `SELECT`. */
  readonly label: string;
  readonly statements: readonly SqlText[];
  readonly columns?: readonly ResultColumn[];
}

/** What a program printed or returned, in order. */
export type Output =
  | { readonly kind: 'text'; readonly stream: 'stdout' | 'stderr'; readonly text: string }
  | {
      readonly kind: 'table';
      /** Its index in `steps`. */
      readonly step: number;
      readonly columns: readonly ResultColumn[];
      /** For Snowflake SQL. A value that Spark has no exact type for is then Snowflake's text for it. */
      readonly snowflakeColumns?: readonly SnowflakeColumn[];
      /** An Arrow IPC stream, in the Arrow types of the columns' reported Spark types. */
      readonly arrow: Uint8Array;
      /** For `show()`: exactly what Spark prints. It is not repeated as a `text` output. */
      readonly printed?: string;
      /** More rows exist than were fetched. */
      readonly truncated: boolean;
      readonly timeZone: string;
      /** For a result from Snowflake. */
      readonly query?: { readonly id: string; readonly elapsedMs: number };
    };

export type TableOutput = Extract<Output, { kind: 'table' }>;

export interface WrittenFile {
  /** With its folder: `out/part-00000_0_0_0.csv`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** All that a preview or a run produced, as data that can cross to another thread. */
export interface Outcome {
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
  readonly diagnostics: readonly Diagnostic[];
  readonly failure?: Failure;
  /** What `df.write` has saved, when a run `returnsFiles`. */
  readonly written?: readonly WrittenFile[];
  /** When a preview was asked to `inspect`. */
  readonly inspection?: Inspection;
  /** The named connection that the program asked for. */
  readonly connection?: string;
  /** A run changed its Snowflake session, so the next one needs a new session to start clean. */
  readonly changedSession?: boolean;
  /** The tables that a preview looked for and does not know, which the account may have. */
  readonly unknownTables?: readonly (readonly string[])[];
}
