import { openAccount } from '../../engine/index.ts';
import { database, runIn } from './harness.ts';

const TABLES = `
  CREATE TABLE staff (id INT, name VARCHAR, team VARCHAR, boss INT, pay NUMBER(6,2));
  INSERT INTO staff VALUES
    (1, 'Ada', 'core', NULL, 90), (2, 'Bo', 'core', 1, 70.5), (3, 'Cy', 'web', 1, 70.5),
    (4, 'Di', 'web', 3, 40), (5, 'Ed', NULL, 3, NULL);
  CREATE TABLE teams (team VARCHAR, floor INT);
  INSERT INTO teams VALUES ('core', 1), ('web', 2), ('ops', 3);
  CREATE TABLE docs AS SELECT $1 AS id, PARSE_JSON($2) AS v FROM VALUES
    (1, '{"tags": ["a", "b"], "n": [1, 2, 3], "o": {"K": 1.50}}'), (2, '{"tags": [], "n": [null, 4], "o": null}'), (3, NULL)`;

const session = openAccount(database).openSession();
runIn(session, TABLES);

/** The rows of a query over the tables above, which it must leave as they are. */
export const query = (sql: string) => runIn(session, sql).text;
export const columnsOf = (sql: string) => runIn(session, sql).columns;

/** `kind: message` of the error that such a query ends in. */
export function failure(sql: string): string {
  try {
    return `no error: ${query(sql)}`;
  } catch (error) {
    const { kind, message } = error as Error & { kind: string };
    return `${kind}: ${message}`;
  }
}

/** Reads a table in which each line is `input → output`. */
export function cases(table: string): [string, string][] {
  const lines = table.split('\n').filter((line) => line.trim());
  return lines.map((line) => line.split('→').map((side) => side.trim()) as [string, string]);
}
