import type { SetOperation } from '../plan/relation.ts';
import { widerType } from '../types/coercion.ts';
import { containsType, type Field } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { sameName, type Analysis } from './analysis.ts';
import { unresolvedColumn } from './attribute.ts';
import { conformed, newColumn, output, passed, project } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { literal } from './nodes.ts';
import { analyze } from './relation.ts';
import type { Column, TypedRelation } from './typed-relation.ts';

/** DISTINCT, UNION, INTERSECT and EXCEPT compare whole rows. */
export function checkComparable(columns: readonly Field[]): void {
  const column = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map' || kind === 'variant'));
  if (!column) return;
  throw analysisError(
    'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
    `Spark cannot compare rows by ${quotedName([column.name])}, whose type is "${sqlName(column.type)}".`,
  );
}

function alignedByName(sides: readonly TypedRelation[], node: SetOperation, analysis: Analysis): TypedRelation[] {
  const named = (columns: readonly Column[], name: string): Column[] =>
    columns.filter((column) => sameName(column.name, name, analysis.settings));
  const [left, right] = sides as [TypedRelation, TypedRelation];
  const extra = right.columns.filter(({ name }) => !named(left.columns, name).length);
  const wanted = [...left.columns, ...(node.allowMissingColumns ? extra : [])];
  return sides.map((side) => {
    const outputs = wanted.map(({ name, type }) => {
      const [column, repeat] = named(side.columns, name);
      if (repeat) throw analysisError('COLUMN_ALREADY_EXISTS', `The column ${quotedName([name])} appears twice.`);
      if (!column && !node.allowMissingColumns)
        throw unresolvedColumn(
          [name],
          side.columns.map((other) => other.name),
        );
      return column ? passed(column) : output(name, literal(type, null));
    });
    return project(side, side === right && !node.allowMissingColumns ? [...outputs, ...extra.map(passed)] : outputs);
  });
}

export function analyzeSetOperation(node: SetOperation, analysis: Analysis): TypedRelation {
  const sides = [analyze(node.left, analysis), analyze(node.right, analysis)];
  const [left, right] = (node.byName ? alignedByName(sides, node, analysis) : sides) as [TypedRelation, TypedRelation];
  const { operator, all } = node;
  const name = operator.toUpperCase();
  if (left.columns.length !== right.columns.length) {
    const counts = `the first has ${left.columns.length} and the second has ${right.columns.length}`;
    throw analysisError('NUM_COLUMNS_MISMATCH', `${name} needs inputs with the same number of columns, but ${counts}.`);
  }
  const columns = left.columns.map((column, index): Column => {
    const other = right.columns[index]!;
    const type = widerType(column.type, other.type, analysis.settings);
    if (!type) {
      const types = `"${sqlName(column.type)}" in the first input and "${sqlName(other.type)}" in the second`;
      throw analysisError(
        'INCOMPATIBLE_COLUMN_TYPE',
        `${name} needs compatible types, but column ${index + 1} is ${types}.`,
      );
    }
    const nullable = {
      union: column.nullable || other.nullable,
      intersect: column.nullable && other.nullable,
      except: column.nullable,
    }[operator];
    // The left side's ids are kept so that `left["a"]` still works, unless one column stands twice there.
    const isRepeat = left.columns.findIndex(({ id }) => id === column.id) < index;
    return { ...(isRepeat ? newColumn(column) : column), type, nullable };
  });
  if (operator !== 'union' || !all) checkComparable(columns);
  const operands = [left, right].map((side) => conformed(side, columns, analysis.settings));
  return { kind: 'setOperation', operator, all, operands, columns };
}
