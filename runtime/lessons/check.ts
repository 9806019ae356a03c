import { isFloating, isNumeric, type DataType } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';
import { textRows } from '../arrow/table-reader.ts';
import type { Outcome, TableOutput } from '../outcome.ts';
import type { CheckRules } from './course.ts';

export type Row = readonly (string | null)[];

export interface Difference {
  readonly columns: readonly string[];
  /** In the solution's result, and not in the answer's. */
  readonly missing: readonly Row[];
  readonly extra: readonly Row[];
}

export interface Verdict {
  readonly passed: boolean;
  readonly message: string;
  readonly difference?: Difference;
}

type Result = Pick<Outcome, 'outputs' | 'failure'>;

/** Sums of floats differ in their last digits with the order of adding. */
const FLOAT_DIGITS = 12;

const PASSED: Verdict = { passed: true, message: 'That is the right result.' };
const failed = (message: string, difference?: Difference): Verdict => ({ passed: false, message, difference });
const lastTable = ({ outputs }: Result) => outputs.findLast((output) => output.kind === 'table');
const namesOf = ({ columns }: TableOutput) => columns.map(({ name }) => name);

/** 2, 2.0 and 2.00 are one value. */
function comparable(text: string | null, type: DataType, roughly: boolean): string | null {
  if (text === null || !isNumeric(type)) return text === null ? null : `'${text}`;
  if (roughly) return String(Number(Number(text).toPrecision(FLOAT_DIGITS)));
  return /^-?\d+\.\d+$/.test(text) ? text.replace(/\.?0*$/, '') : text;
}

/** The rows that are left when each of `others` has taken away one with the same key. */
function without(rows: readonly Row[], keys: readonly string[], others: readonly string[]): Row[] {
  const counts = new Map<string, number>();
  for (const key of others) counts.set(key, (counts.get(key) ?? 0) + 1);
  return rows.filter((_, at) => counts.set(keys[at]!, (counts.get(keys[at]!) ?? 0) - 1).get(keys[at]!)! < 0);
}

/** For each wanted column, its place in the answer. Undefined unless the two have the same names. */
function placesOf(wanted: readonly string[], given: readonly string[]): number[] | undefined {
  const unused: (string | undefined)[] = given.map((name) => name.toLowerCase());
  const places = wanted.map((name) => {
    const place = unused.indexOf(name.toLowerCase());
    if (place >= 0) unused[place] = undefined;
    return place;
  });
  return wanted.length === given.length && !places.includes(-1) ? places : undefined;
}

function compareTables(answer: TableOutput, solution: TableOutput, rules: CheckRules): Verdict {
  const columns = namesOf(solution);
  const places = placesOf(columns, namesOf(answer));
  if (!places) return failed(`The columns should be ${columns.join(', ')}. Yours are ${namesOf(answer).join(', ')}.`);
  const wantedTypes = solution.columns.map(({ reported }) => reported.type);
  const givenTypes = places.map((place) => answer.columns[place]!.reported.type);
  for (const [at, name] of columns.entries()) {
    const [wanted, given] = [simpleString(wantedTypes[at]!), simpleString(givenTypes[at]!)];
    if (rules.types && wanted !== given) return failed(`${name} should have the type ${wanted}, not ${given}.`);
  }

  const wanted = textRows(solution);
  const given = textRows(answer).map((row) => places.map((place) => row[place]!));
  if (answer.truncated) {
    const advice = given.length < wanted.length ? ' Show all of them with display(df).' : '';
    return failed(
      `Your result has more than the ${given.length} rows that it shows, and should have ${wanted.length}.${advice}`,
    );
  }
  const roughly = columns.map((_, at) => isFloating(wantedTypes[at]!) || isFloating(givenTypes[at]!));
  const keysOf = (rows: readonly Row[], types: readonly DataType[]) =>
    rows.map((row) => JSON.stringify(row.map((text, at) => comparable(text, types[at]!, roughly[at]!))));
  const [wantedKeys, givenKeys] = [keysOf(wanted, wantedTypes), keysOf(given, givenTypes)];
  const [missing, extra] = [without(wanted, wantedKeys, givenKeys), without(given, givenKeys, wantedKeys)];
  if (missing.length || extra.length) return failed('Some rows differ.', { columns, missing, extra });

  const at = rules.ordered ? wantedKeys.findIndex((key, row) => key !== givenKeys[row]) : -1;
  if (at < 0) return PASSED;
  const message = `The rows are right, but not their order. It first differs at row ${at + 1}.`;
  return failed(message, { columns, missing: [wanted[at]!], extra: [given[at]!] });
}

function comparePrinted(answer: Result, solution: Result): Verdict {
  const linesOf = ({ outputs }: Result) =>
    outputs
      .map((output) => (output.kind === 'text' && output.stream === 'stdout' ? output.text : ''))
      .join('')
      .split('\n')
      .map((line) => line.trimEnd())
      .filter(Boolean);
  const [wanted, given] = [linesOf(solution), linesOf(answer)];
  if (!wanted.length) return failed("The lesson's own solution shows nothing to compare with.");
  if (wanted.join('\n') === given.join('\n')) return PASSED;
  const rows = (lines: string[]) => lines.map((line) => [line]);
  const [missing, extra] = [without(rows(wanted), wanted, given), without(rows(given), given, wanted)];
  if (!missing.length && !extra.length) return failed('The printed lines are right, but not their order.');
  return failed('The printed text differs.', { columns: ['Line'], missing, extra });
}

/** Compares the last table that each program showed, or what they printed if the solution shows no table. */
export function checkAnswer(answer: Result, solution: Result, rules: CheckRules): Verdict {
  if (answer.failure) return failed(`Your program failed: ${answer.failure.message}`);
  if (solution.failure) return failed(`The lesson's own solution failed: ${solution.failure.message}`);
  const [given, wanted] = [lastTable(answer), lastTable(solution)];
  if (!wanted) return comparePrinted(answer, solution);
  if (wanted.truncated) return failed("The lesson's own solution shows only a part of its rows.");
  if (!given) return failed('Your program shows no table. End it with a query, or with df.show().');
  return compareTables(given, wanted, rules);
}
