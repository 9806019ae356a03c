import { castTo } from '../casts/index.ts';
import type { Expression } from '../plan/expression.ts';
import type { Pivot, Unpivot } from '../plan/relation.ts';
import { call, caseWhen, cast, operand } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { commonType } from '../types/coercion.ts';
import { arrayOf, STRING, structOf } from '../types/data-type.ts';
import { aggregateOf } from './aggregate.ts';
import type { Analysis } from './analysis.ts';
import { output, passed, project, reference, shapeOf } from './columns.ts';
import { analysisError, typeList } from './errors.ts';
import { resolve } from './expression.ts';
import { callFunction } from './function.ts';
import { generate } from './generate.ts';
import { constant } from './nodes.ts';
import { scopeOf, type Scope } from './scope.ts';
import { resolveItem } from './select-list.ts';
import type { Column, Output, TypedRelation } from './typed-relation.ts';
import { flagsOf, Has, isFoldable, visitParts, type Typed, type TypedGenerator } from './typed.ts';

function columnsOutside(input: TypedRelation, used: readonly Typed[]): Column[] {
  const ids = new Set<number>();
  visitParts(used, (part) => (part.kind === 'column' ? !ids.add(part.id) : true));
  return input.columns.filter(({ id }) => !ids.has(id));
}

function valueName(value: Typed): string {
  if (value.kind === 'literal')
    return (
      value.name ??
      (typeof value.value === 'string' && !value.type.kind.match(/float|double/)
        ? value.value
        : value.value === null
          ? 'null'
          : value.label)
    );
  if (value.name !== undefined || value.kind !== 'call') return value.name ?? value.label;
  const isStruct = value.type.kind === 'struct';
  return isStruct
    ? `{${value.args.map(valueName).join(', ')}}`
    : value.args.length === 1
      ? valueName(value.args[0]!)
      : value.label;
}

/** One cell: the aggregate over the rows that have this value, and NULL where there are none. */
function pivotCell(aggregate: Expression, rows: Typed, scope: Scope): Typed {
  const cell = resolve(aggregate, { ...scope, aggregateFilter: rows });
  const isNullOnNoRows = cell.nullable && cell.kind === 'call' && cell.role === 'aggregate';
  if (isNullOnNoRows || cell.type.kind === 'array') return cell;
  const count = callFunction('count', [constant(1)], scope, { filter: rows });
  return callFunction('when', [callFunction('>', [count, constant(0)], scope), cell], scope);
}

export function analyzePivot(node: Pivot, input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  const column = resolve(node.column, scope);
  const aggregates = node.aggregates.map((aggregate) => resolve(aggregate, scope));
  const plain = aggregates.find((aggregate) => !(aggregate.has & Has.aggregate));
  if (plain)
    throw analysisError(
      'PIVOT_WITHOUT_AGGREGATE',
      `A pivot needs an aggregate function, and "${plain.label}" has none.`,
    );
  const keys =
    node.groupBy?.flatMap((key) => resolveItem(key, scope)) ??
    columnsOutside(input, [column, ...aggregates]).map(passed);
  const cells = node.values.flatMap((valueNode) => {
    const value = resolve(valueNode, scope);
    if (!isFoldable(value)) {
      throw analysisError('NON_LITERAL_PIVOT_VALUES', `A pivot value must be a literal, not "${value.label}".`, {
        span: value.span,
      });
    }
    const wanted = castTo(value, column.type, analysis.settings, 'explicit');
    const rows = callFunction(wanted.nullable ? '<=>' : '=', [column, wanted], scope);
    return node.aggregates.map((aggregate, index) => {
      const suffix = aggregates.length > 1 ? `_${aggregates[index]!.name ?? aggregates[index]!.label}` : '';
      return output(valueName(value) + suffix, pivotCell(aggregate, rows, scope));
    });
  });
  return aggregateOf(input, { groupBy: keys.map(({ expression }) => expression), outputs: [...keys, ...cells] });
}

/** Gives each input row once for every name, with that name's values beside it. */
function unpivotGenerator(
  node: Unpivot,
  names: readonly string[],
  cells: readonly (readonly Typed[])[],
): TypedGenerator {
  const fields = [
    { name: node.nameColumn, type: STRING, nullable: false },
    ...node.valueColumns.map((name, index) => {
      const values = cells[index]!;
      return { name, type: values[0]!.type, nullable: values.some((value) => value.nullable) };
    }),
  ];
  return {
    kind: 'generator',
    args: cells.flat(),
    fields,
    outer: false,
    type: arrayOf(structOf(fields)),
    nullable: false,
    label: 'unpivot',
    has: flagsOf(cells.flat()) | Has.generator,
    expand: (lowering) => ({
      over: call('ARRAY_CONSTRUCT', ...names),
      columns: (row) => [
        cast(row.value, 'VARCHAR'),
        ...cells.map((values) =>
          caseWhen(values.map((value, index) => [sql`${row.index} = ${operand(index)}`, lowering.sql(value)])),
        ),
      ],
    }),
  };
}

export function analyzeUnpivot(node: Unpivot, input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  const expressionsOf = (outputs: readonly Output[]): Typed[] => outputs.map(({ expression }) => expression);
  const givenIds = node.ids?.flatMap((id) => resolveItem(id, scope));
  const groups =
    node.values?.flatMap(({ columns, alias }) => {
      const outputs = columns.flatMap((column) => resolveItem(column, scope));
      return node.valueColumns.length > 1 ? [{ outputs, alias }] : outputs.map((item) => ({ outputs: [item], alias }));
    }) ??
    columnsOutside(input, expressionsOf(givenIds ?? [])).map((column) => ({
      outputs: [passed(column)],
      alias: undefined,
    }));
  if (!groups.length) throw analysisError('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'UNPIVOT needs at least one value column.');
  if (groups.some(({ outputs }) => outputs.length !== node.valueColumns.length)) {
    throw analysisError(
      'UNPIVOT_VALUE_SIZE_MISMATCH',
      `Each group of UNPIVOT must have ${node.valueColumns.length} columns.`,
    );
  }
  const cells = node.valueColumns.map((_, index) => {
    const values = groups.map(({ outputs }) => outputs[index]!.expression);
    const type = commonType(
      values.map((value) => value.type),
      { ansi: analysis.settings.ansi, promoteText: false },
    );
    if (type) return values.map((value) => castTo(value, type, analysis.settings));
    throw analysisError(
      'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The columns to unpivot must share a type, but are ${typeList(values)}.`,
    );
  });
  const names = groups.map(({ outputs, alias }) => alias ?? outputs.map(({ column }) => column.name).join('_'));
  const expanded = generate(input, unpivotGenerator(node, names, cells));
  const ids = givenIds ?? columnsOutside(input, cells.flat()).map(passed);
  const rows = project(expanded, [...ids, ...expanded.generated.map(passed)], true);
  const values = expanded.generated.slice(1);
  if (node.includeNulls || values.some((column) => !column.nullable)) return rows;
  const present = values.map((column) => callFunction('isnotnull', [reference(column)], scope));
  return {
    kind: 'filter',
    ...shapeOf(rows),
    condition: present.reduce((any, next) => callFunction('or', [any, next], scope)),
  };
}
