import { splitStatements } from '../../compiler/snowflake/lexer.ts';
import { snowflakeTypeName } from '../../compiler/snowflake/types.ts';
import { allRows, cellText } from '../../engine/arrow/index.ts';
import { openAccount, type EngineSession } from '../../engine/index.ts';
import { loadDuckDb } from '../../engine/node.ts';

export const database = await loadDuckDb();

/** Runs a script, and gives the rows and types of its last statement. */
export function runIn(session: EngineSession, script: string) {
  const statements = splitStatements(script).map(({ start, end }) => script.slice(start, end));
  const result = statements.map((sql) => session.execute(sql)).at(-1)!;
  const rows = allRows(result).map((row) =>
    row.map((cell, index) => cellText(result.columns[index]!.type, cell, session.timeZone)),
  );
  return {
    rows,
    columns: result.columns,
    text: rows.map((row) => row.map((cell) => cell ?? 'NULL').join(', ')).join(' | '),
  };
}

/** Runs a script in a new account. */
export function run(script: string) {
  const account = openAccount(database);
  try {
    return runIn(account.openSession(), script);
  } finally {
    account.close();
  }
}

/** The last statement's rows, as in `1, a | 2, NULL`. */
export const rowsOf = (script: string) => run(script).text;

/** One expression's value as text, or `NULL`. `setup` is a script to run first. */
export const valueOf = (expression: string, setup = '') => rowsOf(`${setup}; SELECT ${expression}`);

export const typeOf = (expression: string) => snowflakeTypeName(run(`SELECT ${expression}`).columns[0]!.type);

/** The error that a script ends in. */
export function errorOf(script: string) {
  let text;
  try {
    text = rowsOf(script);
  } catch (error) {
    return error as import('../../compiler/syntax/errors.ts').SparkflakeError;
  }
  throw new Error(`Expected an error, but got: ${text}`);
}
