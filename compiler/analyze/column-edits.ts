import type { Drop, WithColumns, WithColumnsRenamed } from '../plan/relation.ts';
import { sameName, type Analysis } from './analysis.ts';
import { find } from './attribute.ts';
import { newColumn, output, passed, project } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { resolve } from './expression.ts';
import { generate, generatorIn, resolveGenerator } from './generate.ts';
import { projectOrAggregate } from './project.ts';
import { aliasLookup, scopeOf } from './scope.ts';
import type { Output, TypedRelation } from './typed-relation.ts';

export function analyzeWithColumns(node: WithColumns, input: TypedRelation, analysis: Analysis): TypedRelation {
  const earlier: Output[] = [];
  const own = scopeOf(analysis, input);
  const scope = { ...own, lookups: [...own.lookups, aliasLookup(analysis, earlier)] };
  const outputs = input.columns.map(passed);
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
    if (!input.columns.some(isTarget)) outputs.push(fresh);
    input.columns.forEach((column, index) => isTarget(column) && (outputs[index] = fresh));
  }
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
