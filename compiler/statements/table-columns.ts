import type { Analysis } from '../analyze/analysis.ts';
import { sameName } from '../analyze/analysis.ts';
import { unresolvedColumn } from '../analyze/attribute.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { resolve } from '../analyze/expression.ts';
import { literal } from '../analyze/nodes.ts';
import { scopeOf } from '../analyze/scope.ts';
import { isFoldable, type Typed } from '../analyze/typed.ts';
import { castTo } from '../casts/index.ts';
import { columnIdentifier } from '../lower/sources.ts';
import { directLowering } from '../lower/step.ts';
import type { Expression } from '../plan/expression.ts';
import type { ColumnDefinition } from '../plan/statement.ts';
import { printExpression } from '../print/expression.ts';
import { sequence, type Doc } from '../print/layout.ts';
import type { PrintScope } from '../print/scope.ts';
import type { TableColumn, TableInfo } from '../session/catalog.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import {
  isDatetime,
  isInterval,
  isNested,
  isNumeric,
  withoutCharTypes,
  type DataType,
  type Field,
} from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { storageName } from '../types/storage.ts';
import { contextFor } from './planned.ts';

export function checkDistinctNames(columns: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name.toUpperCase())) {
      throw analysisError('COLUMN_ALREADY_EXISTS', `The column ${quotedName([name])} already exists.`, {
        suggestion: 'Rename or drop one of the two.',
      });
    }
    seen.add(name.toUpperCase());
  }
}

export function columnIndex(table: TableInfo, name: string, { settings }: Analysis): number {
  const index = table.columns.findIndex((column) => sameName(column.name, name, settings));
  if (index < 0)
    throw unresolvedColumn(
      [name],
      table.columns.map((column) => column.name),
    );
  return index;
}

export function writableTable(name: readonly string[], { catalog }: Analysis): TableInfo {
  const table = catalog.view(name) ? undefined : catalog.requireTable(name);
  if (table && !table.isView) return table;
  throw analysisError('EXPECT_TABLE_NOT_VIEW', `${quotedName(name)} is a view, and only a table can be changed.`);
}

/** Spark's rule for writes is stricter than CAST: text never turns into a number, for one. */
function isStorable(from: DataType, to: DataType): boolean {
  if (from.kind === 'array' && to.kind === 'array') return isStorable(from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map') return isStorable(from.key, to.key) && isStorable(from.value, to.value);
  if (from.kind === 'struct' && to.kind === 'struct') {
    return (
      from.fields.length === to.fields.length &&
      from.fields.every((field, index) => isStorable(field.type, to.fields[index]!.type))
    );
  }
  if (from.kind === 'null' || from.kind === to.kind) return true;
  if (to.kind === 'string') return !isNested(from) && !isInterval(from);
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** A value as a column stores it. One that does not fit is an error, whatever the ANSI setting. */
export function stored(value: Typed, column: Field, { settings }: Analysis): Typed {
  const type = withoutCharTypes(column.type);
  if (isStorable(value.type, type)) return castTo(value, type, { ...settings, ansi: true });
  throw analysisError(
    'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
    `Cannot safely cast ${quotedName([column.name])} from "${sqlName(value.type)}" to "${sqlName(type)}".`,
    { span: value.span, suggestion: 'Cast the value yourself.' },
  );
}

export const defaultOf = (column: TableColumn): Typed => column.default ?? literal(withoutCharTypes(column.type), null);

export function isDefaultKeyword(value: Expression): boolean {
  return value.kind === 'attribute' && value.parts.length === 1 && value.parts[0]!.toUpperCase() === 'DEFAULT';
}

export function resolveDefault(node: Expression, column: Field, analysis: Analysis): Typed {
  const value = resolve(node, scopeOf(analysis));
  if (isFoldable(value)) return stored(value, column, analysis);
  throw analysisError(
    'INVALID_DEFAULT_VALUE.NOT_CONSTANT',
    `The default of ${quotedName([column.name])} must be a constant.`,
  );
}

export function declaredColumn(column: ColumnDefinition, analysis: Analysis): TableColumn {
  const { name, type, nullable, comment } = column;
  return { name, type, nullable, comment, default: column.default && resolveDefault(column.default, column, analysis) };
}

export function printColumn(column: TableColumn, analysis: Analysis, scope: PrintScope): Doc {
  const fallback = column.default && directLowering(new Map(), contextFor([], analysis)).sql(column.default);
  return sequence(
    `${columnIdentifier(column)} ${storageName(column.type)}`,
    fallback ? sequence(' DEFAULT ', printExpression(fallback, scope)) : '',
    column.nullable ? '' : ' NOT NULL',
    column.comment === undefined ? '' : ` COMMENT ${stringLiteral(column.comment)}`,
  );
}
