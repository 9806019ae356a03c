import type { Expression } from '../plan/expression.ts';
import type { Aggregate } from '../plan/relation.ts';
import { containsType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { sameName, type Analysis } from './analysis.ts';
import { analysisError } from './errors.ts';
import { checkCondition, checkPlacement, resolve } from './expression.ts';
import { generatorIn } from './generate.ts';
import { keyOf } from './keys.ts';
import { analyzeProject } from './project.ts';
import { aliasLookup, scopeOf, type Lookup, type Scope } from './scope.ts';
import { resolveItem, resolveSelectList } from './select-list.ts';
import type { Output, TypedAggregate, TypedRelation } from './typed-relation.ts';
import { Has, isFoldable, visitParts, type Typed } from './typed.ts';

type Clauses = Pick<Aggregate, 'groupBy' | 'groupingSets' | 'expressions' | 'having' | 'fromSql'>;

/** Every column must be inside a grouping expression or an aggregate function. */
export function checkGrouped(expressions: readonly Typed[], groupBy: readonly Typed[]): void {
  const keys = new Set(groupBy.map(keyOf));
  visitParts(expressions, (part) => {
    if (!(part.has & Has.column) || keys.has(keyOf(part)) || (part.kind === 'call' && part.role === 'aggregate'))
      return false;
    if (part.kind !== 'column') return true;
    const message = `The column "${part.label}" is neither grouped by nor inside an aggregate function.`;
    throw analysisError(groupBy.length ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY', message, {
      span: part.span,
      suggestion: `Group by it too, or write any_value(${part.label}) if any of its values will do.`,
    });
  });
}

export function aggregateOf(
  input: TypedRelation,
  parts: Pick<TypedAggregate, 'groupBy' | 'groupingSets' | 'having' | 'outputs'>,
): TypedAggregate {
  for (const key of parts.groupBy) {
    if (key.has & Has.aggregate) {
      throw analysisError('GROUP_BY_AGGREGATE', `An aggregate function cannot be grouped by: "${key.label}".`, {
        span: key.span,
      });
    }
    if (containsType(checkPlacement(key, 'GROUP BY').type, ({ kind }) => kind === 'variant')) {
      const message = `"${key.label}" cannot be grouped by, since its type is "${sqlName(key.type)}".`;
      throw analysisError('GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE', message, { span: key.span });
    }
  }
  const results = parts.outputs.map(({ expression }) =>
    checkPlacement(expression, 'an expression of the select list', Has.aggregate | Has.window),
  );
  checkGrouped(parts.having ? [...results, parts.having] : results, parts.groupBy);
  return { kind: 'aggregate', input, ...parts, columns: parts.outputs.map(({ column }) => column) };
}

/** The position that a bare whole number stands for in GROUP BY or ORDER BY. */
export function ordinalOf(key: Expression, count: number, clause: 'GROUP' | 'ORDER'): number | undefined {
  if (key.kind !== 'literal' || key.type.kind !== 'integer' || key.value === null) return undefined;
  const position = Number(key.value);
  if (position >= 1 && position <= count) return position - 1;
  const message = `${clause} BY position ${position} is not in the select list (valid range is [1, ${count}]).`;
  throw analysisError(`${clause}_BY_POS_OUT_OF_RANGE`, message, { span: key.span });
}

function resolveKeys({ groupBy, fromSql, expressions }: Clauses, outputs: readonly Output[], scope: Scope): Typed[] {
  const items = outputs.map(({ expression }) => expression);
  if (groupBy === 'all') return items.filter((item) => !(item.has & (Has.aggregate | Has.window)) && !isFoldable(item));
  const keyScope = fromSql ? { ...scope, lookups: [...scope.lookups, aliasLookup(scope.analysis, outputs)] } : scope;
  return groupBy.flatMap((key, index) => {
    const position = fromSql ? ordinalOf(key, items.length, 'GROUP') : undefined;
    if (position !== undefined) return [items[position]!];
    const resolved = resolveItem(key, keyScope).map(({ expression }) => expression);
    // A DataFrame lists its keys again as its first columns, and a random key must be drawn only once.
    const isRepeated = !fromSql && resolved[0]!.has & Has.volatile && expressions.length === items.length;
    return isRepeated ? [items[index]!] : resolved;
  });
}

function withGroupingKeys(scope: Scope, groupBy: readonly Typed[], hasSets: boolean): Scope {
  return hasSets ? { ...scope, groupingKeys: new Map(groupBy.map((key) => [keyOf(key), key])) } : scope;
}

/** The scope of HAVING, or of an ORDER BY that looks into the aggregation below it. */
export function scopeAfter(aggregate: TypedAggregate, analysis: Analysis, clause: 'having' | 'order'): Scope {
  const scope = withGroupingKeys(scopeOf(analysis, aggregate.input), aggregate.groupBy, !!aggregate.groupingSets);
  const [columns] = scope.lookups as [Lookup];
  const aliases = aliasLookup(analysis, aggregate.outputs);
  const groupedColumns: Lookup = (attribute) => {
    const isKey = (key: Typed): boolean =>
      key.kind === 'column' && sameName(key.name ?? '', attribute.parts[0]!, analysis.settings);
    const found = aggregate.groupBy.some(isKey) ? columns(attribute) : undefined;
    return found && aggregate.groupBy.some((key) => keyOf(key) === keyOf(found.value)) ? found : undefined;
  };
  const lookups = clause === 'having' ? [groupedColumns, aliases, columns] : [aliases, columns];
  return { ...scope, lookups, aggregateLookups: [columns, aliases] };
}

/** `SELECT k, explode(collect_list(v))`: aggregates each argument as a column, then generates from those. */
function generateAfter(node: Clauses, input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  const expressions: Expression[] = [];
  const carry = (child: Expression): Expression => {
    const name = `_item_${expressions.length + 1}`;
    expressions.push({ kind: 'alias', child, names: [name] });
    return { kind: 'attribute', parts: [name] };
  };
  const items = node.expressions.map((item): Expression => {
    const generator = generatorIn(item, scope);
    if (!generator) return { kind: 'alias', child: carry(item), names: [resolveItem(item, scope)[0]!.column.name] };
    const call = {
      ...generator.call,
      args: generator.call.args.map((arg) => (arg.kind === 'literal' ? arg : carry(arg))),
    };
    return generator.names ? { kind: 'alias', child: call, names: generator.names } : call;
  });
  return analyzeProject(items, analyzeAggregate({ ...node, expressions }, input, analysis), analysis);
}

export function analyzeAggregate(node: Clauses, input: TypedRelation, analysis: Analysis): TypedRelation {
  const scope = scopeOf(analysis, input);
  if (node.expressions.some((item) => generatorIn(item, scope))) return generateAfter(node, input, analysis);
  const { groupingSets } = node;
  // The keys may name select items, and under grouping sets the items' nullability depends on the keys.
  const draft = resolveSelectList(node.expressions, withGroupingKeys(scope, [], !!groupingSets));
  const groupBy = resolveKeys(node, draft, scope);
  const outputs = groupingSets ? resolveSelectList(node.expressions, withGroupingKeys(scope, groupBy, true)) : draft;
  const aggregate = aggregateOf(input, { groupBy, groupingSets, outputs });
  if (!node.having) return aggregate;
  const having = checkCondition(
    resolve(node.having, scopeAfter(aggregate, analysis, 'having')),
    'HAVING',
    Has.aggregate,
  );
  return aggregateOf(input, { groupBy, groupingSets, outputs, having });
}
