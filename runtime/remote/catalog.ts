// Lists what an account holds. SHOW and LIMIT 0 read no rows.
import type { TableInfo } from '../../compiler/index.ts';
import { spell } from '../../compiler/snowflake/identifiers.ts';
import { allRows } from '../../engine/arrow/decode.ts';
import { sparkField } from '../session/discovery.ts';
import type { Reply } from './client.ts';
import { readReply } from './reply.ts';

export type Ask = (sql: string) => Promise<Reply>;
/** The stored names of a database, then of a schema, then of a table. Empty for the account itself. */
export type Path = readonly string[];

const spelled = (path: Path) => path.map((name) => spell(name)).join('.');

async function names(ask: Ask, sql: string): Promise<string[]> {
  const result = readReply(await ask(sql));
  const [name, kind] = ['name', 'kind'].map((wanted) => result.columns.findIndex((column) => column.name === wanted));
  return allRows(result).flatMap((row) => (row[kind!] === 'TEMPORARY' ? [] : String(row[name!])));
}

/** The databases of the account, the schemas of a database, or the tables and views of a schema. */
export async function listChildren(ask: Ask, path: Path): Promise<string[]> {
  if (path.length === 0) return names(ask, 'SHOW TERSE DATABASES');
  if (path.length === 1) return names(ask, `SHOW TERSE SCHEMAS IN DATABASE ${spelled(path)}`);
  const tables = await names(ask, `SHOW TERSE TABLES IN SCHEMA ${spelled(path)}`);
  return [...tables, ...(await names(ask, `SHOW TERSE VIEWS IN SCHEMA ${spelled(path)}`))].sort();
}

/** As a run would find them. */
export async function columnsOf(ask: Ask, table: Path): Promise<TableInfo['columns']> {
  const { columns } = readReply(await ask(`SELECT * FROM ${spelled(table)} LIMIT 0`));
  return columns.map((column) => ({ ...sparkField(column), stored: column.name }));
}
