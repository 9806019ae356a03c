import type { Relation } from '../../plan/relation.ts';
import type { Statement } from '../../plan/statement.ts';
import type { Cursor } from '../cursor.ts';
import { fromClause } from '../from.ts';
import { words } from '../lexer.ts';
import { queryBody, resultClauses, select, withClause } from '../query.ts';
import { alter, commentOn, drop } from './alter.ts';
import { create, replaceTable } from './create.ts';
import { describe, show } from './inspect.ts';
import { deleteRows, insert, merge, truncate, update } from './rows.ts';
import { cache, reset, set, upkeep, use } from './session.ts';

const COMMANDS: Record<string, (cursor: Cursor) => Statement> = {
  CREATE: create,
  REPLACE: replaceTable,
  ALTER: alter,
  COMMENT: commentOn,
  DROP: drop,
  TRUNCATE: truncate,
  SET: set,
  RESET: reset,
  USE: use,
  SHOW: show,
  DESC: describe,
  DESCRIBE: describe,
  EXPLAIN: explain,
  CACHE: cache,
  UNCACHE: upkeep,
  CLEAR: upkeep,
  REFRESH: upkeep,
  ANALYZE: upkeep,
  MSCK: upkeep,
  REPAIR: upkeep,
};

const NO_RESOURCES = 'Add data in the Files pane, and write functions in SQL or Python.';
const NO_SCRIPTING = 'Keep variables and control flow in PySpark, and pass values as parameters of spark.sql.';

/** Statements that Spark has and we do not, by their first words. */
const REFUSED: readonly (readonly [string, string])[] = [
  ...['ADD', 'LIST'].flatMap((verb) =>
    ['JAR', 'JARS', 'FILE', 'FILES', 'ARCHIVE', 'ARCHIVES'].map((noun) => [`${verb} ${noun}`, NO_RESOURCES] as const),
  ),
  ['LOAD DATA', 'Read the file with spark.read, and insert its rows.'],
  ['DECLARE', NO_SCRIPTING],
  ['EXECUTE IMMEDIATE', NO_SCRIPTING],
  ['BEGIN', NO_SCRIPTING],
];

const NATIVE_ONLY = words('GRANT REVOKE COMMIT ROLLBACK START COPY PUT UNDROP CALL');
const QUERY_STARTS = words('SELECT VALUES TABLE FROM ( MAP REDUCE');

function explain(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.acceptOneOf('LOGICAL', 'FORMATTED', 'EXTENDED', 'CODEGEN', 'COST');
  return { kind: 'explain', statement: cursor.nested(statement), span: cursor.from(first) };
}

/** Whether this is `FROM t INSERT INTO u SELECT …`. */
function atFromInsert(cursor: Cursor): boolean {
  if (!cursor.at('FROM')) return false;
  const { tokens } = cursor;
  let index = cursor.index;
  while (index < tokens.length && !['SELECT', 'INSERT', ';'].includes(tokens[index]!.key)) {
    index = (tokens[index]!.closer ?? index) + 1;
  }
  return tokens[index]?.key === 'INSERT';
}

function fromInsert(cursor: Cursor): Statement {
  const first = cursor.token;
  const source = fromClause(cursor);
  if (!cursor.at('INSERT')) cursor.fail('INSERT');
  const result = insert(cursor, () => resultClauses(cursor, first, select(cursor, source)));
  if (cursor.at('INSERT'))
    cursor.refuse(cursor.token, 'Inserting into several tables at once', 'Write one INSERT each.');
  return result;
}

function unknownStatement(cursor: Cursor): never {
  const first = cursor.token;
  const refused = REFUSED.find(([keywords]) => cursor.accept(...(keywords.split(' ') as [string])));
  if (refused) cursor.refuse(first, ...refused);
  if (NATIVE_ONLY.has(first.key)) {
    const suggestion = 'To run it on Snowflake, send it with SnowflakeSession.sql.';
    cursor.reject(first, `Spark SQL has no ${first.key} statement.`, 'PARSE_SYNTAX_ERROR', { suggestion });
  }
  return cursor.fail('a statement such as SELECT');
}

function queryOrChange(cursor: Cursor): Statement {
  if (cursor.at('INSERT')) return insert(cursor);
  if (cursor.at('UPDATE')) return update(cursor);
  if (cursor.at('DELETE')) return deleteRows(cursor);
  if (cursor.at('MERGE')) return merge(cursor);
  if (atFromInsert(cursor)) return fromInsert(cursor);
  return QUERY_STARTS.has(cursor.token.key) ? { kind: 'query', query: queryBody(cursor) } : unknownStatement(cursor);
}

/** Puts each outermost query in a statement under its WITH clause: those are the `query` and `source` properties. */
function underCtes<T>(node: T, wrap: (query: Relation) => Relation): T {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((item: unknown) => underCtes(item, wrap)) as T;
  const entries = Object.entries(node).map(([key, part]: [string, unknown]) => [
    key,
    key === 'query' || key === 'source' ? wrap(part as Relation) : underCtes(part, wrap),
  ]);
  return Object.fromEntries(entries) as T;
}

export function statement(cursor: Cursor): Statement {
  const first = cursor.token;
  const command = COMMANDS[first.key];
  if (command) return command(cursor);
  const wrap = withClause(cursor);
  const body = queryOrChange(cursor);
  return { ...(first.key === 'WITH' ? underCtes(body, wrap) : body), span: cursor.from(first) };
}
