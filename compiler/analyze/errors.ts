import { SparkflakeError, type ErrorDetails } from '../syntax/errors.ts';
import { sqlName } from '../types/names.ts';
import type { Typed } from './typed.ts';

/** An error that Spark raises while it analyzes a query, under Spark's error class. */
export function analysisError(code: string, message: string, details: ErrorDetails = {}): SparkflakeError {
  return new SparkflakeError('analysis', message, { ...details, code });
}

export function typeMismatch(subclass: string, what: string, problem: string, details?: ErrorDetails): SparkflakeError {
  const message = `Cannot resolve "${what}" due to data type mismatch: ${problem}`;
  return analysisError(`DATATYPE_MISMATCH.${subclass}`, message, details);
}

export const typeList = (parts: readonly Typed[]): string => parts.map((part) => `"${sqlName(part.type)}"`).join(', ');

export const quotedName = (parts: readonly string[]): string =>
  parts.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
