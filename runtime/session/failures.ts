import type { SqlText } from '../../compiler/compiled.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Failure } from '../outcome.ts';

/** Carries a failure that is already plain data, such as a Python exception. */
export class ProgramFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof ProgramFailed) return error.failure;
  if (error instanceof SparkflakeError) {
    const { kind, message, code, span, suggestion, replacement } = error;
    return { kind, message, code, span, suggestion, replacement };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (/call stack size|too much recursion/i.test(message)) {
    const suggestion = 'Save a part of it as a table, and read that.';
    return { kind: 'limit', code: 'TOO_DEEP', message: 'The query is nested too deeply.', suggestion };
  }
  return { kind: 'internal', message, suggestion: 'This is a fault in Sparkflake, not in your program.' };
}

/** The source of the smallest mapped stretch of SQL around `place`. */
function sourceOf({ mappings }: SqlText, place: Span): Span | undefined {
  const around = mappings.filter(({ sql, source }) => source && sql.start <= place.start && place.end <= sql.end);
  return around.sort((a, b) => a.sql.end - a.sql.start - (b.sql.end - b.sql.start))[0]?.source;
}

/** SQL has no way to raise an error, so the generated SQL has Snowflake quote Spark's inside one of its own. */
const WRAPPED_SPARK_ERRORS = [
  /Numeric value '\[([A-Z][\w.]+)\] (.*)' is not recognized/s,
  /JavaScript.*?\[([A-Z][\w.]+)\] (.*?)(?: in \S+ at '.*)?$/s,
];

/** Restates what a warehouse said about generated SQL in terms of the program that it came from. */
export function inSourceTerms(error: unknown, statement: SqlText): unknown {
  if (!(error instanceof SparkflakeError)) return error;
  const span = error.span && sourceOf(statement, error.span);
  for (const pattern of WRAPPED_SPARK_ERRORS) {
    const [, code, message] = pattern.exec(error.message) ?? [];
    if (message === undefined) continue;
    // Spark's own refusals all have a subclass, so the bare class can only be one of ours.
    return new SparkflakeError(code === 'UNSUPPORTED_FEATURE' ? 'unsupported' : 'runtime', message, { code, span });
  }
  const { kind, message, suggestion } = error;
  const code = message.includes('Python Interpreter Error') ? 'PYTHON_EXCEPTION' : error.code;
  return new SparkflakeError(kind, message, { code, span, suggestion });
}

/** Runs `action` on text that starts `offset` into the user's, and moves an error's place to match. */
export function shifted<T>(offset: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof SparkflakeError && error.span) {
      error.span = { start: Math.max(0, error.span.start + offset), end: Math.max(0, error.span.end + offset) };
    }
    throw error;
  }
}
