import { parseColumnDefinition, parseColumnDefinitions, parseCounting } from './column-definition.ts';
import { words, type Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseClause } from './expression.ts';
import { parseQuery } from './query.ts';
import type { Creation, FunctionDefinition, ObjectKind, Statement, TableChange } from './statement-ast.ts';

const ACCOUNT_OBJECTS = words(`
  ACCOUNT AGGREGATE ALERT API DYNAMIC EVENT EXTERNAL FILE HYBRID ICEBERG MASKING MATERIALIZED NETWORK NOTIFICATION PIPE
  PROCEDURE RECURSIVE RESOURCE ROLE ROW SECRET SECURITY SHARE STAGE STORAGE STREAM TAG TASK USER WAREHOUSE`);

export function parseObjectKind(cursor: Cursor, verb: string): ObjectKind {
  if (ACCOUNT_OBJECTS.has(cursor.word())) cursor.refuse(`${verb} ${cursor.word()}`);
  return cursor.expectOne('DATABASE', 'SCHEMA', 'TABLE', 'VIEW', 'FUNCTION', 'SEQUENCE');
}

/** `NAME = value` pairs, and the clauses that only affect how an account stores a table. */
function properties(cursor: Cursor, found = new Map<string, string>()): Map<string, string> {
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

function view(cursor: Cursor, creation: Creation): Statement {
  const columns = cursor.at('(') ? parseColumnDefinitions(cursor) : [];
  const comment = properties(cursor).get('COMMENT');
  cursor.expect('AS');
  return { kind: 'createView', ...creation, columns, query: parseQuery(cursor), text: cursor.sql, comment };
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
  const object = parseObjectKind(cursor, 'CREATE');
  if (orReplace && cursor.at('IF', 'NOT')) cursor.fail('OR REPLACE and IF NOT EXISTS are incompatible.');
  const creation = { orReplace, temporary, ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: cursor.name() };
  if (object === 'TABLE') return table(cursor, creation);
  if (object === 'VIEW') return view(cursor, creation);
  if (object === 'FUNCTION') return { kind: 'createFunction', ...creation, definition: functionDefinition(cursor) };
  if (cursor.at('CLONE')) cursor.refuse(`Cloning a ${object.toLowerCase()}`);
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

function columnChange(cursor: Cursor): TableChange {
  cursor.accept('COLUMN');
  const change = { kind: 'alterColumn', column: cursor.name() } as const;
  if (cursor.acceptOne('SET NOT NULL', 'NOT NULL')) return { ...change, notNull: true };
  if (cursor.accept('DROP', 'NOT', 'NULL')) return { ...change, notNull: false };
  if (cursor.accept('DROP', 'DEFAULT')) return { ...change, dropDefault: true };
  if (cursor.accept('COMMENT')) return { ...change, comment: cursor.string() };
  cursor.acceptOne('SET DATA TYPE', 'TYPE');
  return { ...change, type: parseType(cursor) };
}

function tableChange(cursor: Cursor): TableChange {
  if (cursor.accept('RENAME', 'TO')) return { kind: 'rename', to: cursor.name() };
  if (cursor.accept('SWAP', 'WITH')) return { kind: 'swap', other: cursor.name() };
  if (cursor.accept('RENAME', 'COLUMN'))
    return { kind: 'renameColumn', column: cursor.name(), to: (cursor.expect('TO'), cursor.identifier()) };
  if (cursor.acceptOne('ALTER', 'MODIFY')) return columnChange(cursor);
  if (cursor.accept('UNSET', 'COMMENT')) return { kind: 'comment' };
  if (cursor.accept('SET', 'COMMENT', '=')) return { kind: 'comment', comment: cursor.string() };
  const isColumnChange = !['CONSTRAINT', 'PRIMARY', 'FOREIGN', 'UNIQUE', 'CLUSTERING', 'SEARCH', 'ROW'].includes(
    cursor.word(1),
  );
  if (isColumnChange && cursor.acceptOne('ADD COLUMN', 'ADD')) {
    const ifNotExists = cursor.accept('IF', 'NOT', 'EXISTS');
    const columns = cursor.at('(')
      ? parseColumnDefinitions(cursor)
      : cursor.list(() => (cursor.accept('COLUMN'), parseColumnDefinition(cursor)));
    return { kind: 'addColumns', ifNotExists, columns };
  }
  if (isColumnChange && cursor.acceptOne('DROP COLUMN', 'DROP')) {
    return { kind: 'dropColumns', ifExists: cursor.accept('IF', 'EXISTS'), columns: cursor.list(() => cursor.name()) };
  }
  return ['ADD', 'DROP', 'SET', 'UNSET', 'CLUSTER'].includes(cursor.word())
    ? cursor.refuse('This form of ALTER TABLE')
    : cursor.fail();
}

export function parseAlterObject(cursor: Cursor): Statement {
  const object = parseObjectKind(cursor, 'ALTER');
  if (object !== 'TABLE' && object !== 'VIEW') cursor.refuse(`ALTER ${object}`);
  return {
    kind: 'alterTable',
    ifExists: cursor.accept('IF', 'EXISTS'),
    name: cursor.name(),
    change: tableChange(cursor),
  };
}
