import { runtimeError, SparkflakeError } from '../errors.ts';

const OVERFLOW =
  /Overflow|out of range|Could not cast value|Failed to cast decimal|can't be cast|Casting value|Could not convert string .* to (DECIMAL|INT)/i;

const tooComplex = () =>
  new SparkflakeError('limit', 'The statement is nested too deeply for the local engine.', {
    suggestion: 'Split it, and keep a step in a temporary table.',
  });

const TRANSLATIONS: readonly (readonly [RegExp, () => SparkflakeError])[] = [
  [
    /More than one row returned by a subquery/,
    () => runtimeError('Single-row subquery returns more than one row.', '090150'),
  ],
  [
    /Like pattern must not end with escape/i,
    () => runtimeError('The pattern of LIKE must not end with its escape character.'),
  ],
  [/expression depth|call stack|too much recursion|memory exhausted/i, tooComplex],
  [
    /Out of Memory|Allocation fail|Invalid (string|array) length/i,
    () =>
      new SparkflakeError('limit', 'The local engine ran out of memory.', {
        suggestion: 'Work on fewer rows, or run it on a Snowflake account.',
      }),
  ],
  [/Date out of range/i, () => runtimeError('Date is outside the supported range')],
  [
    OVERFLOW,
    () => runtimeError('Number out of representable range: a value has more digits than its type allows.', '100046'),
  ],
  [
    /^Not implemented Error|subqueries in lambda|Failed to bind column reference|does not have a column named|Referenced (table|column) .* not found|LATERAL/i,
    () =>
      new SparkflakeError(
        'unsupported',
        'This placing of a subquery, lateral join or lambda is not supported in the local engine.',
        {
          code: 'UNSUPPORTED',
          suggestion: 'Compute the inner part in a CTE and join to it, or run it on a Snowflake account.',
        },
      ),
  ],
];

/** Whether DuckDB's own integer widths may be to blame. */
export function isOverflow(error: unknown): boolean {
  return error instanceof Error && !(error instanceof SparkflakeError) && OVERFLOW.test(error.message);
}

/** An error in Snowflake's terms. What DuckDB said stays in `cause`. */
export function translate(error: unknown): SparkflakeError {
  if (error instanceof SparkflakeError) return error;
  // Only the first line: the rest quotes the statement, which may hold anything.
  const [message = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
  const known = TRANSLATIONS.find(([pattern]) => pattern.test(message))?.[1]();
  const translated =
    known ?? new SparkflakeError('internal', 'The local engine failed on this statement. That is a bug in Sparkflake.');
  translated.cause = error;
  return translated;
}
