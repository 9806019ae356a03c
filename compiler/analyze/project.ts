import type { Expression } from '../plan/expression.ts';
import { aggregateOf, analyzeAggregate } from './aggregate.ts';
import type { Analysis } from './analysis.ts';
import { passed, project } from './columns.ts';
import { checkPlacement, resolve } from './expression.ts';
import { generate, generatorIn, resolveGenerator } from './generate.ts';
import { scopeOf } from './scope.ts';
import { resolveSelectList } from './select-list.ts';
import type { Output, TypedRelation } from './typed-relation.ts';
import { Has } from './typed.ts';

/** A projection, or an aggregation of all rows if an item calls an aggregate function. */
export function projectOrAggregate(input: TypedRelation, outputs: readonly Output[], listed: boolean): TypedRelation {
  if (outputs.some(({ expression }) => expression.has & Has.aggregate))
    return aggregateOf(input, { groupBy: [], outputs });
  for (const { expression } of outputs) checkPlacement(expression, 'an expression of the select list', Has.window);
  return project(input, outputs, listed);
}

export function analyzeProject(items: readonly Expression[], input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  const explodesAggregate = items.some((item) => {
    const generator = generatorIn(item, scope);
    return generator && resolve(generator.call, scope).has & Has.aggregate;
  });
  if (explodesAggregate) return analyzeAggregate({ groupBy: [], expressions: items }, input, analysis);

  let rows = input;
  const outputs = resolveSelectList(items, scope, (item, itemScope) => {
    const generator = generatorIn(item, scope);
    if (!generator) return undefined;
    const expanded = generate(rows, resolveGenerator(generator.call, itemScope), { names: generator.names });
    rows = expanded;
    return expanded.generated.map(passed);
  });
  return projectOrAggregate(rows, outputs, !items.some((item) => item.kind === 'star'));
}
