import type { Dice } from '../dice.ts';
import { Expressions, type Column, type Kind } from './expressions.ts';

interface Relation {
  readonly sql: string;
  readonly columns: readonly Column[];
  /** At most this many. */
  readonly rows: number;
}

type Item = readonly [sql: string, kind: Kind];

const SOURCES: readonly (readonly [table: string, rows: number, columns: Readonly<Record<string, Kind>>])[] = [
  [
    'sales',
    9,
    {
      id: 'int',
      shop: 'string',
      item: 'string',
      qty: 'int',
      price: 'decimal',
      score: 'double',
      sold: 'date',
      paid: 'boolean',
    },
  ],
  ['sales', 9, { shop: 'string', qty: 'int' }],
  ['shops', 5, { shop: 'string', city: 'string', size: 'int' }],
];
const JOINS = ['JOIN', 'JOIN', 'LEFT JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN', 'LEFT SEMI JOIN', 'LEFT ANTI JOIN'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];
const ROW_FRAMES = [
  'ROWS BETWEEN 1 PRECEDING AND CURRENT ROW',
  'ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING',
  'ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING',
  'ROWS UNBOUNDED PRECEDING',
];
const RANGE_FRAMES = [
  '',
  'RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING',
  'RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING',
];
const MOST_ROWS = 1000;

const itemsOf = (columns: readonly Column[]): Item[] => columns.map(({ name, kind }) => [name, kind]);

/** Stacks relational operators at random. Every column has a name of its own, and no answer depends on a tie. */
class Relations {
  private names = 0;

  constructor(private readonly dice: Dice) {}

  relation(depth: number): Relation {
    if (depth === 0) return this.source();
    const input = this.relation(depth - 1);
    const steps = [
      this.project,
      this.filter,
      this.join,
      this.join,
      this.group,
      this.group,
      this.window,
      this.window,
      this.subquery,
      this.subquery,
      this.setOperation,
      this.limit,
      this.explode,
    ];
    const result = this.dice.pick(steps).call(this, input, new Expressions(this.dice, input.columns));
    return result.rows <= MOST_ROWS ? result : input;
  }

  private select(items: readonly Item[], rest: string, rows: number, word = ''): Relation {
    const columns = items.map(([, kind]) => ({ name: `c${++this.names}`, kind }));
    const list = items.map(([sql], index) => `${sql} AS ${columns[index]!.name}`).join(', ');
    return { sql: `SELECT ${word}${list} FROM ${rest}`, columns, rows };
  }

  private source(): Relation {
    const [table, rows, columns] = this.dice.pick(SOURCES);
    return this.select(this.dice.some(Object.entries(columns), 2, 5), table, rows);
  }

  private items(over: Expressions, write: (kind: Kind) => string, most: number): Item[] {
    return Array.from({ length: this.dice.between(1, most) }, () => over.someKind()).map((kind) => [write(kind), kind]);
  }

  /** A condition that ties two relations together: on columns of one kind if they have any. */
  private link(left: Relation, right: Relation, operators: readonly string[]): string {
    const pairs = left.columns.flatMap((a) =>
      right.columns.filter((b) => a.kind === b.kind).map((b) => [a.name, b.name]),
    );
    const pair = this.dice.pick(pairs) ?? [left, right].map(({ columns }) => `length(string(${columns[0]!.name}))`);
    return pair.join(` ${this.dice.pick(operators)} `);
  }

  private project(input: Relation, over: Expressions): Relation {
    const items = [
      ...itemsOf(this.dice.some(input.columns, 1, 2)),
      ...this.items(over, (kind) => over.scalar(kind, 2), 2),
    ];
    return this.select(items, `(${input.sql})`, input.rows, this.dice.pick(['', 'DISTINCT ']));
  }

  private filter(input: Relation, over: Expressions): Relation {
    return { ...input, sql: `SELECT * FROM (${input.sql}) WHERE ${over.condition()}` };
  }

  private join(left: Relation): Relation {
    const { dice } = this;
    const [right, type] = [this.relation(dice.below(2)), dice.pick(JOINS)];
    const both = [...left.columns, ...right.columns];
    const extra = dice.chance(0.3) ? ` ${dice.pick(['AND', 'OR'])} ${new Expressions(dice, both).condition()}` : '';
    const from = `(${left.sql}) ${type} (${right.sql}) ON ${this.link(left, right, ['=', '=', '<=>', '<'])}${extra}`;
    if (/SEMI|ANTI/.test(type)) return { ...left, sql: `SELECT * FROM ${from}` };
    return this.select(itemsOf(dice.some(both, 3, 5)), from, (left.rows + 1) * (right.rows + 1));
  }

  private group(input: Relation, over: Expressions): Relation {
    const { dice } = this;
    const keys = dice.some(input.columns, 0, 2);
    const names = keys.map(({ name }) => name).join(', ');
    const sets =
      keys.length && dice.chance(0.35)
        ? dice.pick([`ROLLUP (${names})`, `CUBE (${names})`, `GROUPING SETS ((${names}), ())`])
        : undefined;
    const aggregate = (kind: Kind): string =>
      dice.chance(0.2) ? `${over.aggregate(kind, true)} FILTER (WHERE ${over.condition()})` : over.aggregate(kind);
    const marks: Item[] = sets ? [[dice.pick(['int(grouping_id())', `int(grouping(${keys[0]!.name}))`]), 'int']] : [];
    const having = dice.chance(0.25) ? ` HAVING ${over.aggregate('int')} > 1` : '';
    const from = `(${input.sql})${keys.length ? ` GROUP BY ${sets ?? names}` : ''}${having}`;
    return this.select(
      [...itemsOf(keys), ...marks, ...this.items(over, aggregate, 3)],
      from,
      input.rows * (sets ? 4 : 1),
    );
  }

  private window(input: Relation, over: Expressions): Relation {
    const { dice } = this;
    const partition = dice.chance(0.6) ? `PARTITION BY ${dice.pick(input.columns).name} ` : '';
    const ties = `${partition}ORDER BY ${over.sortKey(dice.pick(input.columns).name)}`;
    const total = `${partition}ORDER BY ${over.totalOrder()}`;
    const counted = input.columns.find(({ kind }) => kind === 'int');
    const kind = over.someKind();
    const nulls = dice.pick(['', ' IGNORE NULLS']);
    const item = dice.pick<Item>([
      [`${dice.pick(['rank', 'dense_rank'])}() OVER (${ties})`, 'int'],
      [`${dice.pick(['row_number()', 'ntile(3)'])} OVER (${total})`, 'int'],
      [`${dice.pick(['lag', 'lead'])}(${over.scalar(kind)}, ${dice.between(1, 2)})${nulls} OVER (${total})`, kind],
      [
        `${dice.pick(['first_value', 'last_value'])}(${over.scalar(kind)})${nulls} OVER (${total} ${dice.pick(ROW_FRAMES)})`,
        kind,
      ],
      [`${over.aggregate(kind, true)} OVER (${partition})`, kind],
      [`${over.aggregate(kind, true)} OVER (${total} ${dice.pick(ROW_FRAMES)})`, kind],
      [
        `${over.aggregate(kind, true)} OVER (${counted ? `${partition}ORDER BY ${over.sortKey(counted.name)} ${dice.pick(RANGE_FRAMES)}` : ties})`,
        kind,
      ],
    ]);
    return this.select([...itemsOf(input.columns), item], `(${input.sql})`, input.rows);
  }

  private subquery(input: Relation, over: Expressions): Relation {
    const { dice } = this;
    const inner = this.relation(dice.below(2));
    const inside = new Expressions(dice, inner.columns);
    const from = (...operators: string[]): string =>
      `FROM (${inner.sql})${dice.chance(0.7) ? ` WHERE ${this.link(input, inner, operators)}` : ''}`;
    const [kind, not] = [inside.someKind(), dice.pick(['', 'NOT '])];
    const scalar = `(SELECT ${inside.aggregate(kind, true)} ${from('=')})`;
    const [value, type] = dice.pick<Item>([
      [`${not}EXISTS (SELECT 1 ${from('=', '=', '<')})`, 'boolean'],
      [`${over.scalar(kind)} ${not}IN (SELECT ${inside.scalar(kind)} ${from('=')})`, 'boolean'],
      [`${over.scalar(kind)} <= ${scalar}`, 'boolean'],
      [scalar, kind],
    ]);
    if (value === scalar || (!value.includes('IN (SELECT') && dice.chance(0.25)))
      return this.select([...itemsOf(input.columns), [value, type]], `(${input.sql})`, input.rows);
    return { ...input, sql: `SELECT * FROM (${input.sql}) WHERE ${value}` };
  }

  private setOperation(input: Relation): Relation {
    const kept = this.dice.some(input.columns, 1, 2);
    const other = this.relation(this.dice.below(2));
    const over = new Expressions(this.dice, other.columns);
    const left = this.select(itemsOf(kept), `(${input.sql})`, input.rows + other.rows);
    const right = `SELECT ${kept.map(({ kind }) => over.scalar(kind, 0)).join(', ')} FROM (${other.sql})`;
    return { ...left, sql: `${left.sql} ${this.dice.pick(SET_OPERATORS)} ${right}` };
  }

  private limit(input: Relation, over: Expressions): Relation {
    const offset = this.dice.pick(['', ' OFFSET 1']);
    return {
      ...input,
      sql: `SELECT * FROM (${input.sql}) ORDER BY ${over.totalOrder()} LIMIT ${this.dice.between(1, 6)}${offset}`,
    };
  }

  private explode(input: Relation, over: Expressions): Relation {
    const kind = over.someKind();
    const items = `if(${over.condition()}, array(${over.scalar(kind)}, ${over.scalar(kind)}), NULL)`;
    const from = `(${input.sql}) LATERAL VIEW ${this.dice.pick(['', 'OUTER '])}explode(${items}) AS part`;
    return this.select([...itemsOf(this.dice.some(input.columns, 1, 3)), ['part', kind]], from, 2 * input.rows);
  }
}

export function relationalQuery(dice: Dice): string {
  return new Relations(dice).relation(dice.between(1, 3)).sql;
}
