import type { Name } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseClause, parseExpression } from './expression.ts';
import { parseQuery } from './query.ts';
import { acceptTableAlias, parseFrom, parseRows, parseSource } from './source.ts';
import type {
  Assignment,
  InsertBranch,
  IntoClause,
  MergeAction,
  MergeClause,
  Statement,
  Target,
} from './statement-ast.ts';

function target(cursor: Cursor): Target {
  return { name: cursor.name(), alias: acceptTableAlias(cursor) };
}

function columnList(cursor: Cursor): Name[] | undefined {
  return cursor.at('(') && cursor.atIdentifier(1) ? cursor.parenthesizedList(() => cursor.name()) : undefined;
}

function assignments(cursor: Cursor): Assignment[] {
  cursor.expect('SET');
  return cursor.list(() => ({ column: cursor.name(), value: parseClause(cursor, '=') ?? cursor.fail() }));
}

function intoClauses(cursor: Cursor): IntoClause[] {
  const clauses: IntoClause[] = [];
  do {
    cursor.expect('INTO');
    const [name, columns] = [cursor.name(), columnList(cursor)];
    clauses.push({
      name,
      columns,
      values: cursor.accept('VALUES') ? cursor.parenthesizedList(parseExpression) : undefined,
    });
  } while (cursor.at('INTO'));
  return clauses;
}

function insertMany(cursor: Cursor, overwrite: boolean): Statement {
  const firstOnly = cursor.expectOne('ALL', 'FIRST') === 'FIRST';
  if (firstOnly && !cursor.at('WHEN')) cursor.fail();
  const branches: InsertBranch[] = [];
  for (let condition; (condition = parseClause(cursor, 'WHEN'));) {
    cursor.expect('THEN');
    branches.push({ condition, targets: intoClauses(cursor) });
  }
  if (branches.length === 0 || cursor.accept('ELSE')) branches.push({ targets: intoClauses(cursor) });
  return { kind: 'insertMany', overwrite, firstOnly, branches, query: parseQuery(cursor) };
}

export function parseInsert(cursor: Cursor): Statement {
  const overwrite = cursor.accept('OVERWRITE');
  if (!cursor.at('INTO')) return insertMany(cursor, overwrite);
  cursor.expect('INTO');
  const name = cursor.name();
  const columns = columnList(cursor);
  return {
    kind: 'insert',
    name,
    overwrite,
    columns,
    rows: cursor.accept('VALUES') ? parseRows(cursor) : parseQuery(cursor),
  };
}

export function parseUpdate(cursor: Cursor): Statement {
  return {
    kind: 'update',
    target: target(cursor),
    assignments: assignments(cursor),
    from: cursor.accept('FROM') ? parseFrom(cursor) : undefined,
    where: parseClause(cursor, 'WHERE'),
  };
}

export function parseDelete(cursor: Cursor): Statement {
  cursor.expect('FROM');
  return {
    kind: 'delete',
    target: target(cursor),
    from: cursor.accept('USING') ? parseFrom(cursor) : undefined,
    where: parseClause(cursor, 'WHERE'),
  };
}

function mergeAction(cursor: Cursor, matched: boolean): MergeAction {
  const verb = matched ? cursor.expectOne('UPDATE', 'DELETE') : cursor.expectOne('INSERT');
  const start = cursor.offset;
  if (verb !== 'DELETE' && cursor.accept('ALL', 'BY', 'NAME'))
    return { kind: matched ? 'update' : 'insert', byName: cursor.spanFrom(start) };
  if (verb !== 'INSERT')
    return verb === 'DELETE' ? { kind: 'delete' } : { kind: 'update', assignments: assignments(cursor) };
  const columns = columnList(cursor);
  cursor.expect('VALUES');
  return { kind: 'insert', columns, values: cursor.parenthesizedList(parseExpression) };
}

function mergeClause(cursor: Cursor): MergeClause {
  const matched = cursor.expectOne('WHEN MATCHED', 'WHEN NOT MATCHED') === 'WHEN MATCHED';
  const condition = parseClause(cursor, 'AND');
  cursor.expect('THEN');
  return { condition, action: mergeAction(cursor, matched) };
}

export function parseMerge(cursor: Cursor): Statement {
  cursor.expect('INTO');
  const into = target(cursor);
  cursor.expect('USING');
  const source = parseSource(cursor);
  const on = parseClause(cursor, 'ON') ?? cursor.fail();
  const clauses = [mergeClause(cursor)];
  while (cursor.at('WHEN')) clauses.push(mergeClause(cursor));
  return { kind: 'merge', target: into, source, on, clauses };
}
