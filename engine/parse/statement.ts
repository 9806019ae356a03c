import { splitStatements } from '../../compiler/snowflake/lexer.ts';
import { compileError, SparkflakeError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { parseAlterObject, parseComment } from './alter.ts';
import { checkHeight, type Expression } from './ast.ts';
import { Cursor, words, type Dialect } from './cursor.ts';
import { parseCreate, parseDrop, parseObjectKind } from './ddl.ts';
import { parseDelete, parseInsert, parseMerge, parseUpdate } from './dml.ts';
import { parseClause, parseExpression } from './expression.ts';
import { atQuery, parseQuery } from './query.ts';
import { fileCommand, parseCopy } from './stage.ts';
import type { Statement } from './statement-ast.ts';

const NEEDS_AN_ACCOUNT = words('CALL DECLARE EXPLAIN GET GRANT REVOKE UNDROP');

function alter(cursor: Cursor): Statement {
  if (!cursor.accept('SESSION')) return parseAlterObject(cursor);
  const isSet = cursor.expectOne('SET', 'UNSET') === 'SET';
  const parameters = [];
  do parameters.push({ name: cursor.name(), value: isSet ? (cursor.expect('='), cursor.next().value) : undefined });
  while (cursor.accept(',') || cursor.atIdentifier());
  return { kind: 'alterSession', parameters };
}

function variableNames(cursor: Cursor): string[] {
  return cursor.at('(') ? cursor.identifiers() : [cursor.identifier()];
}

function use(cursor: Cursor): Statement {
  if (cursor.at('SECONDARY', 'ROLES')) cursor.refuse('USE SECONDARY ROLES');
  const object = cursor.peek(1) ? cursor.acceptOne('DATABASE', 'SCHEMA', 'WAREHOUSE', 'ROLE') : undefined;
  const name = cursor.name();
  return { kind: 'use', object: object ?? (name.parts.length > 1 ? 'SCHEMA' : 'DATABASE'), name };
}

function truncate(cursor: Cursor): Statement {
  cursor.accept('TABLE');
  return { kind: 'truncate', ifExists: cursor.accept('IF', 'EXISTS'), name: cursor.name() };
}

function transaction(action: 'BEGIN' | 'COMMIT' | 'ROLLBACK') {
  return (cursor: Cursor): Statement => {
    cursor.acceptOne('WORK', 'TRANSACTION');
    if (cursor.accept('NAME')) cursor.identifier();
    if (action === 'BEGIN' && cursor.peek() && !cursor.at(';') && !cursor.at('->>'))
      cursor.refuse('Snowflake Scripting');
    return { kind: 'transaction', action };
  };
}

function describe(cursor: Cursor): Statement {
  if (cursor.at('RESULT')) cursor.refuse('DESCRIBE RESULT');
  const object = cursor.peek(1) && !['.', ';'].includes(cursor.word(1)) ? parseObjectKind(cursor, 'DESCRIBE') : 'TABLE';
  if (object !== 'TABLE' && object !== 'VIEW') cursor.refuse(`DESCRIBE ${object}`);
  const name = cursor.name();
  cursor.accept('TYPE', '=', 'COLUMNS');
  return { kind: 'describe', name };
}

function show(cursor: Cursor): Statement {
  cursor.accept('TERSE');
  const objects =
    cursor.acceptOne(
      'DATABASES',
      'SCHEMAS',
      'TABLES',
      'VIEWS',
      'OBJECTS',
      'COLUMNS',
      'USER FUNCTIONS',
      'SEQUENCES',
      'PARAMETERS',
      'VARIABLES',
    ) ?? (cursor.peek() ? cursor.refuse(`SHOW ${cursor.word()}`) : cursor.fail());
  const like = cursor.accept('LIKE') ? cursor.string() : undefined;
  const isScoped = !!cursor.acceptOne('IN', 'FOR');
  const scope = isScoped ? cursor.acceptOne('ACCOUNT', 'SESSION', 'DATABASE', 'SCHEMA', 'TABLE', 'VIEW') : undefined;
  const name =
    isScoped && cursor.atIdentifier() && !cursor.at('STARTS') && !cursor.at('LIMIT') ? cursor.name() : undefined;
  const prefix = cursor.accept('STARTS', 'WITH') ? cursor.string() : '';
  const limit = cursor.accept('LIMIT') ? Number(cursor.integer()) : undefined;
  if (cursor.at('FROM')) cursor.refuse('SHOW … LIMIT … FROM', 'Filter the result with RESULT_SCAN.');
  return { kind: 'show', objects, like, scope, name, prefix, limit };
}

function executeImmediate(cursor: Cursor): Statement {
  if (!cursor.accept('IMMEDIATE') || cursor.at('FROM')) cursor.refuse('This form of EXECUTE');
  const start = cursor.offset;
  const sql = cursor.text();
  if (cursor.at('USING')) cursor.refuse('A bind variable', 'Write the value in its place.');
  return { kind: 'immediate', sql, span: cursor.spanFrom(start) };
}

const VERBS = new Map<string, (cursor: Cursor) => Statement>([
  ['ALTER', alter],
  ['BEGIN', transaction('BEGIN')],
  ['COMMENT', parseComment],
  ['COMMIT', transaction('COMMIT')],
  ['COPY', parseCopy],
  ['CREATE', parseCreate],
  ['DELETE', parseDelete],
  ['DESC', describe],
  ['DESCRIBE', describe],
  ['DROP', parseDrop],
  ['EXECUTE', executeImmediate],
  ['INSERT', parseInsert],
  ['LIST', fileCommand('listFiles')],
  ['LS', fileCommand('listFiles')],
  ['MERGE', parseMerge],
  ['PUT', (cursor) => cursor.refuse('PUT', 'Add the file to the workspace. It is then in the stage @workspace.')],
  ['REMOVE', fileCommand('removeFiles')],
  ['RM', fileCommand('removeFiles')],
  ['ROLLBACK', transaction('ROLLBACK')],
  [
    'SET',
    (cursor) => ({
      kind: 'setVariables',
      names: variableNames(cursor),
      value: parseClause(cursor, '=') ?? cursor.fail(),
    }),
  ],
  ['SHOW', show],
  ['START', transaction('BEGIN')],
  ['TRUNCATE', truncate],
  ['UNSET', (cursor) => ({ kind: 'unsetVariables', names: variableNames(cursor) })],
  ['UPDATE', parseUpdate],
  ['USE', use],
]);

function statement(cursor: Cursor): Statement {
  if (NEEDS_AN_ACCOUNT.has(cursor.word())) cursor.refuse(cursor.word());
  const parse = VERBS.get(cursor.word());
  return parse ? cursor.next() && parse(cursor) : parseQuery(cursor);
}

/** One statement, or several that `->>` chains. */
export function parseStatements(sql: string, dialect: Dialect): Statement[] {
  const cursor = new Cursor(sql, dialect);
  if (!cursor.peek()) throw compileError('Empty SQL statement.', { code: '000900' });
  const chain = [statement(cursor)];
  while (cursor.accept('->>')) {
    cursor.pipedResults++;
    chain.push(statement(cursor));
  }
  if (!cursor.at(';')) cursor.expectEnd();
  while (cursor.accept(';'));
  if (sql.length > LIMITS.height) checkHeight(chain);
  if (!cursor.peek()) return chain;
  const spans = splitStatements(sql);
  const message = `Actual statement count ${spans.length} did not match the desired statement count 1.`;
  throw new SparkflakeError('syntax', message, { code: '000008', span: spans[1] });
}

/** The body of a SQL function: an expression, or a query with no parentheses round it. */
export function parseFunctionBody(sql: string, dialect: Dialect): Expression {
  const cursor = new Cursor(sql, dialect);
  const body: Expression = atQuery(cursor)
    ? { kind: 'subquery', query: parseQuery(cursor), span: cursor.spanFrom(0) }
    : parseExpression(cursor);
  cursor.expectEnd();
  checkHeight(body);
  return body;
}
