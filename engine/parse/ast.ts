import type { Selection } from '../stages/lookup.ts';
import type { Location, OptionList } from './stage.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { LIMITS, tooDeep } from '../limits.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { DatePart } from '../values/date-parts.ts';
import type { Decimal } from '../values/value.ts';

type Node<Kind extends string, Fields> = { readonly kind: Kind; readonly span: Span } & Readonly<Fields>;

/** A dotted name, each part as Snowflake stores it. */
export interface Name {
  readonly parts: readonly string[];
  readonly span: Span;
}

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=' | 'IS DISTINCT FROM' | 'IS NOT DISTINCT FROM';
export type Arithmetic = '+' | '-' | '*' | '/' | '%';

export interface IntervalTerm {
  readonly part: DatePart;
  readonly count: bigint;
}

export interface SortItem {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nullsFirst?: boolean;
}

export interface FrameBound {
  readonly side: 'PRECEDING' | 'CURRENT ROW' | 'FOLLOWING';
  /** Absent when unbounded. */
  readonly offset?: Expression;
}

export interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortItem[];
  readonly frame?: { readonly unit: 'ROWS' | 'RANGE'; readonly start: FrameBound; readonly end: FrameBound };
}

export type Call = Node<
  'call',
  {
    name: readonly string[];
    args: readonly Expression[];
    distinct?: boolean;
    withinGroup?: readonly SortItem[];
    fromLast?: boolean;
    ignoreNulls?: boolean;
    over?: Window;
  }
>;

export type Star = Node<
  'star',
  {
    qualifier: readonly string[];
    ilike?: string;
    exclude: readonly string[];
    replace: readonly { readonly name: string; readonly value: Expression }[];
    rename: readonly { readonly name: string; readonly alias: string }[];
  }
>;

export type Lambda = Node<
  'lambda',
  { parameters: readonly { readonly name: string; readonly type?: SqlType }[]; body: Expression }
>;

export type Expression =
  | Call
  | Star
  | Lambda
  | Node<'literal', { value: undefined | boolean | number | string | Decimal }>
  | Node<'binary', { hex: string }>
  /** `typed`: written as `INTERVAL '1' DAY`, not as `INTERVAL '1 day'`. */
  | Node<'interval', { terms: readonly IntervalTerm[]; typed: boolean }>
  /** `padded`: written with `(+)`. */
  | Node<'column', { parts: readonly string[]; padded?: boolean }>
  | Node<'position', { qualifier: readonly string[]; index: number }>
  | Node<'variable', { name: string }>
  | Node<'named', { name: string; value: Expression }>
  | Node<'spread', { value: Expression }>
  | Node<'unary', { operator: '+' | '-' | 'NOT' | 'IS NULL' | 'PRIOR' | 'CONNECT_BY_ROOT'; value: Expression }>
  | Node<'arithmetic', { operator: Arithmetic; left: Expression; right: Expression }>
  | Node<'comparison', { operator: Comparison; left: Expression; right: Expression }>
  | Node<'logical', { operator: 'AND' | 'OR'; operands: readonly Expression[] }>
  | Node<'between', { value: Expression; low: Expression; high: Expression }>
  | Node<'in', { value: Expression; list: readonly Expression[] }>
  | Node<'quantified', { value: Expression; operator: Comparison; quantifier: 'ANY' | 'ALL'; query: Query }>
  | Node<
      'like',
      { value: Expression; patterns: readonly Expression[]; all: boolean; caseless: boolean; escape?: Expression }
    >
  | Node<
      'case',
      {
        operand?: Expression;
        branches: readonly { readonly when: Expression; readonly then: Expression }[];
        otherwise?: Expression;
      }
    >
  | Node<'cast', { value: Expression; type: SqlType; lenient: boolean }>
  | Node<'item', { value: Expression; key: Expression }>
  | Node<'tuple', { items: readonly Expression[] }>
  | Node<'exists', { query: Query }>
  | Node<'subquery', { query: Query }>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Alias {
  readonly name: string;
  readonly columns?: readonly string[];
}

export interface Labelled {
  readonly value: Expression;
  readonly alias?: string;
}

export type Source =
  | Node<'table', { name: Name }>
  | Node<'derived', { query: Query; lateral: boolean }>
  | Node<'values', { rows: readonly (readonly Expression[])[] }>
  | Node<'function', { call: Call }>
  /** COPY has `chosen` the files already. */
  | Node<'stage', { location: Location; options: OptionList; width: number; hasMetadata: boolean; chosen?: Selection }>
  | Node<'aliased', { source: Source; alias: Alias }>
  | Node<'sample', { source: Source; size: Expression; rows: boolean; blocks: boolean; seed?: Expression }>
  | Node<
      'pivot',
      {
        source: Source;
        aggregate: Labelled;
        key: Expression;
        values: readonly Labelled[] | { readonly anyOrderedBy: readonly SortItem[] } | Query;
        otherwise?: Expression;
      }
    >
  | Node<
      'unpivot',
      { source: Source; includeNulls: boolean; value: string; label: string; columns: readonly Labelled[] }
    >
  | Node<
      'join',
      {
        type: 'INNER' | 'LEFT' | 'RIGHT' | 'FULL' | 'ASOF';
        left: Source;
        right: Source;
        natural?: boolean;
        match?: Expression;
        on?: Expression;
        using?: readonly string[];
      }
    >;

export type SourceOf<Kind extends Source['kind']> = Extract<Source, { kind: Kind }>;

export interface SelectItem extends Labelled {
  /** As written, which names the column if nothing else does. */
  readonly text: string;
}

/** A plain key is one set of one expression. */
export interface GroupElement {
  readonly kind: 'GROUPING SETS' | 'ROLLUP' | 'CUBE';
  readonly sets: readonly (readonly Expression[])[];
}

export type Select = Node<
  'select',
  {
    distinct: boolean;
    top?: Expression;
    items: readonly SelectItem[];
    from?: Source;
    where?: Expression;
    hierarchy?: { readonly startWith?: Expression; readonly connectBy: readonly Expression[] };
    groupBy?: 'ALL' | readonly GroupElement[];
    having?: Expression;
    qualify?: Expression;
  }
>;

export type SetOperation = Node<
  'set',
  {
    operator: 'UNION' | 'UNION ALL' | 'INTERSECT' | 'EXCEPT';
    byName: boolean;
    /** Two or more, combined from left to right. */
    operands: readonly QueryBody[];
  }
>;

export type QueryBody = Select | SetOperation | Query;

export interface CommonTable extends Alias {
  readonly recursive: boolean;
  readonly query: Query;
}

export type Query = Node<
  'query',
  {
    with: readonly CommonTable[];
    body: QueryBody;
    orderBy: readonly SortItem[];
    limit?: Expression;
    offset?: Expression;
  }
>;

/** The expressions directly inside a node, not counting those of its subqueries. */
export function childrenOf(node: object): Expression[] {
  return Object.entries(node).flatMap(([key, child]: [string, unknown]): Expression[] => {
    if (typeof child !== 'object' || child === null || key === 'span' || key === 'type' || key === 'query') return [];
    return 'span' in child ? [child as Expression] : childrenOf(child);
  });
}

export function someNode(node: Expression, test: (node: Expression) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The outermost nodes that pass `test`. */
export function collect(nodes: readonly Expression[], test: (node: Expression) => boolean): Expression[] {
  return nodes.flatMap((node) => (test(node) ? [node] : collect(childrenOf(node), test)));
}

export function plainStar(span: Span): Star {
  return { kind: 'star', qualifier: [], exclude: [], replace: [], rename: [], span };
}

/** `SELECT * FROM from`. */
export function selectAll(from: Source): Query {
  const { span } = from;
  const items = [{ value: plainStar(span), text: '*' }];
  return { kind: 'query', with: [], body: { kind: 'select', distinct: false, items, from, span }, orderBy: [], span };
}

/** Refuses a tree that is too high for the binder to walk, as a long chain of operators or joins may be. */
export function checkHeight(tree: object): void {
  const pending: [object, number][] = [[tree, 0]];
  for (let next; (next = pending.pop());) {
    const [node, above] = next;
    const height = 'span' in node ? above + 1 : above;
    if (height > LIMITS.height) throw tooDeep('expressions and joins', LIMITS.height, (node as Expression).span);
    if ((node as Expression).kind === 'literal') continue;
    for (const child of Object.values(node) as unknown[])
      if (typeof child === 'object' && child) pending.push([child, height]);
  }
}
