import { castTo } from '../casts/index.ts';
import { isFileFormat } from '../files/limits.ts';
import { analyzeReadFiles } from '../files/read.ts';
import { constantText } from '../functions/constants.ts';
import type { FunctionCall } from '../plan/expression.ts';
import type {
  InlineTable,
  LocalRelation,
  PassThrough,
  Read,
  SubqueryAlias,
  TableFunction,
  With,
} from '../plan/relation.ts';
import { SESSION_CATALOG, type TableInfo } from '../session/catalog.ts';
import { commonType } from '../types/coercion.ts';
import { LONG, withoutCharTypes } from '../types/data-type.ts';
import type { Analysis } from './analysis.ts';
import { analyzeToDF } from './column-edits.ts';
import { newColumn, withNewIds } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { resolve } from './expression.ts';
import { findFunction } from './function.ts';
import { generate, resolveGenerator } from './generate.ts';
import { literal } from './nodes.ts';
import { analyze } from './relation.ts';
import { scopeOf } from './scope.ts';
import type { TypedRelation } from './typed-relation.ts';
import { Has } from './typed.ts';

export function tableRelation(table: TableInfo): TypedRelation {
  const qualifier = table.name.length < 3 ? [SESSION_CATALOG, ...table.name] : table.name;
  const columns = table.columns.map(({ name, type, nullable }) =>
    newColumn({ name, type: withoutCharTypes(type), nullable }, qualifier),
  );
  return { kind: 'table', table, columns };
}

export function analyzeRead({ name }: Read, analysis: Analysis): TypedRelation {
  const { catalog, ctes } = analysis;
  const [format, path] = name;
  if (name.length === 2 && isFileFormat(format!) && !catalog.schemas.has(format!.toLowerCase())) {
    return analyzeReadFiles({ kind: 'readFiles', format: format!, paths: [path!] }, analysis);
  }
  const named = (name.length === 1 ? ctes?.get(name[0]!.toLowerCase()) : undefined) ?? catalog.view(name)?.relation;
  return named ? withNewIds(named, name) : tableRelation(catalog.requireTable(name));
}

export function namedRelation(variable: string, input: TypedRelation): TypedRelation {
  return { kind: 'named', variable, input, columns: input.columns, span: input.span };
}

export function analyzeWith(node: With, analysis: Analysis): TypedRelation {
  const ctes = new Map(analysis.ctes);
  const own = new Set<string>();
  for (const { name, columnNames, query, span } of node.ctes) {
    const key = name.toLowerCase();
    if (own.has(key))
      throw analysisError('DUPLICATED_CTE_NAMES', `The CTE ${quotedName([name])} is defined twice.`, { span });
    const body = analyze(query, { ...analysis, ctes: new Map(ctes) });
    ctes.set(key, namedRelation(name, columnNames ? analyzeToDF(columnNames, body) : body));
    own.add(key);
  }
  return analyze(node.input, { ...analysis, ctes });
}

export function analyzeAlias({ alias, columnNames }: SubqueryAlias, input: TypedRelation): TypedRelation {
  const renamed = columnNames ? analyzeToDF(columnNames, input).columns : input.columns;
  const qualifier = alias === undefined ? [] : [alias];
  const columns = renamed.map((column) => ({ ...column, qualifier }));
  return { kind: 'rename', input, columns, alias };
}

export function analyzeLocalRelation({ schema, rows }: LocalRelation): TypedRelation {
  const columns = schema.map((field) => newColumn({ ...field, type: withoutCharTypes(field.type) }));
  return {
    kind: 'values',
    columns,
    rows: rows.map((row) => columns.map(({ type }, index) => literal(type, row[index] ?? null))),
  };
}

export function analyzePassThrough({ sql, schema }: PassThrough): TypedRelation {
  return { kind: 'passThrough', sql, columns: schema.map((field) => newColumn(field)) };
}

export function analyzeInlineTable(node: InlineTable, analysis: Analysis): TypedRelation {
  const scope = scopeOf({ ...analysis, enclosing: undefined });
  const rows = node.rows.map((row) => row.map((cell) => resolve(cell, scope)));
  const first = rows[0] ?? [];
  rows.forEach((row, index) => {
    if (row.length !== first.length) {
      const message = `VALUES expected ${first.length} columns but found ${row.length} in row ${index + 1}.`;
      throw analysisError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', message, { span: row[0]?.span });
    }
    const variable = row.find((cell) => cell.has & ~Has.lambda);
    if (variable) {
      const message = `VALUES takes constants, and "${variable.label}" is not one.`;
      throw analysisError('INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE', message, {
        span: variable.span,
      });
    }
  });
  const columns = first.map((head, index) => {
    const name = head.name ?? `col${index + 1}`;
    const cells = rows.map((row) => row[index]!);
    const type = commonType(
      cells.map((cell) => cell.type),
      { ansi: analysis.settings.ansi, promoteText: false },
    );
    if (type) return newColumn({ name, type, nullable: cells.some((cell) => cell.nullable) });
    const message = `The column ${quotedName([name])} of VALUES holds incompatible types.`;
    throw analysisError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', message);
  });
  const cast = rows.map((row) => row.map((cell, index) => castTo(cell, columns[index]!.type, analysis.settings)));
  return { kind: 'values', columns, rows: cast };
}

function analyzeRange(call: FunctionCall, analysis: Analysis): TypedRelation {
  const bounds = call.args.map((arg) => constantText(castTo(resolve(arg, scopeOf(analysis)), LONG, analysis.settings)));
  if (!bounds.length || bounds.length > 4 || !bounds.every((bound) => bound !== undefined)) {
    throw analysisError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      'range takes constant whole numbers: range([start,] end [, step]).',
    );
  }
  const [start, end, step = 1n] = (bounds.length === 1 ? ['0', ...bounds] : bounds).map(BigInt) as [
    bigint,
    bigint,
    bigint?,
  ];
  if (step === 0n) throw analysisError('FAILED_FUNCTION_CALL', 'The step of a range cannot be 0.');
  const count = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  const columns = [newColumn({ name: 'id', type: LONG, nullable: false })];
  return { kind: 'range', start, step, count: count > 0n ? count : 0n, columns };
}

export function analyzeTableFunction({ call }: TableFunction, analysis: Analysis): TypedRelation {
  if (call.name.toLowerCase() === 'range') return analyzeRange(call, analysis);
  const input: TypedRelation = { kind: 'oneRow', columns: [] };
  const scope = scopeOf(analysis, input);
  if (findFunction(call.name, scope)?.kind !== 'generator') {
    throw analysisError(
      'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
      `Could not resolve ${quotedName([call.name])} to a table-valued function.`,
    );
  }
  return generate(input, resolveGenerator(call, scope));
}
