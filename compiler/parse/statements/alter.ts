import type { ColumnPosition, Statement, TableChange } from '../../plan/statement.ts';
import { quotedText } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { expression } from '../expressions.ts';
import { declaredName, multipartName, objectName } from '../names.ts';
import { query } from '../query.ts';
import { dataType } from '../types.ts';
import { columnDefinition, ifExists, partitionClause, properties, propertyKey } from './clauses.ts';

const RECREATE = 'Create the table again with CREATE OR REPLACE TABLE … AS.';

function columnName(cursor: Cursor): string {
  const first = cursor.token;
  const parts = multipartName(cursor);
  return parts.length === 1 ? parts[0]! : cursor.refuse(first, 'Altering a field of a struct', RECREATE);
}

function columnPosition(cursor: Cursor): ColumnPosition | undefined {
  if (cursor.accept('FIRST')) return 'first';
  return cursor.accept('AFTER') ? { after: declaredName(cursor) } : undefined;
}

function listWithOptionalBrackets<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  return cursor.at('(') ? cursor.bracketedList(item) : cursor.list(item);
}

function alterColumn(cursor: Cursor): TableChange {
  cursor.accept('COLUMN');
  const change = { kind: 'alterColumn', column: columnName(cursor) } as const;
  if (cursor.accept('TYPE')) return { ...change, type: dataType(cursor) };
  if (cursor.accept('COMMENT')) return { ...change, comment: quotedText(cursor) };
  if (cursor.accept('SET', 'NOT', 'NULL')) return { ...change, nullable: false };
  if (cursor.accept('DROP', 'NOT', 'NULL')) return { ...change, nullable: true };
  if (cursor.accept('SET', 'DEFAULT')) return { ...change, default: expression(cursor) };
  if (cursor.accept('DROP', 'DEFAULT')) return { ...change, default: null };
  const position = columnPosition(cursor);
  if (position) return { ...change, position };
  // Hive's form repeats the name, and then gives the whole definition.
  const first = cursor.token;
  if (cursor.peek(1).kind !== 'word') cursor.fail('TYPE, COMMENT, SET or DROP');
  const { name, type, comment } = columnDefinition(cursor);
  if (name !== change.column) cursor.refuse(first, 'Renaming with CHANGE COLUMN', 'Use RENAME COLUMN … TO.');
  return { ...change, type, comment, position: columnPosition(cursor) };
}

function dropFromTable(cursor: Cursor): TableChange {
  if (cursor.acceptOneOf('COLUMN', 'COLUMNS')) {
    return { kind: 'dropColumns', ifExists: ifExists(cursor), columns: listWithOptionalBrackets(cursor, columnName) };
  }
  ifExists(cursor);
  const partitions = cursor.list(() => partitionClause(cursor) ?? cursor.fail('COLUMN or PARTITION'));
  cursor.accept('PURGE');
  return { kind: 'dropPartitions', partitions };
}

function tableChange(cursor: Cursor): TableChange {
  const first = cursor.token;
  if (cursor.accept('RENAME', 'TO')) return { kind: 'rename', to: multipartName(cursor) };
  if (cursor.accept('RENAME', 'COLUMN')) {
    const column = columnName(cursor);
    cursor.expect('TO');
    return { kind: 'renameColumn', column, to: declaredName(cursor) };
  }
  if (cursor.accept('ADD', 'COLUMN') || cursor.accept('ADD', 'COLUMNS')) {
    const column = () => ({ ...columnDefinition(cursor), position: columnPosition(cursor) });
    return { kind: 'addColumns', columns: listWithOptionalBrackets(cursor, column) };
  }
  if (cursor.accept('SET', 'TBLPROPERTIES')) return { kind: 'setProperties', properties: properties(cursor) };
  if (cursor.accept('UNSET', 'TBLPROPERTIES')) {
    ifExists(cursor);
    return { kind: 'unsetProperties', keys: cursor.bracketedList(propertyKey) };
  }
  if (cursor.accept('DROP')) return dropFromTable(cursor);
  if (cursor.acceptOneOf('ALTER', 'CHANGE')) return alterColumn(cursor);
  if (cursor.accept('REPLACE', 'COLUMNS')) cursor.refuse(first, 'REPLACE COLUMNS', RECREATE);
  const aboutStorage = ['PARTITION', 'RECOVER', 'SET'].includes(first.key) || cursor.at('ADD', 'PARTITION');
  if (aboutStorage || cursor.at('ADD', 'IF')) {
    cursor.refuse(first, "Changing a table's partitions or storage", 'Remove it: Snowflake manages both.');
  }
  return cursor.accept('ADD') ? cursor.fail('COLUMN') : cursor.fail('ADD, ALTER, DROP, RENAME, SET or UNSET');
}

export function alter(cursor: Cursor): Statement {
  const first = cursor.next();
  if (cursor.acceptOneOf('DATABASE', 'SCHEMA', 'NAMESPACE')) {
    cursor.refuse(first, 'ALTER SCHEMA', "Use Snowflake's ALTER SCHEMA through SnowflakeSession.sql.");
  }
  const view = cursor.expectOneOf('TABLE', 'VIEW') === 'VIEW' || undefined;
  const name = objectName(cursor);
  if (view && cursor.accept('AS')) {
    return { kind: 'createView', name, query: query(cursor), replace: true, mustExist: true, span: cursor.from(first) };
  }
  return { kind: 'alterTable', name, view, change: tableChange(cursor), span: cursor.from(first) };
}

export function commentOn(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.expect('ON');
  if (cursor.expectOneOf('TABLE', 'DATABASE', 'SCHEMA', 'NAMESPACE') !== 'TABLE') {
    cursor.refuse(first, 'COMMENT ON SCHEMA', 'Give the comment in CREATE SCHEMA.');
  }
  const name = objectName(cursor);
  cursor.expect('IS');
  const change: TableChange = cursor.accept('NULL')
    ? { kind: 'unsetProperties', keys: ['comment'] }
    : { kind: 'setProperties', properties: { comment: quotedText(cursor) } };
  return { kind: 'alterTable', name, change, span: cursor.from(first) };
}

export function drop(cursor: Cursor): Statement {
  const first = cursor.next();
  const temporary = cursor.acceptOneOf('TEMPORARY', 'TEMP') ? true : undefined;
  if (temporary && !cursor.at('FUNCTION')) cursor.fail('FUNCTION');
  const keyword = cursor.expectOneOf('TABLE', 'VIEW', 'FUNCTION', 'DATABASE', 'NAMESPACE', 'SCHEMA');
  const target = { ifExists: ifExists(cursor), name: objectName(cursor) };
  if (keyword === 'TABLE') cursor.accept('PURGE');
  if (keyword === 'TABLE' || keyword === 'VIEW' || keyword === 'FUNCTION') {
    const object = keyword.toLowerCase() as Lowercase<typeof keyword>;
    return { kind: 'drop', object, ...target, temporary, span: cursor.from(first) };
  }
  const cascade = cursor.acceptOneOf('CASCADE', 'RESTRICT') === 'CASCADE' || undefined;
  return { kind: 'dropSchema', ...target, cascade, span: cursor.from(first) };
}
