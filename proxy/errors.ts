import { type ErrorDetails, type ErrorKind, SparkflakeError } from '../compiler/syntax/errors.ts';
import { SESSION_GONE } from '../engine/arrow/protocol.ts';

/** The proxy's own error codes, each with its kind and HTTP status. Snowflake's numbered errors are answered with 400. */
const CODES = {
  BAD_REQUEST: ['syntax', 400],
  BAD_SETTING: ['analysis', 400],
  STOPPED: ['runtime', 400],
  COLUMN_UNREADABLE: ['unsupported', 400],
  TOKEN_REFUSED: ['runtime', 401],
  HOST_REFUSED: ['runtime', 403],
  ORIGIN_REFUSED: ['runtime', 403],
  STATEMENT_REFUSED: ['unsupported', 403],
  NO_SUCH_ROUTE: ['runtime', 404],
  [SESSION_GONE]: ['runtime', 404],
  STATEMENT_TOO_LONG: ['limit', 413],
  FILE_TOO_LARGE: ['limit', 413],
  RESULT_TOO_LARGE: ['limit', 413],
  TOO_MANY_REQUESTS: ['limit', 429],
  TOO_MANY_QUERIES: ['limit', 429],
  TOO_MANY_SESSIONS: ['limit', 429],
  PROXY_FAULT: ['internal', 500],
  LOGIN_FAILED: ['runtime', 502],
  SNOWFLAKE_UNREACHABLE: ['runtime', 502],
  NOT_CONNECTED: ['runtime', 503],
  SHUTTING_DOWN: ['runtime', 503],
  TIME_LIMIT: ['limit', 504],
} as const satisfies Record<string, readonly [ErrorKind, number]>;

type Code = keyof typeof CODES;

export function proxyError(
  code: Code,
  message: string,
  suggestion?: string,
  span?: ErrorDetails['span'],
): SparkflakeError {
  return new SparkflakeError(CODES[code][0], message, { code, suggestion, span });
}

export function httpStatus({ code = '' }: SparkflakeError): (typeof CODES)[Code][1] {
  return Object.hasOwn(CODES, code) ? CODES[code as Code][1] : 400;
}

export function sessionGone(): SparkflakeError {
  return proxyError(
    SESSION_GONE,
    'Your Snowflake session has ended, and its temporary objects with it.',
    'Run the program again to start a new session.',
  );
}

/** What a client may be told. The text of an error that we did not foresee could hold anything. */
export function publicError(error: unknown): SparkflakeError {
  if (error instanceof SparkflakeError) return error;
  return proxyError('PROXY_FAULT', 'The proxy failed unexpectedly.', 'Its log has the details.');
}
