import { AGGREGATES } from './aggregates.ts';
import type { From, Over, SortItem, Source, Sql } from './ast.ts';

const mapOrder = (order: readonly SortItem[], change: (child: Sql) => Sql): SortItem[] =>
  order.map((item) => ({ ...item, expression: change(item.expression) }));

function mapOver(over: Over, change: (child: Sql) => Sql): Over {
  return { ...over, partitionBy: over.partitionBy.map(change), orderBy: mapOrder(over.orderBy, change) };
}

/** A copy of `node` with `change` applied to each expression directly in it. A subquery is a leaf. */
export function mapChildren(node: Sql, change: (child: Sql) => Sql): Sql {
  switch (node.kind) {
    case 'number':
    case 'string':
    case 'keyword':
    case 'column':
    case 'parameter':
    case 'subquery':
      return node;
    case 'call':
      return {
        ...node,
        args: node.args.map((arg) => change(arg)),
        withinGroup: node.withinGroup && mapOrder(node.withinGroup, change),
        over: node.over && mapOver(node.over, change),
      };
    case 'lambda':
      return { ...node, body: change(node.body) };
    case 'namedArgument':
      return { ...node, value: change(node.value) };
    case 'binary':
      return { ...node, left: change(node.left), right: change(node.right) };
    case 'unary':
    case 'isNull':
    case 'cast':
      return { ...node, operand: change(node.operand) };
    case 'between':
      return { ...node, operand: change(node.operand), low: change(node.low), high: change(node.high) };
    case 'in':
      return { ...node, operand: change(node.operand), set: change(node.set) };
    case 'like':
      return { ...node, operand: change(node.operand), pattern: change(node.pattern) };
    case 'case':
      return {
        ...node,
        operand: node.operand && change(node.operand),
        branches: node.branches.map(([when, then]) => [change(when), change(then)]),
        otherwise: node.otherwise && change(node.otherwise),
      };
    case 'index':
      return { ...node, operand: change(node.operand), index: change(node.index) };
    case 'list':
      return { ...node, items: node.items.map((item) => change(item)) };
  }
}

export function childrenOf(node: Sql): Sql[] {
  const children: Sql[] = [];
  mapChildren(node, (child) => (children.push(child), child));
  return children;
}

export interface Measure {
  /** How many nodes it has when printed, so a shared part counts each time. */
  readonly size: number;
  readonly aggregate: boolean;
  readonly window: boolean;
  readonly volatile: boolean;
  readonly subquery: boolean;
  readonly column: boolean;
  /** Calls a JavaScript or Python function. */
  readonly routine: boolean;
}

const VOLATILE = new Set(['RANDOM', 'ENCRYPT_RAW', 'UUID_STRING', 'SEQ4', 'SEQ8']);
const SUBQUERY_SIZE = 25;
const LEAF: Measure = {
  size: 1,
  aggregate: false,
  routine: false,
  window: false,
  volatile: false,
  subquery: false,
  column: false,
};
const COLUMN: Measure = { ...LEAF, column: true };
const measures = new WeakMap<Sql, Measure>();

export function measure(node: Sql): Measure {
  if (node.kind === 'column') return COLUMN;
  if (node.kind === 'number' || node.kind === 'string' || node.kind === 'keyword') return LEAF;
  let known = measures.get(node);
  if (!known) {
    const parts = childrenOf(node).map(measure);
    known = {
      size: parts.reduce((sum, part) => sum + part.size, node.kind === 'subquery' ? SUBQUERY_SIZE : 1),
      aggregate:
        (node.kind === 'call' && !node.over && AGGREGATES.has(node.name)) || parts.some((part) => part.aggregate),
      routine:
        (node.kind === 'call' && !!node.routine && node.routine.language !== 'SQL') ||
        parts.some((part) => part.routine),
      window: (node.kind === 'call' && !!node.over) || parts.some((part) => part.window),
      volatile: (node.kind === 'call' && VOLATILE.has(node.name)) || parts.some((part) => part.volatile),
      subquery: node.kind === 'subquery' || parts.some((part) => part.subquery),
      column: parts.some((part) => part.column),
    };
    measures.set(node, known);
  }
  return known;
}

export function isConstant(node: Sql): boolean {
  const { column, aggregate, window, volatile, subquery } = measure(node);
  return !(column || aggregate || window || volatile || subquery);
}

export function sourcesOf(from: From | undefined): Source[] {
  const sources: Source[] = [];
  for (; from?.kind === 'join'; from = from.left) sources.push(from.right);
  if (from) sources.push(from);
  return sources.reverse();
}
