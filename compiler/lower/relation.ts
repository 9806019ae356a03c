import type { TypedRelation } from '../analyze/typed-relation.ts';
import { decorrelated } from '../decorrelate/index.ts';
import { at } from '../syntax/errors.ts';
import { changed } from '../syntax/fast.ts';
import { lowerAggregate } from './aggregate.ts';
import { plainSource, repointed, type Block } from './block.ts';
import type { Context } from './context.ts';
import { lowerGenerate } from './generate.ts';
import { lowerJoin } from './join.ts';
import { lowerProject, lowerRename } from './project.ts';
import { lowerDistinct, lowerFilter, lowerLimit, lowerSample, lowerSort } from './rows.ts';
import { seal } from './seal.ts';
import { lowerSetOperation } from './set-operation.ts';
import { lowerPassThrough, lowerRange, lowerStage, lowerTable, lowerValues } from './sources.ts';

type Unary = Extract<TypedRelation, { input: TypedRelation }>;

/** What to call a CTE that ends with this operator, when no variable holds it. */
const STEP_NAMES: Partial<Record<TypedRelation['kind'], string>> = {
  project: 'selected',
  filter: 'filtered',
  join: 'joined',
  aggregate: 'grouped',
  generate: 'exploded',
  sort: 'sorted',
  limit: 'limited',
  distinct: 'deduplicated',
  sample: 'sampled',
  setOperation: 'combined',
};

function lowerLeaf(relation: Exclude<TypedRelation, Unary>, context: Context): Block {
  switch (relation.kind) {
    case 'table':
      return lowerTable(relation, context);
    case 'values':
      return lowerValues(relation, context);
    case 'stage':
      return lowerStage(relation);
    case 'oneRow':
      return { columns: [], values: new Map(), order: [], name: 'one_row' };
    case 'range':
      return lowerRange(relation);
    case 'passThrough':
      return lowerPassThrough(relation);
    case 'join':
      return lowerJoin(relation, context);
    case 'setOperation':
      return lowerSetOperation(relation, context);
  }
}

function lowerUnary(relation: Unary, input: Block, context: Context): Block {
  switch (relation.kind) {
    case 'named':
      return input;
    case 'rename':
      return lowerRename(relation, input, context);
    case 'project':
      return lowerProject(relation, input, context);
    case 'filter':
      return lowerFilter(relation.condition, input, context);
    case 'aggregate':
      return lowerAggregate(relation, input, context);
    case 'generate':
      return lowerGenerate(relation, input, context);
    case 'sort':
      return lowerSort(relation.order, input, context);
    case 'limit':
      return lowerLimit(relation, input, context);
    case 'distinct':
      return lowerDistinct(relation.keys, input, context);
    case 'sample':
      return lowerSample(relation.fraction, input, context);
  }
}

/** Each use of a shared CTE is a source of its own, with its own alias. */
function anotherUse(block: Block): Block {
  return repointed(block, { ...plainSource(block)! });
}

function finish(relation: TypedRelation, lowered: Block, context: Context): Block {
  const name = relation.variable ?? STEP_NAMES[relation.kind] ?? lowered.name;
  const block = changed(lowered, { columns: relation.columns, name });
  if (!context.shared.has(relation)) return block;
  const source = plainSource(block);
  const isCheap = relation.kind !== 'named' && source?.kind === 'table' && source.samplePercent === undefined;
  const isReusable = isCheap && block.order.every((key) => key.expression.kind === 'column');
  const stored = isReusable ? block : seal(block, context);
  context.shared.set(relation, stored);
  return anotherUse(stored);
}

/** Lowers a relation to an open SELECT. A long chain of steps is walked in a loop, to spare the stack. */
export function lowerRelation(root: TypedRelation, context: Context): Block {
  const chain: Unary[] = [];
  let first = decorrelated(root);
  for (; 'input' in first && !context.shared.get(first); first = decorrelated(first.input)) chain.push(first);
  const stored = context.shared.get(first);
  const leaf = first as Exclude<TypedRelation, Unary>;
  let block = stored
    ? anotherUse(stored)
    : finish(
        leaf,
        at(leaf.span, () => lowerLeaf(leaf, context)),
        context,
      );
  for (const relation of chain.reverse()) {
    const input = block;
    block = finish(
      relation,
      at(relation.span, () => lowerUnary(relation, input, context)),
      context,
    );
  }
  return block;
}
