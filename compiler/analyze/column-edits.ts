import type { Drop, WithColumns, WithColumnsRenamed } from '../plan/relation.ts';
import { sameName, type Analysis } from './analysis.ts';
import { find } from './attribute.ts';
import { candidatesFor } from './column-index.ts';
import { appending, newColumn, output, passed, project } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { resolve } from './expression.ts';
import { generate, generatorIn, resolveGenerator } from './generate.ts';
import { projectOrAggregate } from './project.ts';
import { aliasLookup, scopeOf } from './scope.ts';
import type { Column, Output, TypedRelation } from './typed-relation.ts';
import { Has } from './typed.ts';

export function analyzeWithColumns(node: WithColumns, input: TypedRelation, analysis: Analysis): TypedRelation {
  const earlier: Output[] = [];
  const own = scopeOf(analysis, input);
  const scope = { ...own, lookups: [...own.lookups, aliasLookup(analysis, earlier)] };
  const replacements = new Map<Column, Output>();
  const added: Output[] = [];
  let rows = input;
  for (const [position, { name, expression }] of node.columns.entries()) {
    const isTarget = (other: { name: string }): boolean => sameName(other.name, name, analysis.settings);
    if (node.columns.findIndex(isTarget) < position) {
      throw analysisError('COLUMN_ALREADY_EXISTS', `The column ${quotedName([name])} is given twice.`);
    }
    const generator = generatorIn(expression, scope);
    let fresh: Output;
    if (generator) {
      const expanded = generate(rows, resolveGenerator(generator.call, scope), { names: [name] });
      [rows, fresh] = [expanded, passed(expanded.generated[0]!)];
    } else fresh = output(name, resolve(expression, scope));
    earlier.push(fresh);
    const targets = candidatesFor(name, input.columns).filter(isTarget);
    if (!targets.length) added.push(fresh);
    for (const target of targets) replacements.set(target, fresh);
  }
  const isPlain = added.every(
    ({ expression }) => !(expression.has & (Has.aggregate | Has.bareWindowFunction | Has.generator)),
  );
  if (isPlain && rows === input && !replacements.size) return appending(input, added);
  const outputs = [...input.columns.map((column) => replacements.get(column) ?? passed(column)), ...added];
  return projectOrAggregate(rows, outputs, false);
}

export function analyzeRenames(node: WithColumnsRenamed, input: TypedRelation, analysis: Analysis): TypedRelation {
  let { columns } = input;
  for (const { from, to } of node.renames) {
    columns = columns.map((column) =>
      sameName(column.name, from, analysis.settings) ? newColumn({ ...column, name: to }) : column,
    );
  }
  return { kind: 'rename', input, columns, isTransparent: true };
}

export function analyzeDrop(node: Drop, input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  let kept = input.columns;
  for (const target of node.columns) {
    if (typeof target === 'string') kept = kept.filter((column) => !sameName(column.name, target, analysis.settings));
    else if (target.kind === 'attribute') {
      const found = find(target, scope);
      if (found && !found.fields.length) kept = kept.filter((column) => column.id !== found.column?.id);
    }
  }
  return project(input, kept.map(passed));
}

export function analyzeToDF(names: readonly string[], input: TypedRelation): TypedRelation & { kind: 'rename' } {
  if (names.length !== input.columns.length) {
    const message = `${names.length} names were given for ${input.columns.length} columns.`;
    throw analysisError('ASSIGNMENT_ARITY_MISMATCH', message, {
      suggestion: `The columns are ${input.columns.map(({ name }) => quotedName([name])).join(', ')}.`,
    });
  }
  return {
    kind: 'rename',
    input,
    columns: input.columns.map((column, index) => newColumn({ ...column, name: names[index]! })),
  };
}
