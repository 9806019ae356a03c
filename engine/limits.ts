import type { Span } from '../compiler/syntax/span.ts';
import { SparkflakeError } from './errors.ts';

/** Each is far above real use, and below what would exhaust a stack or stall DuckDB's planner. */
export const LIMITS = {
  /** Parentheses, calls and subqueries inside one another. */
  nesting: 250,
  /** The same, with each operator of a chain such as `a + b + c`, or each join, counted as a level. */
  height: 600,
  /** In one FROM clause. */
  innerJoins: 100,
  lambdas: 8,
  /** Views and SQL functions that use one another. */
  expansions: 64,
  /** Characters of DuckDB SQL for one expression that is written out from aliases or SQL functions. */
  expandedLength: 1_000_000,
  resultRows: 10_000_000,
  recursionLevels: 50_000,
};

export function tooDeep(what: string, limit: number, span?: Span): SparkflakeError {
  return new SparkflakeError('limit', `The local engine takes ${what} up to ${limit} levels deep.`, {
    span,
    suggestion: 'Compute a part of it in a CTE or a temporary table.',
  });
}

export function checkExpansion(sql: string): void {
  if (sql.length <= LIMITS.expandedLength) return;
  throw new SparkflakeError('limit', 'These aliases or functions expand to too large an expression.', {
    suggestion: 'Compute them in a subquery or CTE.',
  });
}
