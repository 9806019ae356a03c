import { Memo } from '../syntax/fast.ts';
import { AGGREGATES } from './aggregates.ts';
import type { From, Over, SortItem, Source, Sql } from './ast.ts';
import { meaningOf, type Identifier } from './identifiers.ts';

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

export function childrenOf(node: Sql): readonly Sql[] {
  if (node.kind === 'binary') return [node.left, node.right];
  if (node.kind === 'cast') return [node.operand];
  if (node.kind === 'call' && !node.over && !node.withinGroup) return node.args;
  if (node.kind === 'list') return node.items;
  if (node.kind === 'in') return [node.operand, node.set];
  if (node.kind === 'between') return [node.operand, node.low, node.high];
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
/** Up to this size, measuring a node again is quicker than storing the result. */
const WORTH_REMEMBERING = 5;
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
const measures = new Memo<Sql, Measure>();

export function measure(node: Sql): Measure {
  const { kind } = node;
  if (kind === 'column') return COLUMN;
  if (kind === 'number' || kind === 'string' || kind === 'keyword') return LEAF;
  let known = measures.entries.get(node);
  if (!known) {
    const call = node.kind === 'call' ? node : undefined;
    const sum = {
      size: node.kind === 'subquery' ? SUBQUERY_SIZE : 1,
      aggregate: !!call && !call.over && AGGREGATES.has(call.name),
      routine: !!call?.routine && call.routine.language !== 'SQL',
      window: !!call?.over,
      volatile: !!call && VOLATILE.has(call.name),
      subquery: node.kind === 'subquery',
      column: false,
    };
    for (const child of childrenOf(node)) {
      const part = measure(child);
      sum.size += part.size;
      sum.aggregate ||= part.aggregate;
      sum.routine ||= part.routine;
      sum.window ||= part.window;
      sum.volatile ||= part.volatile;
      sum.subquery ||= part.subquery;
      sum.column ||= part.column;
    }
    known = sum;
    if (sum.size > WORTH_REMEMBERING) measures.entries.set(node, known);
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

const columnMeanings = new Memo<readonly Identifier[], ReadonlySet<string>>();

/** Whether Snowflake would find a column of this exact name in any of the sources. */
export function hasColumn(sources: readonly Source[], name: string): boolean {
  return sources.some(({ columns }) => {
    if (columns.length < 50)
      return columns.some(
        (column) => (column.length === name.length || column[0] === '"') && meaningOf(column) === name,
      );
    if (!columnMeanings.entries.has(columns)) columnMeanings.entries.set(columns, new Set(columns.map(meaningOf)));
    return columnMeanings.entries.get(columns)!.has(name);
  });
}
