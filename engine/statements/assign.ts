import { bindExpression } from '../bind/expression.ts';
import { invalidIdentifier, scopeOf, type Context } from '../bind/scope.ts';
import { draw, type Table, type TableColumn } from '../catalog/objects.ts';
import { convertTo } from '../emit/cast.ts';
import { constant, type Typed } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import type { Expression, Name } from '../parse/ast.ts';
import { isCoercible } from '../types/coercion.ts';
import { typeName } from '../types/sql-type.ts';

/** A value as it goes into a column. */
export function assign(value: Typed, { name, type }: TableColumn, { emitter }: Context): Typed {
  if (isCoercible(value.type, type)) return convertTo(value, type, emitter);
  const problem = `Expression type does not match column data type, expecting ${typeName(type)} but got ${typeName(value.type)} for column ${name}`;
  throw compileError(problem, { code: '002023' });
}

export function defaultOf(column: TableColumn, context: Context): Typed {
  const { counter, type } = column;
  const { emitter } = context;
  if (counter) return emitter.host([], type, () => draw(counter), true);
  if (!column.default) return constant(undefined, type);
  const expanding = { site: emitter.span ?? { start: 0, end: 0 }, objects: [] };
  return assign(
    bindExpression(column.default.value, scopeOf({ ...context, expanding }, [], 'default')),
    column,
    context,
  );
}

export function isDefault(node: Expression): boolean {
  return node.kind === 'column' && node.parts.join() === 'DEFAULT';
}

export function columnIndex(table: Table, name: Name): number {
  return at(name.span, () => {
    const index = table.columns.findIndex((column) => column.name === name.parts.at(-1));
    if (index < 0) throw invalidIdentifier(name.parts, table.columns);
    return index;
  });
}

export function checkDistinct(names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw compileError(`duplicate column name '${repeated}'`, { code: '002025' });
}

/** The columns that an INSERT of `width` values fills. */
export function targetsOf(table: Table, names: readonly Name[] | undefined, width: number): TableColumn[] {
  const targets = names ? names.map((name) => table.columns[columnIndex(table, name)]!) : [...table.columns];
  checkDistinct(targets.map(({ name }) => name));
  if (targets.length === width) return targets;
  throw compileError(`Insert value list does not match column list expecting ${targets.length} but got ${width}`, {
    code: '002020',
  });
}

/** The SQL of a whole new row. */
export function fullRow(
  table: Table,
  targets: readonly TableColumn[],
  values: readonly Typed[],
  context: Context,
): string[] {
  return table.columns.map((column) => {
    const value = values[targets.indexOf(column)];
    return (value ? assign(value, column, context) : defaultOf(column, context)).sql;
  });
}
