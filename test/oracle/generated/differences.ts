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
function equalBut(blur: (value: string) => string): Test {
  const key = (rows: readonly Row[]) =>
    JSON.stringify(rows.map((row) => JSON.stringify(row.map((value) => value && blur(value)))).sort());
  return ({ ours, sparks }) => !!ours.rows && 'rows' in sparks && key(ours.rows) === key(sparks.rows);
}

/** The names are those of the table in docs/compatibility.md. Each test is as narrow as its difference. */
export const DIFFERENCES: Readonly<Record<string, Test>> = {
  'Map order': all(
    asks(/map|json|\bm[p2]\b/),
    equalBut((value) => [...value].sort().join('')),
  ),
};

export function knownDifference(found: Disagreement): string | undefined {
  return Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name]!(found));
}
