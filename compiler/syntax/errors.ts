import type { Span } from './span.ts';

/**
 * `syntax`, `analysis` and `runtime`: Spark or Snowflake would fail too. `unsupported`: they would not, and we do.
 * `limit`: one of our stated limits. `internal`: our bug.
 */
export type ErrorKind = 'syntax' | 'analysis' | 'runtime' | 'unsupported' | 'limit' | 'internal';

export interface ErrorDetails {
  /** Spark's error class, Snowflake's error number, or a stable code of ours. */
  readonly code?: string;
  readonly span?: Span;
  /** The way round it, as a sentence. */
  readonly suggestion?: string;
  /** Text to put in place of the span, for a one-click fix. */
  readonly replacement?: string;
}

export class SparkflakeError extends Error implements ErrorDetails {
  readonly kind: ErrorKind;
  readonly code?: string;
  readonly suggestion?: string;
  readonly replacement?: string;
  /** Filled in on the way up by the innermost node that has one. */
  span?: Span;

  constructor(kind: ErrorKind, message: string, details: ErrorDetails = {}) {
    super(message);
    this.name = 'SparkflakeError';
    this.kind = kind;
    this.code = details.code;
    this.span = details.span;
    this.suggestion = details.suggestion;
    this.replacement = details.replacement;
  }
}

/** Something that works, but that the user should know about. */
export interface Diagnostic {
  readonly severity: 'note' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly span?: Span;
  readonly suggestion?: string;
}

export function unsupported(feature: string, suggestion: string, span?: Span): SparkflakeError {
  return new SparkflakeError('unsupported', `${feature} is not supported.`, { code: 'UNSUPPORTED', suggestion, span });
}

/** Gives an error of ours that has no place yet this one. */
export function placedAt(span: Span | undefined, error: unknown): unknown {
  if (error instanceof SparkflakeError) error.span ??= span;
  return error;
}

/** Runs `action`, and places its errors. */
export function at<T>(span: Span | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw placedAt(span, error);
  }
}
