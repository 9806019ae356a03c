import type { Diagnostic } from './syntax/errors.ts';
import type { Span } from './syntax/span.ts';
import type { Field } from './types/data-type.ts';

/** A stretch of the SQL, the source that it came from, and why it is there when that is not obvious. */
export interface Mapping {
  readonly sql: Span;
  readonly source?: Span;
  readonly note?: string;
}

/** One Snowflake statement, without a closing semicolon. */
export interface SqlText {
  readonly text: string;
  /** `helper`: a CREATE FUNCTION that the main statement relies on. `session`: an ALTER SESSION. */
  readonly role: 'session' | 'helper' | 'main';
  readonly mappings: readonly Mapping[];
}

export interface ResultColumn extends Field {
  /** `type` is Spark's own. This is what the session's profile reports in its place. */
  readonly reported: Field;
}

export interface Compiled {
  /** To be run in order. Empty when Snowflake has nothing to do, as for a temporary view. */
  readonly statements: readonly SqlText[];
  /** Present when the last statement's rows are the result. Its columns match these by position. */
  readonly columns?: readonly ResultColumn[];
  readonly diagnostics: readonly Diagnostic[];
  /** Records the statement's effect in the catalog and the conf. Call it once the SQL has run, or in a preview. */
  commit(): void;
}
