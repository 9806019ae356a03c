import type { Expression } from '../plan/expression.ts';
import type { Aggregate } from '../plan/relation.ts';
import type { Cursor } from './cursor.ts';
import { expression } from './expressions.ts';
import { endsItem } from './lexer.ts';

type Sets = readonly (readonly number[])[];

const MAX_SETS = 4096;

/** Equal for expressions that differ only in their place and in the case of names. */
function fingerprint(value: Expression): string {
  if (value.kind === 'attribute' && value.planId === undefined) return JSON.stringify(value.parts).toLowerCase();
  return JSON.stringify(value, (key, part: unknown) => {
    if (key === 'span') return undefined;
    return key === 'parts' || key === 'name' ? JSON.stringify(part).toLowerCase() : part;
  });
}

/** Reads one GROUP BY clause, numbering each distinct expression as it comes. */
class Grouping {
  readonly expressions: Expression[] = [];
  analytic = false;
  private readonly indexes = new Map<string, number>();
  private readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  private column(): number {
    const value = expression(this.cursor);
    const key = fingerprint(value);
    if (!this.indexes.has(key)) this.indexes.set(key, this.expressions.push(value) - 1);
    return this.indexes.get(key)!;
  }

  private set(): number[] {
    const { cursor } = this;
    const isList = cursor.at('(') && endsItem(cursor.afterBrackets());
    return isList ? cursor.bracketedItems(() => this.column()) : [this.column()];
  }

  /** ROLLUP, CUBE or GROUPING SETS, when one is here. */
  analytics(): Sets | undefined {
    const { cursor } = this;
    const first = cursor.token;
    if (cursor.accept('GROUPING', 'SETS')) {
      this.analytic = true;
      return cursor.bracketedList(() => cursor.nested(() => this.analytics()) ?? [this.set()]).flat();
    }
    if (!cursor.at('ROLLUP', '(') && !cursor.at('CUBE', '(')) return undefined;
    cursor.next();
    const items = cursor.bracketedList(() => this.set());
    if (items.some((item) => item.length === 0)) cursor.reject(first, `${first.key} cannot hold an empty set.`);
    return this.expand(first.key, items);
  }

  item(): Sets {
    return this.analytics() ?? [[this.column()]];
  }

  expand(keyword: string, items: Sets): Sets {
    this.analytic = true;
    if (keyword === 'CUBE') return this.product(items.map((item) => [item, []]));
    return [...items.map((_, dropped) => items.slice(0, items.length - dropped).flat()), []];
  }

  product(factors: readonly Sets[]): Sets {
    if (factors.reduce((count, sets) => count * sets.length, 1) > MAX_SETS) {
      this.cursor.overLimit(`This makes more than ${MAX_SETS} grouping sets.`, 'List those you need in GROUPING SETS.');
    }
    return factors.reduce((left, right) => left.flatMap((set) => right.map((more) => [...set, ...more])), [[]]);
  }
}

/** What follows GROUP BY. */
export function groupByClause(cursor: Cursor): Pick<Aggregate, 'groupBy' | 'groupingSets'> {
  const first = cursor.token;
  const grouping = new Grouping(cursor);
  const items = cursor.list(() => grouping.item());
  const groupBy = grouping.expressions;
  if (first.key === 'ALL' && cursor.peek(-1) === first) return { groupBy: 'all' };

  let sets: Sets | undefined;
  if (grouping.analytic) {
    sets = grouping.product(items);
  } else if (cursor.accept('WITH')) {
    sets = grouping.expand(cursor.expectOneOf('ROLLUP', 'CUBE'), items.flat());
  } else if (cursor.at('GROUPING', 'SETS')) {
    const listed = groupBy.length;
    sets = grouping.analytics();
    if (groupBy.length > listed) cursor.reject(first, 'GROUPING SETS uses an expression that GROUP BY does not list.');
  }
  return { groupBy, groupingSets: sets?.map((set) => [...new Set(set)]) };
}
