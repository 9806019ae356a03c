import type { CreateFunction, Statement } from '../../plan/statement.ts';
import { quotedText } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { expression } from '../expressions.ts';
import type { Token } from '../lexer.ts';
import { declaredName, multipartName, objectName } from '../names.ts';
import { atQuery, query } from '../query.ts';
import { dataType, field } from '../types.ts';
import { columnDefinition, ifNotExists, properties, textAfter } from './clauses.ts';
import { createTable } from './create-table.ts';

interface Modifiers {
  readonly replace?: boolean;
  readonly global?: boolean;
  readonly temporary?: boolean;
}

/** None of these changes what a SQL function returns. */
const FUNCTION_TRAITS = [
  'LANGUAGE SQL',
  'DETERMINISTIC',
  'NOT DETERMINISTIC',
  'CONTAINS SQL',
  'READS SQL DATA',
  'SQL SECURITY INVOKER',
  'SQL SECURITY DEFINER',
  'CALLED ON NULL INPUT',
].map((trait) => trait.split(' '));

function viewColumn(cursor: Cursor): string {
  const name = declaredName(cursor);
  textAfter(cursor, 'COMMENT');
  return name;
}

function fileView(cursor: Cursor, first: Token, name: string[], { replace, global }: Modifiers): Statement {
  const columns = cursor.at('(') ? cursor.bracketedList(field) : undefined;
  cursor.expect('USING');
  const provider = multipartName(cursor).join('.').toLowerCase();
  const options = cursor.accept('OPTIONS') ? properties(cursor) : {};
  return { kind: 'createFileView', name, columns, provider, options, replace, global, span: cursor.from(first) };
}

function createView(cursor: Cursor, first: Token, modifiers: Modifiers): Statement {
  const optional = ifNotExists(cursor);
  const name = objectName(cursor);
  if (optional && (modifiers.replace || modifiers.temporary)) {
    cursor.reject(first, `IF NOT EXISTS cannot be combined with ${modifiers.replace ? 'OR REPLACE' : 'TEMPORARY'}.`);
  }
  if (modifiers.temporary && name.length > 1) {
    cursor.reject(first, "A temporary view's name cannot have a schema.", 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS');
  }
  const afterColumns = cursor.at('(') ? cursor.afterBrackets() : cursor.token;
  if (modifiers.temporary && afterColumns.key === 'USING') return fileView(cursor, first, name, modifiers);
  const columnNames = cursor.at('(') ? cursor.bracketedList(viewColumn) : undefined;
  let comment = textAfter(cursor, 'COMMENT');
  if (cursor.accept('TBLPROPERTIES')) properties(cursor);
  comment ??= textAfter(cursor, 'COMMENT');
  cursor.expect('AS');
  const view = { name, columnNames, comment, ifNotExists: optional, query: query(cursor) };
  return { kind: 'createView', ...modifiers, ...view, span: cursor.from(first) };
}

function createSchema(cursor: Cursor, first: Token): Statement {
  const head = { ifNotExists: ifNotExists(cursor), name: objectName(cursor) };
  let comment: string | undefined;
  for (;;) {
    if (cursor.accept('COMMENT')) comment = quotedText(cursor);
    else if (cursor.accept('LOCATION')) quotedText(cursor);
    else if (cursor.accept('WITH', 'DBPROPERTIES') || cursor.accept('WITH', 'PROPERTIES')) properties(cursor);
    else return { kind: 'createSchema', ...head, comment, span: cursor.from(first) };
  }
}

function createFunction(cursor: Cursor, first: Token, { replace, temporary }: Modifiers): Statement {
  const head = { replace, temporary, ifNotExists: ifNotExists(cursor), name: objectName(cursor) };
  if (cursor.at('AS'))
    cursor.refuse(first, 'A function from a Java class', 'Write it in SQL with RETURN, or in Python.');
  const parameters = cursor.bracketedItems(columnDefinition);
  const isTable = cursor.accept('RETURNS', 'TABLE');
  const columns = isTable && cursor.at('(') ? cursor.bracketedList(field) : undefined;
  const type = !isTable && cursor.accept('RETURNS') ? dataType(cursor) : undefined;
  let comment: string | undefined;
  do comment ??= textAfter(cursor, 'COMMENT');
  while (FUNCTION_TRAITS.some((trait) => cursor.accept(trait[0]!, ...trait.slice(1))));
  if (cursor.at('LANGUAGE')) cursor.refuse(cursor.token, 'A function that is not SQL', 'Use spark.udf.register.');
  cursor.expect('RETURN');

  const start = cursor.token;
  let body: CreateFunction['body'];
  if (isTable) body = { kind: 'table', columns, query: query(cursor) };
  else if (cursor.at('(') || !atQuery(cursor)) body = { kind: 'scalar', type, expression: expression(cursor) };
  else {
    const subquery = { kind: 'subquery', mode: 'scalar', query: query(cursor), span: cursor.from(start) } as const;
    body = { kind: 'scalar', type, expression: subquery };
  }
  return { kind: 'createFunction', ...head, parameters, body, comment, span: cursor.from(first) };
}

export function create(cursor: Cursor): Statement {
  const first = cursor.next();
  const replace = cursor.accept('OR', 'REPLACE') || undefined;
  const global = cursor.accept('GLOBAL') || undefined;
  const temporary = cursor.acceptOneOf('TEMPORARY', 'TEMP') ? true : undefined;
  if (global && !temporary) cursor.fail('TEMPORARY');
  if (!replace && !temporary && cursor.acceptOneOf('DATABASE', 'SCHEMA', 'NAMESPACE'))
    return createSchema(cursor, first);
  if (cursor.at('INDEX')) cursor.refuse(first, 'CREATE INDEX', "Remove it: Snowflake's tables need no indexes.");
  cursor.accept('EXTERNAL');
  const object = cursor.expectOneOf('TABLE', 'VIEW', 'FUNCTION');
  if (object === 'VIEW') return createView(cursor, first, { replace, global, temporary });
  if (object === 'FUNCTION') return createFunction(cursor, first, { replace, temporary });
  if (temporary) {
    const suggestion = 'Write CREATE TEMPORARY VIEW.';
    cursor.reject(first, 'Spark 3.5 has no temporary tables.', 'PARSE_SYNTAX_ERROR', { suggestion });
  }
  return createTable(cursor, first, { replace });
}

export function replaceTable(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.expect('TABLE');
  return createTable(cursor, first, { replace: true, mustExist: true });
}
