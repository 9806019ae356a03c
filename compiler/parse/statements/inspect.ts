import type { Show, Statement } from '../../plan/statement.ts';
import { quotedText } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { isName } from '../lexer.ts';
import { multipartName, objectName } from '../names.ts';
import { atQuery, query } from '../query.ts';
import { propertyKey } from './clauses.ts';

type Listing = Omit<Show, 'kind' | 'span'>;

const LISTINGS: Record<string, Show['what']> = {
  CATALOGS: 'catalogs',
  DATABASES: 'schemas',
  SCHEMAS: 'schemas',
  NAMESPACES: 'schemas',
  TABLES: 'tables',
  VIEWS: 'views',
  FUNCTIONS: 'functions',
};

function container(cursor: Cursor): string[] | undefined {
  return cursor.acceptOneOf('FROM', 'IN') && objectName(cursor);
}

function likePattern(cursor: Cursor, what: Show['what']): string | undefined {
  const required = cursor.accept('LIKE');
  if (what === 'functions' && isName(cursor.token)) return multipartName(cursor).at(-1);
  return required || cursor.token.kind === 'string' ? quotedText(cursor) : undefined;
}

function refusePartition(cursor: Cursor): void {
  if (cursor.at('PARTITION', '('))
    cursor.refuse(cursor.token, 'Inspecting one partition', 'Query the table with WHERE.');
}

function listing(cursor: Cursor): Listing {
  const first = cursor.token;
  if (cursor.accept('CURRENT')) {
    cursor.expectOneOf('DATABASE', 'NAMESPACE', 'SCHEMA');
    return { what: 'currentSchema' };
  }
  if (cursor.accept('CREATE', 'TABLE')) return { what: 'createTable', name: objectName(cursor) };
  if (cursor.accept('PARTITIONS')) return { what: 'partitions', name: objectName(cursor) };
  if (cursor.accept('TBLPROPERTIES')) {
    const name = objectName(cursor);
    return { what: 'properties', name, pattern: cursor.at('(') ? cursor.bracketed(propertyKey) : undefined };
  }
  if (cursor.accept('COLUMNS')) {
    const table = container(cursor) ?? cursor.fail('FROM or IN');
    const schema = container(cursor);
    return { what: 'columns', name: schema && table.length === 1 ? [...schema, ...table] : table };
  }
  if (cursor.accept('TABLE', 'EXTENDED')) cursor.refuse(first, 'SHOW TABLE EXTENDED', 'Use DESCRIBE TABLE.');
  const owner = cursor.peek(1).key === 'FUNCTIONS' ? cursor.acceptOneOf('USER', 'SYSTEM', 'ALL') : undefined;
  const scope = owner === 'USER' ? 'user' : owner === 'SYSTEM' ? 'system' : undefined;
  const what = LISTINGS[cursor.token.key] ?? cursor.fail('TABLES, VIEWS, SCHEMAS, COLUMNS or FUNCTIONS');
  cursor.next();
  return { what, scope, name: container(cursor), pattern: likePattern(cursor, what) };
}

export function show(cursor: Cursor): Statement {
  const first = cursor.next();
  const result = listing(cursor);
  refusePartition(cursor);
  return { kind: 'show', ...result, span: cursor.from(first) };
}

/** Operators can be described too. */
function functionName(cursor: Cursor): string[] {
  if (cursor.token.kind === 'string') return [quotedText(cursor)];
  return cursor.token.kind === 'symbol' && !cursor.atStatementEnd ? [cursor.next().text] : objectName(cursor);
}

export function describe(cursor: Cursor): Statement {
  const first = cursor.next();
  // A keyword with nothing after it is the table's name.
  const modifier = <Key extends string>(...keys: Key[]): Key | undefined =>
    cursor.peek(1).kind === 'end' || [';', '.'].includes(cursor.peek(1).key) ? undefined : cursor.acceptOneOf(...keys);
  const keyword = modifier('TABLE', 'QUERY', 'FUNCTION', 'DATABASE', 'SCHEMA', 'NAMESPACE');
  if (keyword === 'QUERY' || (!keyword && atQuery(cursor))) {
    return { kind: 'describeQuery', query: query(cursor), span: cursor.from(first) };
  }
  const extended = modifier('EXTENDED', 'FORMATTED') ? true : undefined;
  const object = keyword === 'FUNCTION' ? 'function' : !keyword || keyword === 'TABLE' ? 'table' : 'schema';
  const name = object === 'function' ? functionName(cursor) : objectName(cursor);
  refusePartition(cursor);
  const column = object === 'table' && isName(cursor.token) ? multipartName(cursor) : undefined;
  return { kind: 'describe', object, name, column, extended, span: cursor.from(first) };
}
