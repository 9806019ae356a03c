// What the proxy and its clients say to each other beside the rows. Free of Arrow, so that the page can import it.
import { type ErrorDetails, type ErrorKind, SparkflakeError } from '../../compiler/syntax/errors.ts';

export const ARROW_STREAM = 'application/vnd.apache.arrow.stream';
/** Holds a `QueryInfo`, as percent-encoded JSON. */
export const QUERY_INFO_HEADER = 'Sparkflake-Query';
/** The error code for a session that has closed: its temporary objects and settings are gone. */
export const SESSION_GONE = 'SESSION_GONE';

/** Exact names, or null where the session has none. */
export interface SessionContext {
  readonly role: string | null;
  readonly warehouse: string | null;
  readonly database: string | null;
  readonly schema: string | null;
}

export interface QueryInfo {
  readonly queryId: string;
  /** From sending the statement to Snowflake until its answer. */
  readonly elapsedMs: number;
  /** The rows sent. */
  readonly rowCount: number;
  /** Snowflake had more rows than the proxy's limit. */
  readonly truncated: boolean;
  /** As the statement left it. */
  readonly context: SessionContext;
}

/** The answer to opening a session. */
export interface OpenedSession {
  readonly id: string;
  readonly context: SessionContext;
  /** Its name in connections.toml. Absent for one that variables describe. */
  readonly connection?: string;
}

/** A file for a stage, which is given by its stored name. */
export interface Upload {
  readonly stage: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** SQL, or an upload. Both are answered with rows. */
export type Work = string | Upload;

export interface Limits {
  readonly statementBytes: number;
  readonly uploadMegabytes: number;
  readonly statementSeconds: number;
  readonly rows: number;
  readonly resultMegabytes: number;
  readonly requestsPerMinute: number;
  readonly queriesAtOnce: number;
  readonly sessions: number;
  readonly idleSeconds: number;
}

export interface ProxyStatus {
  /** A Snowflake connection is configured. No login has been tried to find this out. */
  readonly connected: boolean;
  readonly allowWrites: boolean;
  readonly limits: Limits;
}

/** A `SparkflakeError` as JSON. */
export interface ErrorData extends ErrorDetails {
  readonly kind: ErrorKind;
  readonly message: string;
}

export function errorData({ kind, message, code, span, suggestion }: SparkflakeError): ErrorData {
  return { kind, message, code, span, suggestion };
}

export function errorFrom(data: ErrorData): SparkflakeError {
  return new SparkflakeError(data.kind, data.message, data);
}
