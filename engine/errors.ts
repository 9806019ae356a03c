import { SparkflakeError, type ErrorDetails } from '../compiler/syntax/errors.ts';

export { at, SparkflakeError, unsupported } from '../compiler/syntax/errors.ts';

/** A statement that Snowflake refuses before it runs. */
export function compileError(problem: string, details?: ErrorDetails): SparkflakeError {
  return new SparkflakeError('analysis', `SQL compilation error: ${problem}`, details);
}

/** A value that Snowflake fails on. The TRY_ functions turn these, and only these, into NULL. */
export function runtimeError(message: string, code?: string): SparkflakeError {
  return new SparkflakeError('runtime', message, { code });
}

export function divisionByZero(): SparkflakeError {
  return runtimeError('Division by zero', '100051');
}

export function orNull<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof SparkflakeError && error.kind === 'runtime') return undefined;
    throw error;
  }
}
