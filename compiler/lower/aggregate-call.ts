import { keyOf } from '../analyze/keys.ts';
import { isFoldable, type TypedCall } from '../analyze/typed.ts';
import { AGGREGATES, FRAMELESS, WHOLE_PARTITION_BY_DEFAULT } from '../snowflake/aggregates.ts';
import type { Call, Frame, Over, Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { mapChildren } from '../snowflake/walk.ts';
import { both } from './block.ts';
import type { ExpressionLowering } from './expression.ts';

const UP_TO_PEERS: Frame = { unit: 'RANGE', start: { kind: 'UNBOUNDED PRECEDING' }, end: { kind: 'CURRENT ROW' } };

function windowFor(name: string, over: Over): Over {
  if (FRAMELESS.has(name)) return { ...over, frame: undefined };
  return WHOLE_PARTITION_BY_DEFAULT.has(name) && !over.frame && over.orderBy.length
    ? { ...over, frame: UP_TO_PEERS }
    : over;
}

/** Changes the outermost aggregate and window calls in `node`, and leaves the arguments' SQL alone. */
function mapAggregates(node: Sql, args: ReadonlySet<Sql>, change: (call: Call) => Call): Sql {
  const changed = new Map<Sql, Sql>();
  const visit = (part: Sql): Sql => {
    if (args.has(part)) return part;
    const isTarget =
      part.kind === 'call' && [AGGREGATES, FRAMELESS, WHOLE_PARTITION_BY_DEFAULT].some((names) => names.has(part.name));
    if (!changed.has(part)) changed.set(part, isTarget ? change(part) : mapChildren(part, visit));
    return changed.get(part)!;
  };
  return visit(node);
}

/** Lowers an aggregate or window function, and adds its DISTINCT, FILTER and OVER. */
export function lowerAggregateCall(call: TypedCall, outer: ExpressionLowering, over?: Over): Sql {
  const filter = both(
    call.filter && outer.sql(call.filter),
    call.distinct === 'rows' ? outer.place.firstOfKind?.(call, outer.place.values) : undefined,
  );
  const varying = call.args.filter((arg) => !isFoldable(arg));
  const filtered = !filter || call.handlesFilter ? [] : varying.length ? varying : call.args.slice(0, 1);
  const note = 'Snowflake has no FILTER clause, and aggregate functions skip NULLs.';
  const overrides = new Map(
    filtered.map((arg) => [keyOf(arg), noted(sql`IFF(${filter}, ${outer.sql(arg)}, NULL)`, note)]),
  );
  const lowering = outer.within({ filter, over, overrides: overrides.size ? overrides : undefined });
  const node = call.emit(lowering);
  const distinct = call.distinct === 'native';
  if (!over && !distinct) return node;
  const args = new Set(varying.filter((arg) => arg.kind !== 'lambda').map((arg) => lowering.sql(arg)));
  return mapAggregates(node, args, (part) => ({
    ...part,
    distinct: part.distinct || distinct,
    over: part.over ?? (over && windowFor(part.name, over)),
  }));
}
