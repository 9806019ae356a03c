import type { Relation } from '../../plan/relation.ts';
import type { Assignment, MergeClause, Statement } from '../../plan/statement.ts';
import type { Cursor } from '../cursor.ts';
import { conditionAfter, expression } from '../expressions.ts';
import { relationPrimary } from '../from.ts';
import { multipartName, nameList, objectName, tableAlias } from '../names.ts';
import { atSubquery, query } from '../query.ts';
import { ifNotExists, partitionClause } from './clauses.ts';

const MERGE_ACTIONS = {
  matched: ['UPDATE', 'DELETE'],
  notMatched: ['INSERT'],
  notMatchedBySource: ['UPDATE', 'DELETE'],
} as const;

export function insert(cursor: Cursor, rows: (cursor: Cursor) => Relation = query): Statement {
  const first = cursor.next();
  const overwrite = cursor.expectOneOf('INTO', 'OVERWRITE') === 'OVERWRITE' || undefined;
  if (overwrite && (cursor.at('LOCAL', 'DIRECTORY') || (cursor.at('DIRECTORY') && !atSubquery(cursor, 1)))) {
    cursor.refuse(first, 'INSERT OVERWRITE DIRECTORY', 'Write files with df.write in PySpark.');
  }
  cursor.accept('TABLE');
  const table = objectName(cursor);
  const partition = partitionClause(cursor);
  const ifPartitionNotExists = overwrite && partition && ifNotExists(cursor);
  const byName = cursor.accept('BY', 'NAME') || undefined;
  const columns = !byName && cursor.at('(') && !atSubquery(cursor) ? nameList(cursor) : undefined;
  const replaceWhere = !overwrite && cursor.accept('REPLACE', 'WHERE') ? expression(cursor) : undefined;
  const target = { table, overwrite, partition, ifPartitionNotExists, byName, columns, replaceWhere };
  return { kind: 'insert', ...target, query: rows(cursor), span: cursor.from(first) };
}

function assignment(cursor: Cursor): Assignment {
  const first = cursor.token;
  const column = multipartName(cursor);
  cursor.expect('=');
  return { column, value: expression(cursor), span: cursor.from(first) };
}

function target(cursor: Cursor): { table: string[]; alias?: string } {
  return { table: objectName(cursor), alias: tableAlias(cursor) };
}

/** Spark would take a WHERE with nothing after it for an alias, and so change every row. We refuse to guess. */
function rejectEmptyWhere(cursor: Cursor): void {
  if (cursor.peek(-1).key === 'WHERE') cursor.fail('a condition');
}

export function update(cursor: Cursor): Statement {
  const first = cursor.next();
  const table = target(cursor);
  cursor.expect('SET');
  const assignments = cursor.list(assignment);
  return {
    kind: 'update',
    ...table,
    assignments,
    condition: conditionAfter(cursor, 'WHERE'),
    span: cursor.from(first),
  };
}

export function deleteRows(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.expect('FROM');
  const table = target(cursor);
  rejectEmptyWhere(cursor);
  return { kind: 'delete', ...table, condition: conditionAfter(cursor, 'WHERE'), span: cursor.from(first) };
}

function insertedValues(cursor: Cursor): Assignment[] {
  const first = cursor.token;
  const columns = cursor.bracketedList(multipartName);
  cursor.expect('VALUES');
  const values = cursor.bracketedList(expression);
  if (values.length !== columns.length) {
    cursor.reject(first, `INSERT names ${columns.length} columns, but gives ${values.length} values.`);
  }
  return values.map((value, index) => ({ column: columns[index]!, value, span: value.span }));
}

function mergeCase(cursor: Cursor): MergeClause['when'] {
  if (cursor.accept('MATCHED')) return 'matched';
  cursor.expect('NOT', 'MATCHED');
  return cursor.accept('BY') && cursor.expectOneOf('SOURCE', 'TARGET') === 'SOURCE'
    ? 'notMatchedBySource'
    : 'notMatched';
}

function mergeClause(cursor: Cursor): MergeClause {
  const first = cursor.token;
  cursor.expect('WHEN');
  const when = mergeCase(cursor);
  const condition = conditionAfter(cursor, 'AND');
  cursor.expect('THEN');
  const allowed = MERGE_ACTIONS[when];
  const keyword = cursor.acceptOneOf(...allowed) ?? cursor.fail(allowed.join(' or '));
  if (keyword === 'UPDATE') cursor.expect('SET');
  let assignments: MergeClause['assignments'];
  if (keyword === 'DELETE') assignments = [];
  else if (when !== 'notMatchedBySource' && cursor.accept('*')) assignments = 'all';
  else assignments = keyword === 'UPDATE' ? cursor.list(assignment) : insertedValues(cursor);
  const action = keyword.toLowerCase() as MergeClause['action'];
  return { when, condition, action, assignments, span: cursor.from(first) };
}

export function merge(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.expect('INTO');
  const table = target(cursor);
  cursor.expect('USING');
  const source = relationPrimary(cursor);
  cursor.expect('ON');
  const condition = expression(cursor);
  const clauses: MergeClause[] = [];
  do {
    const start = cursor.token;
    const clause = mergeClause(cursor);
    if (clauses.some((earlier) => earlier.when === clause.when && !earlier.condition)) {
      const code = `NON_LAST_${clause.when.replace(/[A-Z]/g, '_$&').toUpperCase()}_CLAUSE_OMIT_CONDITION`;
      cursor.reject(start, 'This clause can never apply: an earlier one of its kind has no condition.', code);
    }
    clauses.push(clause);
  } while (cursor.at('WHEN'));
  return { kind: 'merge', ...table, source, condition, clauses, span: cursor.from(first) };
}

export function truncate(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.expect('TABLE');
  return { kind: 'truncate', table: objectName(cursor), partition: partitionClause(cursor), span: cursor.from(first) };
}
