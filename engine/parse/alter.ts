import { acceptKey, parseColumnDefinition, parseColumnDefinitions } from './column-definition.ts';
import type { Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseObjectKind, properties } from './ddl.ts';
import type { ColumnAlteration, Statement, TableChange } from './statement-ast.ts';

function columnChange(cursor: Cursor): ColumnAlteration {
  cursor.accept('COLUMN');
  const change = { column: cursor.name() };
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
  if (cursor.acceptOne('ALTER', 'MODIFY')) {
    return {
      kind: 'alterColumns',
      columns: cursor.at('(') ? cursor.parenthesizedList(columnChange) : cursor.list(columnChange),
    };
  }
  if (cursor.accept('UNSET', 'COMMENT')) return { kind: 'comment' };
  if (cursor.at('CLUSTER', 'BY') || (cursor.word(2) === '=' && cursor.accept('SET'))) {
    const comment = properties(cursor).get('COMMENT');
    return comment === undefined ? { kind: 'storage' } : { kind: 'comment', comment };
  }
  if (cursor.accept('DROP', 'CLUSTERING', 'KEY')) return { kind: 'storage' };
  if (['CONSTRAINT', 'PRIMARY', 'FOREIGN', 'UNIQUE'].includes(cursor.word(1)) && cursor.accept('ADD')) {
    return { kind: 'addKey', ...(acceptKey(cursor) ?? cursor.fail()) };
  }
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

/** COMMENT ON TABLE, VIEW or COLUMN, which ALTER can say too. */
export function parseComment(cursor: Cursor): Statement {
  const ifExists = cursor.accept('IF', 'EXISTS');
  cursor.expect('ON');
  const object = cursor.acceptOne('TABLE', 'VIEW', 'COLUMN') ?? cursor.refuse(`COMMENT ON ${cursor.word()}`);
  const name = cursor.name();
  if (object === 'COLUMN' && name.parts.length < 2) cursor.fail();
  cursor.expect('IS');
  const comment = cursor.string();
  if (object !== 'COLUMN') return { kind: 'alterTable', name, ifExists, change: { kind: 'comment', comment } };
  const table = { ...name, parts: name.parts.slice(0, -1) };
  return {
    kind: 'alterTable',
    name: table,
    ifExists,
    change: { kind: 'alterColumns', columns: [{ column: name, comment }] },
  };
}
