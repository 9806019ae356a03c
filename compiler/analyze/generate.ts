import type { Expression, FunctionCall } from '../plan/expression.ts';
import type { Generate } from '../plan/relation.ts';
import type { Analysis } from './analysis.ts';
import { newColumn } from './columns.ts';
import { analysisError } from './errors.ts';
import { checkPlacement, resolve } from './expression.ts';
import { findFunction } from './function.ts';
import { scopeOf, type Scope } from './scope.ts';
import type { TypedRelation } from './typed-relation.ts';
import type { TypedGenerator } from './typed.ts';

/** The generator that a select item is, with the aliases of its columns. */
export function generatorIn(
  item: Expression,
  scope: Scope,
): { call: FunctionCall; names?: readonly string[] } | undefined {
  let call = item;
  while (call.kind === 'alias') call = call.child;
  if (call.kind !== 'function' || findFunction(call.name, scope)?.kind !== 'generator') return undefined;
  return { call, names: item.kind === 'alias' ? item.names : undefined };
}

export function resolveGenerator(call: FunctionCall, scope: Scope): TypedGenerator {
  const generator = resolve(call, scope);
  if (generator.kind !== 'generator') {
    throw analysisError('UNSUPPORTED_GENERATOR.NOT_GENERATOR', `${call.name} is not a generator.`, { span: call.span });
  }
  for (const arg of generator.args) checkPlacement(arg, `the arguments of ${call.name}`);
  return generator;
}

interface Naming {
  readonly names?: readonly string[];
  readonly alias?: string;
  readonly outer?: boolean;
}

export function generate(
  input: TypedRelation,
  generator: TypedGenerator,
  naming: Naming = {},
): TypedRelation & { kind: 'generate' } {
  const { names, alias } = naming;
  if (names?.length && names.length !== generator.fields.length) {
    const message = `The generator gives ${generator.fields.length} columns, but has ${names.length} aliases.`;
    throw analysisError('UDTF_ALIAS_NUMBER_MISMATCH', message, { span: generator.span });
  }
  const outer = generator.outer || !!naming.outer;
  const generated = generator.fields.map((field, index) =>
    newColumn(
      { name: names?.[index] ?? field.name, type: field.type, nullable: field.nullable || outer },
      alias ? [alias] : [],
    ),
  );
  const columns = [...input.columns, ...generated];
  return {
    kind: 'generate',
    input,
    generator,
    outer,
    generated,
    alias,
    columns,
    hidden: input.hidden,
    span: generator.span,
  };
}

export function analyzeLateralView(node: Generate, input: TypedRelation, analysis: Analysis): TypedRelation {
  const generator = resolveGenerator(node.generator, scopeOf(analysis, input));
  return generate(input, generator, { names: node.columnNames, alias: node.alias, outer: node.outer });
}
