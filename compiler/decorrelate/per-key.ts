import { passed, project, reference } from '../analyze/columns.ts';
import { joinOf } from '../analyze/join.ts';
import {
  expressionsOf,
  type Column,
  type TypedAggregate,
  type TypedJoin,
  type TypedRelation,
} from '../analyze/typed-relation.ts';
import { aggregateCalls } from '../analyze/aggregate-calls.ts';
import { Has, type Typed, type TypedSort } from '../analyze/typed.ts';
import { call } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { unsupported } from '../syntax/errors.ts';
import { BOOLEAN, INT } from '../types/data-type.ts';
import { joinedBack, named, node, standingFor } from './build.ts';
import { dependsOn, type ColumnIds } from './dependence.ts';

const cannot = (what: string): Error =>
  unsupported(`A correlated subquery that reads the outer row in ${what}`, 'Write it as a join.');

/**
 * Rewrites a correlated query to give its rows for every distinct outer value at once, with that value in extra columns.
 * Those columns keep the outer columns' ids, so the query's own expressions find them unchanged.
 */
export class PerKey {
  private readonly ids: ColumnIds;
  private readonly domain: TypedRelation;

  constructor(
    outer: TypedRelation,
    readonly keys: readonly Column[],
  ) {
    this.ids = new Set(keys.map(({ id }) => id));
    const input = project(outer, keys.map(passed), true);
    this.domain = { kind: 'distinct', input, columns: keys, variable: 'outer_values' };
  }

  private get references(): Typed[] {
    return this.keys.map((key) => reference(key));
  }

  private widened<R extends TypedRelation>(relation: R, changes: Partial<R>): R {
    return { ...relation, ...changes, columns: [...relation.columns, ...this.keys] };
  }

  rows(relation: TypedRelation, condition?: Typed): TypedRelation {
    if (relation.kind === 'oneRow' && !condition) return this.domain;
    if (!dependsOn(relation, this.ids)) return joinOf(relation, this.domain, 'inner', condition);
    const input = this.step(relation);
    return condition ? { kind: 'filter', input, condition, columns: input.columns, hidden: input.hidden } : input;
  }

  private step(relation: TypedRelation): TypedRelation {
    switch (relation.kind) {
      case 'filter':
        return this.rows(relation.input, relation.condition);
      case 'project': {
        const outputs = relation.outputs.map((output) => ({
          ...output,
          expression: this.partitioned(output.expression),
        }));
        return this.widened(relation, {
          input: this.rows(relation.input),
          appended: undefined,
          outputs: [...outputs, ...this.keys.map(passed)],
        });
      }
      case 'aggregate':
        return relation.groupBy.length ? this.grouped(relation) : this.aggregatedAll(relation, this.domain);
      case 'distinct':
        return this.widened(relation, {
          input: this.rows(relation.input),
          keys: relation.keys && [...relation.keys, ...this.references],
        });
      case 'named':
        return this.rows(relation.input);
      case 'rename':
      case 'generate':
      case 'sort':
        return this.widened(relation, { input: this.rows(relation.input) });
      case 'limit':
        return this.limited(relation);
      case 'setOperation':
        return this.widened(relation, { operands: relation.operands.map((operand) => this.rows(operand)) });
      case 'join':
        return this.widened(relation, this.joined(relation));
      default:
        throw cannot(relation.kind === 'values' ? 'VALUES' : 'a sample');
    }
  }

  private partitioned(expression: Typed): Typed {
    if (!(expression.has & Has.window)) return expression;
    if (expression.kind !== 'window') throw cannot('a query that computes with the result of a window function');
    return {
      ...expression,
      spec: { ...expression.spec, partitionBy: [...this.references, ...expression.spec.partitionBy] },
    };
  }

  private grouped(relation: TypedAggregate): TypedAggregate {
    const added = this.keys.map((_, index) => relation.groupBy.length + index);
    const outputs = relation.outputs.map((output) => ({ ...output, expression: this.partitioned(output.expression) }));
    return this.widened(relation, {
      input: this.rows(relation.input),
      groupBy: [...relation.groupBy, ...this.references],
      groupingSets: relation.groupingSets?.map((set) => [...set, ...added]),
      outputs: [...outputs, ...this.keys.map(passed)],
    });
  }

  /** Gives each row of `base` the aggregates of its key. A key with no rows has them too, such as a count of 0. */
  aggregatesFor(relation: TypedAggregate, base: TypedRelation): TypedRelation {
    const calls = aggregateCalls(expressionsOf(relation));
    const outputs = calls.map((each) => named(/^\w+/.exec(each.function)?.[0] ?? 'value', each));
    const groups = this.grouped({
      ...relation,
      having: undefined,
      outputs,
      columns: outputs.map(({ column }) => column),
    });
    const values = outputs.map(({ column, expression }) => {
      const whenEmpty = expression.type.kind === 'array' ? call('ARRAY_CONSTRUCT') : 0;
      const padded = expression.nullable
        ? reference(column)
        : node('or empty', column.type, [reference(column)], (value) => sql`COALESCE(${value}, ${whenEmpty})`);
      return { ...named(column.name, padded), standsFor: expression };
    });
    return standingFor(joinedBack(base, groups, this.keys, 'left'), base, values);
  }

  private aggregatedAll(relation: TypedAggregate, base: TypedRelation): TypedRelation {
    const input = this.aggregatesFor(relation, base);
    const kept: TypedRelation = relation.having
      ? { kind: 'filter', input, condition: relation.having, columns: input.columns }
      : input;
    return project(kept, [...relation.outputs, ...this.keys.map(passed)]);
  }

  private limited({ input, count, offset = 0, columns }: TypedRelation & { kind: 'limit' }): TypedRelation {
    const [sorted, order] = sortOf(input);
    const partitionBy = this.references;
    const orderBy = order ?? [{ expression: partitionBy[0]!, descending: false, nullsFirst: false }];
    const numbering = {
      ...node('row_number', INT, [], () => call('ROW_NUMBER')),
      role: 'window',
      has: Has.bareWindowFunction,
    } as Typed;
    const position: Typed = {
      kind: 'window',
      function: numbering,
      spec: { partitionBy, orderBy },
      type: INT,
      nullable: false,
      label: 'position',
      has: Has.window,
    };
    const rows = this.rows(sorted);
    const place = named('position', position);
    const condition = node('within limit', BOOLEAN, [reference(place.column)], (n) =>
      count === undefined ? sql`${n} > ${offset}` : sql`${n} BETWEEN ${offset + 1} AND ${offset + count}`,
    );
    const numbered = project(rows, [...rows.columns.map(passed), place]);
    return project(
      { kind: 'filter', input: numbered, condition, columns: numbered.columns },
      [...columns, ...this.keys].map(passed),
    );
  }

  private joined(join: TypedJoin): Partial<TypedJoin> {
    const { left, right, type } = join;
    if (type === 'full' || join.lateral || (type === 'right' && dependsOn(left, this.ids)))
      throw cannot('this kind of join');
    if (type === 'right') return { right: this.rows(right) };
    if (!dependsOn(right, this.ids)) return { left: this.rows(left) };
    return joinedBack(this.rows(left), this.rows(right), this.keys, type, join.condition);
  }
}

/** The rows that a LIMIT cuts and their order. Sort keys outside the select list sit under a projection that drops them. */
function sortOf(input: TypedRelation): [TypedRelation, readonly TypedSort[] | undefined] {
  const dropsKeys =
    input.kind === 'project' &&
    input.input.kind === 'sort' &&
    input.outputs.every(({ column, expression }) => expression.kind === 'column' && expression.id === column.id);
  const sort = dropsKeys ? input.input : input;
  return sort.kind === 'sort' ? [sort.input, sort.order] : [input, undefined];
}
