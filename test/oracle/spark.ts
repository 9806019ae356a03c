import { isDeepStrictEqual } from 'node:util';
import { confFor, question, sortedRows, type Answer, type Case, type Recording } from '../spark/cases.ts';
import { askPython } from './python.ts';

/** Leaves out what would change from one recording to the next. */
function settled(answer: Answer, { ordered, mark }: Case): Answer {
  if ('error' in answer) return answer;
  return { ...answer, rows: mark === 'rows vary' ? [] : ordered ? answer.rows : sortedRows(answer.rows) };
}

/** Real Spark's answers to the cases, with ANSI mode off and on, from one JVM. */
export function askSpark(cases: readonly Case[]): Recording[] {
  if (cases.length === 0) return [];
  const tables = [...new Set(cases.flatMap((testCase) => testCase.tables))];
  const queries = cases.flatMap(({ sql, conf, tables: read }) =>
    [false, true].map((ansi) => ({
      sql,
      conf: confFor(conf, ansi),
      tables: read.map((table) => tables.indexOf(table)),
    })),
  );
  const answers = askPython<Answer[]>('ask_spark.py', { tables, queries });
  return cases.map((testCase, index) => {
    const [answer, ansi] = answers.slice(2 * index, 2 * index + 2).map((each) => settled(each, testCase));
    return { ...question(testCase), answer: answer!, ansi: isDeepStrictEqual(answer, ansi) ? undefined : ansi };
  });
}
