import type { Answer, Case, Row } from '../../spark/cases.ts';
import type { OurAnswer } from '../../spark/compare.ts';

export interface Disagreement {
  readonly query: Case;
  readonly ours: OurAnswer;
  readonly sparks: Answer;
}

type Test = (found: Disagreement) => boolean;

const all =
  (...tests: Test[]): Test =>
  (found) =>
    tests.every((test) => test(found));
const any =
  (...tests: Test[]): Test =>
  (found) =>
    tests.some((test) => test(found));
const asks =
  (pattern: RegExp): Test =>
  ({ query }) =>
    pattern.test(query.sql);
const sparkFails =
  (pattern: RegExp): Test =>
  ({ sparks }) =>
    'error' in sparks && pattern.test(`${sparks.phase} ${sparks.error}`);
const weFail =
  (pattern: RegExp): Test =>
  ({ ours: { error } }) =>
    !!error && pattern.test(`${error.kind} ${error.message}`);
const weAnswer: Test = ({ ours }) => !ours.error;
const bothAnswer: Test = ({ ours, sparks }) => !ours.error && 'rows' in sparks;

/** Both give rows, and they are equal once `blur` has been applied to each value. */
function equalBut(blur: (value: string | null) => string | null | undefined): Test {
  const key = (rows: readonly Row[]) => JSON.stringify(rows.map((row) => JSON.stringify(row.map(blur))).sort());
  return ({ ours, sparks }) => !!ours.rows && 'rows' in sparks && key(ours.rows) === key(sparks.rows);
}

/** The names are those of the table in docs/compatibility.md. Each test is as narrow as its difference. */
export const DIFFERENCES: Readonly<Record<string, Test>> = {
  'Map order': all(
    asks(/map|json|\bm[p2]\b/),
    equalBut((value) => value && [...value].sort().join('')),
  ),
  'Last digits': any(
    equalBut((value) => value?.replace(/(\d\.\d{7})\d{5,}/g, '$1')),
    all(asks(/\basinh\(/), bothAnswer),
  ),
  Ties: all(asks(/\bmode\(/), bothAnswer),
  Approximations: all(asks(/(percentile_approx|approx_percentile)\(.*, \d\)/), bothAnswer),
  'Far dates': any(
    weFail(/outside the supported range|out of representable range: type NUMBER\(38,0\)|too large for Arrow/),
    asks(/timestamp\(num, 'y'\)/),
  ),
  'Bytes as text': weFail(/Invalid UTF8/),
  'Errors inside try_': all(asks(/\btry_(add|subtract|multiply|divide)\(.*\(/), weFail(/^runtime/)),
  'Unused arguments': all(asks(/\bNULL\)|rank\(\w/), sparkFails(/^runtime/), weAnswer),
  'More is accepted': any(
    all(
      asks(/\b(i?like|mode|m(in|ax)_by|nth_value|shuffle|make_timestamp\w*)\(/),
      sparkFails(/^analysis WRONG_NUM_ARGS/),
    ),
    all(asks(/\b(to_char|to_varchar|map_zip_with|mask)\(/), sparkFails(/^analysis DATATYPE_MISMATCH/)),
    sparkFails(/^analysis AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC/),
  ),
  "Spark's own faults": any(
    sparkFails(/INTERNAL_ERROR/),
    all(asks(/try_to_number\(/), any(sparkFails(/NumberFormatException/), all(asks(/'\$/), bothAnswer))),
    all(
      asks(/\(SELECT count\(/),
      any(
        sparkFails(/SCALAR_SUBQUERY_TOO_MANY_ROWS/),
        equalBut((value) => value ?? '0'),
      ),
    ),
  ),
  'Names and nullability': all(
    asks(/assert_true\(|\(coalesce\(\d+\.\d+, \w+\) \* /),
    equalBut((value) => value),
  ),
};

export function knownDifference(found: Disagreement): string | undefined {
  return Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name]!(found));
}
