import { tokenize } from '../../compiler/snowflake/lexer.ts';
import { type ErrorKind, SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { proxyError, sessionGone } from '../errors.ts';
import { withoutSecrets } from '../log.ts';
import { type ConnectionSettings, secretsOf } from './settings.ts';

/** The driver's errors also hold the request, with its credentials. Only these fields are ever read. */
interface DriverError {
  readonly name?: string;
  readonly message?: string;
  readonly code?: string | number;
  readonly response?: { readonly statusCode?: number };
}

/** The driver's own two for a dead connection, then Snowflake's for a session or a token that is no more. */
const GONE_CODES = new Set(['407002', '407001', '390104', '390111', '390112', '390114']);
const KINDS: Readonly<Record<string, ErrorKind>> = { '001003': 'syntax', '000630': 'limit' };

const LOGIN_ADVICE: Readonly<Record<string, string>> = {
  SNOWFLAKE: 'account, user and password. A user with multi-factor authentication needs a key pair or an access token',
  SNOWFLAKE_JWT: "account, user and the private key with its passphrase, and that the user's RSA_PUBLIC_KEY matches it",
  PROGRAMMATIC_ACCESS_TOKEN: 'account, user and token, that the token has not expired, and the network policy',
};

const statusOf = ({ response }: DriverError) => (response?.statusCode ? ` (HTTP ${response.statusCode})` : '');
const isTransport = ({ name }: DriverError) => name === 'NetworkError' || name === 'RequestFailedError';

export function loginFailure(cause: unknown, settings: ConnectionSettings): SparkflakeError {
  const error = cause as DriverError;
  if (isTransport(error)) {
    const advice = `Check the account identifier in ${settings.source}, such as myorg-myaccount, and the proxy's network.`;
    return proxyError(
      'SNOWFLAKE_UNREACHABLE',
      `The proxy could not reach Snowflake to log in${statusOf(error)}.`,
      advice,
    );
  }
  const reason = withoutSecrets(error.message ?? 'no reason was given.', secretsOf(settings));
  const toCheck = /\b(role|warehouse|database|schema)\b/i.test(reason)
    ? 'that the role is granted to the user, and may use the warehouse, database and schema'
    : (LOGIN_ADVICE[String(settings.options.authenticator).toUpperCase()] ?? 'account, user and authenticator');
  return proxyError(
    'LOGIN_FAILED',
    `The login to Snowflake failed: ${reason}`,
    `In ${settings.source}, check ${toCheck}.`,
  );
}

/** The token at the place that a message names. Snowflake counts lines from 1 and positions from 0. */
function spanOf(message: string, sql: string): Span | undefined {
  const [, line, position] = /\bline (\d+) at position (\d+)/.exec(message) ?? [];
  const lines = sql.split('\n');
  if (!(Number(line) >= 1 && Number(line) <= lines.length)) return undefined;
  const lineStart = lines.slice(0, Number(line) - 1).reduce((offset, text) => offset + text.length + 1, 0);
  const start = Math.min(lineStart + Number(position), sql.length);
  return tokenize(sql).find(({ span }) => span.end > start)?.span ?? { start, end: start };
}

export function queryFailure(cause: unknown, sql: string): SparkflakeError {
  if (cause instanceof SparkflakeError) return cause;
  const error = cause as DriverError;
  const { message = '' } = error;
  const code = String(error.code);
  if (GONE_CODES.has(code)) return sessionGone();
  if (error.name === 'OperationFailedError') {
    const kind = KINDS[code] ?? (/^SQL (compilation|access control) error/.test(message) ? 'analysis' : 'runtime');
    return new SparkflakeError(kind, message, { code, span: spanOf(message, sql) });
  }
  if (error.name === 'TypeError' && message.includes('mapColumnNameToIndices')) {
    const problem =
      'The Snowflake driver cannot read a column named like a JavaScript built-in, such as "constructor".';
    return proxyError('COLUMN_UNREADABLE', problem, 'Give the column another name, or one in upper case.');
  }
  const problem = `The proxy lost contact with Snowflake${statusOf(error)}.`;
  return proxyError('SNOWFLAKE_UNREACHABLE', problem, 'The statement may have taken effect. Check, then run it again.');
}

export function downloadFailure(cause: unknown = {}): SparkflakeError {
  if (cause instanceof SparkflakeError) return cause;
  const problem = `The query ran, but its result could not be fetched whole from Snowflake${statusOf(cause as DriverError)}.`;
  return proxyError('SNOWFLAKE_UNREACHABLE', problem, 'Run it again.');
}
