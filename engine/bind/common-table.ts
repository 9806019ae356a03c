import { coerce } from '../emit/cast.ts';
import type { Emitter } from '../emit/emitter.ts';
import { compileError, SparkflakeError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { CommonTable, QueryBody } from '../parse/ast.ts';
import { BOOLEAN, COUNT, INTEGER, numberType, storageType, VARCHAR, type SqlType } from '../types/sql-type.ts';
import { bindBody, bindQuery, renamed } from './query.ts';
import { newColumn, sqlList, type BoundQuery, type BoundTable, type Column, type Context } from './scope.ts';

function endless(): Error {
  const message = `The recursion has not ended after ${LIMITS.recursionLevels.toLocaleString('en')} levels.`;
  return new SparkflakeError('limit', message, {
    suggestion: 'Look for a cycle in the data, or a missing stop condition.',
  });
}

/** `level + 1`, failing once a recursion has gone on too long to be meant. */
export function nextLevel(level: string, emitter: Emitter): string {
  return `CASE WHEN ${level} < ${LIMITS.recursionLevels} THEN ${level} + 1 ELSE ${emitter.raise(COUNT, endless)} END`;
}

/** The same check for a recursive part that has no level. DuckDB numbers its rows from 1 in each round. */
function countingRounds(step: string, emitter: Emitter): string {
  let rounds = 0;
  const count = () => {
    if (++rounds > LIMITS.recursionLevels) throw endless();
    return true;
  };
  return `FROM (${step}) QUALIFY CASE WHEN row_number() OVER () = 1 THEN ${emitter.host([], BOOLEAN, count, true).sql} ELSE true END`;
}

function mentions(node: unknown, name: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, name: table, with: own } = node as { kind?: string; name?: { parts: string[] }; with?: CommonTable[] };
  if (kind === 'table') return table?.parts.length === 1 && table.parts[0] === name;
  const isShadowed = kind === 'query' && own!.some((inner) => inner.name === name);
  return !isShadowed && Object.values(node).some((child) => mentions(child, name));
}

/** Later rows may be longer or larger than the anchor's. */
function roomy(type: SqlType): SqlType {
  if (type.kind === 'NUMBER') return numberType(INTEGER.precision, type.scale);
  return type.kind === 'VARCHAR' ? VARCHAR : type.kind === 'NULL' ? VARCHAR : type;
}

function stored(query: BoundQuery, columns: readonly Column[], emitter: Emitter): string {
  if (query.columns.length !== columns.length) {
    throw compileError('The anchor and the recursive part of a CTE must have the same number of columns.', {
      code: '001789',
    });
  }
  const values = query.columns.map(
    (value, index) =>
      `CAST(${coerce(value, columns[index]!.type, emitter).sql} AS ${storageType(columns[index]!.type)})`,
  );
  return `SELECT ${values.join(', ')} FROM (${query.sql})`;
}

function bindRecursive(table: CommonTable, anchorBody: QueryBody, stepBody: QueryBody, context: Context): BoundTable {
  const { emitter } = context;
  const anchor = bindBody(anchorBody, [], context);
  const sql = emitter.freshName('t');
  const bindStep = (columns: readonly Column[]) =>
    bindBody(stepBody, [], {
      ...context,
      commonTables: [...context.commonTables, { name: table.name, sql, columns, definition: '' }],
    });
  const typed = (types: readonly SqlType[]) =>
    renamed(anchor.columns, table.columns, table.name).map(({ name }, index) =>
      newColumn(name, types[index]!, emitter),
    );
  // A bare NULL in the anchor takes its type from the recursive part.
  const declared = anchor.columns.map(({ type }) => (type.kind === 'NULL' ? type : roomy(type)));
  const trial = declared.some(({ kind }) => kind === 'NULL') ? bindStep(typed(declared)).columns : [];
  const columns = typed(
    declared.map((type, index) => roomy(type.kind === 'NULL' ? (trial[index]?.type ?? type) : type)),
  );
  const step = countingRounds(stored(bindStep(columns), columns, emitter), emitter);
  const definition = `${sql}(${sqlList(columns)}) AS (${stored(anchor, columns, emitter)} UNION ALL ${step})`;
  return { name: table.name, sql, columns, definition };
}

/** A query under a name, by which any number of FROM clauses can read it. */
export function namedQuery(
  name: string,
  query: BoundQuery,
  columns: readonly Column[],
  { emitter }: Context,
): BoundTable {
  const sql = emitter.freshName('t');
  // Without the outer SELECT, DuckDB would take any UNION here for a recursion.
  return { name, sql, columns, definition: `${sql} AS (FROM (${query.sql}))` };
}

/** Whether an uncorrelated query in `context` means the same at the top of the statement. */
export function standsAlone({ parameters, commonTables }: Context): boolean {
  return !parameters && commonTables.every(({ definition }) => definition === undefined);
}

/** Leaves the definition to the emitter, which puts it before any query that reads the table. */
export function hoisted(table: BoundTable, { emitter }: Context): BoundTable {
  emitter.define(table.sql, table.definition!);
  return { ...table, definition: undefined };
}

function bindDefinition(table: CommonTable, context: Context): BoundTable {
  const { name, query } = table;
  const { body } = query;
  const firstStep =
    body.kind === 'set' && query.with.length === 0 ? body.operands.findIndex((operand) => mentions(operand, name)) : -1;
  if (
    body.kind !== 'set' ||
    firstStep < 1 ||
    context.commonTables.some((outer) => outer.name === name && !table.recursive)
  ) {
    const bound = bindQuery(query, context);
    return namedQuery(name, bound, renamed(bound.columns, table.columns, name), context);
  }
  if (body.operator !== 'UNION ALL') throw compileError(`The recursive CTE '${name}' must use UNION ALL.`);
  if (query.orderBy.length > 0 || query.limit)
    throw compileError(`The recursive CTE '${name}' cannot have ORDER BY or LIMIT.`);
  const part = (operands: readonly QueryBody[]) => (operands.length > 1 ? { ...body, operands } : operands[0]!);
  return bindRecursive(table, part(body.operands.slice(0, firstStep)), part(body.operands.slice(firstStep)), context);
}

export function bindCommonTable(table: CommonTable, context: Context): BoundTable {
  const references = context.outer?.references;
  const bound = bindDefinition(table, context);
  return standsAlone(context) && context.outer?.references === references ? hoisted(bound, context) : bound;
}
