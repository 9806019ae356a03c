import { selectAll, type Name, type Query } from './ast.ts';
import { parseColumnDefinitions, parseCounting } from './column-definition.ts';
import { words, type Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseClause } from './expression.ts';
import { parseQuery } from './query.ts';
import { parseOptions } from './stage.ts';
import type { Creation, FunctionDefinition, ObjectKind, Statement } from './statement-ast.ts';

const ACCOUNT_OBJECTS = words(`
  ACCOUNT AGGREGATE ALERT API DYNAMIC EVENT EXTERNAL HYBRID ICEBERG MASKING MATERIALIZED NETWORK NOTIFICATION PIPE
  PROCEDURE RESOURCE ROLE ROW SECRET SECURITY SHARE STORAGE STREAM TAG TASK USER WAREHOUSE`);

export function parseObjectKind(cursor: Cursor, verb: string): ObjectKind {
  const second = ['TABLE', 'VIEW', 'POLICY', 'INTEGRATION', 'FORMAT'].includes(cursor.word(1))
    ? ` ${cursor.word(1)}`
    : '';
  if (ACCOUNT_OBJECTS.has(cursor.word())) cursor.refuse(`${verb} ${cursor.word()}${second}`);
  return cursor.expectOne('DATABASE', 'SCHEMA', 'TABLE', 'VIEW', 'FUNCTION', 'SEQUENCE', 'STAGE', 'FILE FORMAT');
}

/** `NAME = value` pairs, and the clauses that only affect how an account stores a table. */
export function properties(cursor: Cursor, found = new Map<string, string>()): Map<string, string> {
  for (;;) {
    if (cursor.accept('CLUSTER', 'BY')) cursor.skipParentheses();
    else if (cursor.word(1) === '=') {
      const name = cursor.next().value;
      cursor.next();
      if (name === 'IMPORTS') found.set(name, JSON.stringify(cursor.parenthesizedList(() => cursor.string(), true)));
      else if (cursor.at('(')) cursor.skipParentheses();
      else found.set(name, cursor.next().value);
    } else if (!cursor.accept('COPY', 'GRANTS')) return found;
  }
}

function table(cursor: Cursor, creation: Creation): Statement {
  const copying = cursor.acceptOne('LIKE', 'CLONE');
  const copy = copying && { of: cursor.name(), withRows: copying === 'CLONE' };
  if (cursor.at('AT') || cursor.at('BEFORE')) cursor.refuse('Time travel');
  const found = properties(cursor);
  const columns = !copy && cursor.at('(') && cursor.word(1) !== 'SELECT' ? parseColumnDefinitions(cursor) : [];
  const comment = properties(cursor, found).get('COMMENT');
  const query = !copy && cursor.accept('AS') ? parseQuery(cursor) : undefined;
  if (!copy && !query && columns.length === 0) cursor.fail();
  return { kind: 'createTable', ...creation, columns, query, copy, comment };
}

/** A recursive view is a recursive CTE of the same name, and a SELECT from that. */
function selfReferring(query: Query, { parts, span }: Name, columns: readonly string[]): Query {
  const name = parts.at(-1)!;
  const table = { name, columns: columns.length > 0 ? columns : undefined, recursive: true, query };
  return { ...selectAll({ kind: 'table', name: { parts: [name], span }, span }), with: [table] };
}

function view(cursor: Cursor, creation: Creation, recursive: boolean): Statement {
  const columns = cursor.at('(') ? parseColumnDefinitions(cursor) : [];
  const comment = properties(cursor).get('COMMENT');
  cursor.expect('AS');
  const written = parseQuery(cursor);
  const query = recursive
    ? selfReferring(
        written,
        creation.name,
        columns.map(({ name }) => name),
      )
    : written;
  return { kind: 'createView', ...creation, columns, query, text: cursor.sql, comment };
}

function functionDefinition(cursor: Cursor): FunctionDefinition {
  const field = () => ({ name: cursor.identifier(), type: parseType(cursor) });
  const parameters = cursor.parenthesizedList(() => ({ ...field(), default: parseClause(cursor, 'DEFAULT') }), true);
  cursor.accept('COPY', 'GRANTS');
  cursor.expect('RETURNS');
  const returns = cursor.accept('TABLE')
    ? { kind: 'TABLE' as const, columns: cursor.parenthesizedList(field) }
    : parseType(cursor);
  let [language, strict, immutable] = ['SQL', false, false];
  const found = new Map<string, string>();
  while (properties(cursor, found) && !cursor.accept('AS')) {
    if (cursor.accept('LANGUAGE')) language = cursor.identifier();
    else if (cursor.acceptOne('STRICT', 'RETURNS NULL ON NULL INPUT')) strict = true;
    else if (cursor.accept('IMMUTABLE')) immutable = true;
    else cursor.expectOne('CALLED ON NULL INPUT', 'VOLATILE', 'MEMOIZABLE', 'NOT NULL', 'NULL');
  }
  const imports = JSON.parse(found.get('IMPORTS') ?? '[]') as string[];
  return {
    parameters,
    returns,
    language,
    strict,
    immutable,
    imports,
    handler: found.get('HANDLER'),
    body: cursor.string(),
  };
}

export function parseCreate(cursor: Cursor): Statement {
  if (cursor.at('OR', 'ALTER')) cursor.refuse('CREATE OR ALTER', 'Use CREATE OR REPLACE or ALTER.');
  const orReplace = cursor.accept('OR', 'REPLACE');
  let temporary = false;
  for (
    let word;
    (word = cursor.acceptOne('LOCAL', 'GLOBAL', 'TEMP', 'TEMPORARY', 'VOLATILE', 'TRANSIENT', 'SECURE'));
  ) {
    temporary ||= word.startsWith('TEMP') || word === 'VOLATILE';
  }
  const recursive = cursor.at('RECURSIVE', 'VIEW') && cursor.accept('RECURSIVE');
  // The engine has no cloud storage, so an Iceberg table is kept like any other.
  if (!temporary && cursor.at('ICEBERG', 'TABLE')) cursor.next();
  const object = parseObjectKind(cursor, 'CREATE');
  if (orReplace && cursor.at('IF', 'NOT')) cursor.fail('OR REPLACE and IF NOT EXISTS are incompatible.');
  const creation = { orReplace, temporary, ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: cursor.name() };
  if (object === 'TABLE') return table(cursor, creation);
  if (object === 'VIEW') return view(cursor, creation, recursive);
  if (object === 'FUNCTION') return { kind: 'createFunction', ...creation, definition: functionDefinition(cursor) };
  if (cursor.at('CLONE')) cursor.refuse(`Cloning a ${object.toLowerCase()}`);
  if (object === 'STAGE') return { kind: 'createStage', ...creation, options: parseOptions(cursor) };
  if (object === 'FILE FORMAT') return { kind: 'createFileFormat', ...creation, options: parseOptions(cursor) };
  const counting = object === 'SEQUENCE' && parseCounting(cursor);
  const comment = properties(cursor).get('COMMENT');
  return counting
    ? { kind: 'createSequence', ...creation, ...counting }
    : { kind: 'createContainer', ...creation, object: object as 'SCHEMA', comment };
}

export function parseDrop(cursor: Cursor): Statement {
  const object = parseObjectKind(cursor, 'DROP');
  const ifExists = cursor.accept('IF', 'EXISTS');
  const name = cursor.name();
  const signature = object === 'FUNCTION' ? cursor.parenthesizedList(parseType, true) : undefined;
  cursor.acceptOne('CASCADE', 'RESTRICT');
  return { kind: 'drop', object, name, ifExists, signature };
}
