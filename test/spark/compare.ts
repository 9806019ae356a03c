import { sortedRows, type Answer, type Case, type Row } from './cases.ts';

/** A cell of `sparkflake batch`'s answer. */
export interface OurAnswer {
  readonly sql?: readonly string[];
  readonly columns?: readonly { readonly name: string; readonly type: string; readonly nullable: boolean }[];
  readonly rows?: readonly Row[];
  readonly error?: { readonly kind: string; readonly message: string; readonly code?: string };
}

const FRACTION = /(-?\d+\.\d+(?:E-?\d+)?)/;
/** Java and DuckDB round the last digits of `exp`, sums and the like differently. */
const TOLERANCE = 1e-12;

function sameDouble(ours: string, sparks: string): boolean {
  const hasManyDigits = [ours, sparks].some((text) => text.replace(/E.*|\D/g, '').length > 12);
  return hasManyDigits && Math.abs(Number(ours) - Number(sparks)) <= TOLERANCE * Math.abs(Number(sparks));
}

/** Java 17 prints some large floats with a digit more than they need. */
function sameFloat(ours: string, sparks: string): boolean {
  return sparks.includes('E') && Math.fround(Number(ours)) === Math.fround(Number(sparks));
}

function sameValue(ours: string | null, sparks: string | null, column: string): boolean {
  if (ours === sparks) return true;
  const type = column.slice(column.lastIndexOf(': '));
  if (ours === null || sparks === null || !/\b(double|float)\b/.test(type)) return false;
  const same = /\bdouble\b/.test(type) ? sameDouble : sameFloat;
  const [ourParts, sparkParts] = [ours.split(FRACTION), sparks.split(FRACTION)];
  const samePart = (part: string, index: number): boolean =>
    part === sparkParts[index] || (index % 2 === 1 && same(part, sparkParts[index]!));
  return ourParts.length === sparkParts.length && ourParts.every(samePart);
}

function rowDifferences(ours: readonly Row[], sparks: readonly Row[], columns: readonly string[], ordered: boolean) {
  const same = (a: Row, b: Row): boolean =>
    a.length === b.length && a.every((value, index) => sameValue(value, b[index]!, columns[index]!));
  const missing = [...sparks];
  const extra = sortedRows(ours).filter((row) => {
    const index = missing.findIndex((other) => same(row, other));
    return index < 0 || !missing.splice(index, 1);
  });
  const lines = [
    ...missing.map((row) => `only Spark has ${JSON.stringify(row)}`),
    ...extra.map((row) => `only we have   ${JSON.stringify(row)}`),
  ];
  if (lines.length || !ordered || ours.every((row, index) => same(row, sparks[index]!))) return lines;
  return [`Spark's order is ${JSON.stringify(sparks)}`, `our order is     ${JSON.stringify(ours)}`];
}

function columnDifferences(ours: OurAnswer, sparks: readonly string[]): string[] {
  const columns = (ours.columns ?? []).map(
    ({ name, type, nullable }) => `${name}: ${type}${nullable ? '' : ' not null'}`,
  );
  return Array.from({ length: Math.max(columns.length, sparks.length) }, (_, index) => index)
    .filter((index) => columns[index] !== sparks[index])
    .flatMap((index) => [`Spark's column is ${sparks[index]}`, `our column is     ${columns[index]}`]);
}

/**
 * An error must be Spark's error, or a missing function would pass for a failed cast. Its main class must match,
 * except where Spark has none, and where both fail at run time, since Snowflake then words the error.
 */
function sameError({ error }: OurAnswer, sparks: Extract<Answer, { error: string }>): boolean {
  if (!error || !['syntax', 'analysis', 'runtime'].includes(error.kind)) return false;
  if (error.code?.split('.')[0] === sparks.error.split('.')[0]) return true;
  if (sparks.phase === 'runtime') return error.kind === 'runtime';
  return /[a-z]/.test(sparks.error) && error.kind !== 'runtime' && error.code !== 'UNRESOLVED_ROUTINE';
}

function errorText({ error }: OurAnswer): string {
  return error ? `we fail with ${error.kind} ${error.code ?? ''}: ${error.message}` : 'we give rows';
}

/** How our answer falls short of Spark's, allowing for the case's mark. A mark that no longer applies is a fault. */
export function faults(ours: OurAnswer, sparks: Answer, { mark, ordered }: Case, ansi: boolean): string[] {
  if (ours.error?.kind === 'internal') return [errorText(ours)];
  if (mark === 'refused')
    return ours.error?.kind === 'unsupported' ? [] : [`marked as refused, but ${errorText(ours)}`];

  let schema: string[] = [];
  let values: string[];
  if ('error' in sparks) {
    values = sameError(ours, sparks) ? [] : [`Spark fails in ${sparks.phase} with ${sparks.error}`, errorText(ours)];
  } else if (ours.error) {
    values = [errorText(ours)];
  } else {
    schema = columnDifferences(ours, sparks.columns);
    values = mark === 'rows vary' ? [] : rowDifferences(ours.rows ?? [], sparks.rows, sparks.columns, ordered);
  }

  const stale = [`marked "${mark}", but we agree with Spark`];
  if (mark === 'differs' || mark === `differs with ANSI ${ansi ? 'on' : 'off'}`) {
    return schema.length + values.length ? [] : stale;
  }
  if (mark === 'schema differs' && 'columns' in sparks) return schema.length || values.length ? values : stale;
  return [...schema, ...values];
}
