import { convertTo } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { ARRAY, VARIANT, type SqlType } from '../../types/sql-type.ts';
import { sortKey } from '../../values/compare.ts';
import type { Value } from '../../values/value.ts';
import type { HostResult } from '../../values/wire.ts';
import type { Signature } from '../define.ts';
import type { Parameter } from '../parameters.ts';

/** One call of an aggregate, over a group or a window. */
export interface Aggregation {
  readonly emitter: Emitter;
  readonly distinct: boolean;
  readonly windowed: boolean;
  /** The keys of WITHIN GROUP, and the same as ` ORDER BY …`. */
  readonly order: readonly { readonly value: Typed; readonly descending: boolean }[];
  readonly orderBy: string;
  /** Turns a DuckDB aggregate call into SQL for its value. */
  place(call: string): string;
}

export interface AggregateTraits {
  readonly withinGroup?: 'optional' | 'required';
  /** `partition`: its window can have no ORDER BY. `none`: it has no window form. */
  readonly window?: 'partition' | 'none';
  readonly distinct?: false;
}

export type Aggregate = Signature<(args: readonly Typed[], aggregation: Aggregation) => Typed> & AggregateTraits;

export function aggregate(
  parameters: readonly Parameter[],
  build: Aggregate['build'],
  traits: AggregateTraits = {},
): Aggregate {
  return { parameters, build, ...traits };
}

/** A DuckDB aggregate of the same meaning, with any DISTINCT. */
export function apply(aggregation: Aggregation, name: string, ...args: readonly Typed[]): string {
  return aggregation.place(
    `${name}(${aggregation.distinct ? 'DISTINCT ' : ''}${args.map(({ sql }) => sql).join(', ')})`,
  );
}

export function distinctValues(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [sortKey(value), value])).values()];
}

/** The values that are not NULL, as an ARRAY, with no regard to DISTINCT. */
export function collected(value: Typed, { emitter, place, orderBy }: Aggregation): Typed {
  const items = place(`string_agg(${convertTo(value, VARIANT, emitter).sql}, ','${orderBy})`);
  return { type: ARRAY, sql: `('[' || coalesce(${items}, '') || ']')` };
}

/** An aggregate that TypeScript computes from all the values that are not NULL. */
export function fromAll(
  value: Typed,
  aggregation: Aggregation,
  type: SqlType,
  finish: (values: readonly Value[]) => HostResult,
): Typed {
  return aggregation.emitter.host([collected(value, aggregation)], type, ([values]) =>
    finish(aggregation.distinct ? distinctValues(values as Value[]) : (values as Value[])),
  );
}
