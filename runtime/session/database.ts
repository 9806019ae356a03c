import type { AccountSettings, TableInfo } from '../../compiler/index.ts';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import type { Diagnostic } from '../../compiler/syntax/errors.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import type { Outcome, TableOutput } from '../outcome.ts';

export interface Rows {
  readonly columns: readonly SnowflakeColumn[];
  /** To be read once, before the next statement. */
  readonly rows: Iterable<Cell[]>;
  /** The Snowflake session's, when the warehouse tells. */
  readonly timeZone?: string;
  readonly query?: TableOutput['query'];
}

/** A warehouse as a session sees it: with its tables, and with rows in place of Arrow batches. */
export interface Database {
  /** The tables that are there from the start. */
  readonly tables: readonly TableInfo[];
  /** What it has learned for the outcome. */
  readonly findings?: Pick<Outcome, 'changedSession' | 'unknownTables'>;
  /** The name of an account's connection, when it has one. */
  readonly connection?: string;
  readonly account?: AccountSettings;
  /** Present for an account, which has tables that the session has not heard of. */
  findTable?(name: readonly string[]): TableInfo | undefined;
  execute(sql: string): Rows;
  /** Present in a preview. Takes a statement whose effect matters only if a later one is executed. */
  defer?(sql: string): void;
  close(): void;
}

/** Ends a preview early, with a note in place of a failure. */
export class PreviewStopped extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
