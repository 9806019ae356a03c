import type { Dice } from '../dice.ts';

export type Kind = 'int' | 'decimal' | 'double' | 'string' | 'date' | 'boolean';

export interface Column {
  readonly name: string;
  readonly kind: Kind;
}

const LITERALS: Readonly<Record<Kind, readonly string[]>> = {
  int: ['0', '1', '3', '7'],
  decimal: ['2.50', '4.1'],
  double: ['0.5D', '2D'],
  string: ["'north'", "'tea'", "''"],
  date: ["DATE '2024-01-02'"],
  boolean: ['true', 'false'],
};

/** A word in braces stands for an expression of that kind, and `{same}` for one kind throughout. None can fail. */
const SCALARS: Readonly<Record<Kind, readonly string[]>> = {
  int: ['({int} + {int})', '({int} % 3)', 'length({string})', 'month({date})', 'abs({int})'],
  decimal: ['({decimal} + {int})', '({decimal} * 2)', 'round({decimal})'],
  double: ['({int} / 4)', '({double} - {int})'],
  string: ['upper({string})', 'concat({string}, {int})', 'substr({string}, 1, 1)'],
  date: ['last_day({date})', "trunc({date}, 'year')"],
  boolean: [
    '({same} = {same})',
    '({same} < {same})',
    '({same} <=> {same})',
    '({same} IS NULL)',
    '({same} IS NOT NULL)',
    '({int} IN (1, 3, NULL))',
    "({string} LIKE '%t%')",
    '({boolean} OR {boolean})',
    '({boolean} AND {boolean})',
    '(NOT {boolean})',
    '({int} BETWEEN 1 AND 5)',
  ],
};

const AGGREGATES: Readonly<Record<Kind, readonly string[]>> = {
  int: [
    'count(*)',
    'count({same})',
    'count(DISTINCT {same})',
    'sum({int})',
    'sum(DISTINCT {int})',
    'count_if({boolean})',
    'max({int})',
    'size(collect_set({same}))',
  ],
  decimal: ['sum({decimal})', 'avg({decimal})', 'min({decimal})'],
  double: ['sum({double})', 'max({double})', 'median({int})', 'round(avg({int}))'],
  string: ['min({string})', 'max({string})', "concat_ws('/', sort_array(collect_list({string})))"],
  date: ['min({date})', 'max({date})'],
  boolean: ['bool_and({boolean})', 'bool_or({boolean})'],
};

/** Writes typed expressions over some columns. */
export class Expressions {
  constructor(
    private readonly dice: Dice,
    private readonly columns: readonly Column[],
  ) {}

  /** The kind of one of the columns. */
  someKind(): Kind {
    return this.dice.pick(this.columns).kind;
  }

  scalar(kind: Kind, depth = 1): string {
    const { dice } = this;
    const own = this.columns.filter((column) => column.kind === kind);
    if (depth <= 0 || (own.length && dice.chance(0.5)))
      return own.length && dice.chance(0.85) ? dice.pick(own).name : dice.pick(LITERALS[kind]);
    const anyKind = [
      `coalesce({${kind}}, {${kind}})`,
      `if({boolean}, {${kind}}, {${kind}})`,
      `CASE WHEN {boolean} THEN {${kind}} END`,
    ];
    return this.filled(dice.pick(dice.chance(0.75) ? SCALARS[kind] : anyKind), depth - 1);
  }

  condition(): string {
    return this.filled(this.dice.pick(SCALARS.boolean), this.dice.below(2));
  }

  /** `plain` asks for one call with no DISTINCT, which a window or FILTER can follow. */
  aggregate(kind: Kind, plain = false): string {
    const simple = AGGREGATES[kind].filter((form) => !/DISTINCT|\(.*\(|median/.test(form));
    return this.filled(this.dice.pick(plain ? simple : AGGREGATES[kind]), this.dice.below(2));
  }

  sortKey(value: string): string {
    return value + this.dice.pick(['', '', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST']);
  }

  /** Only equal rows tie under it. */
  totalOrder(): string {
    const { length } = this.columns;
    return this.dice
      .some(this.columns, length, length)
      .map(({ name }) => this.sortKey(name))
      .join(', ');
  }

  private filled(form: string, depth: number): string {
    const same = this.someKind();
    return form.replace(/\{(\w+)\}/g, (_, kind: Kind | 'same') => this.scalar(kind === 'same' ? same : kind, depth));
  }
}
