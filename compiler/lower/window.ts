import {
  Has,
  partsOf,
  type Lowering,
  type Typed,
  type TypedBound,
  type TypedWindow,
  type TypedWindowSpec,
} from '../analyze/typed.ts';
import { constantOf } from '../functions/constants.ts';
import type { Bound, Frame, Over, SortItem, Sql } from '../snowflake/ast.ts';
import { noted, NULL, number, operand } from '../snowflake/build.ts';
import { measure } from '../snowflake/walk.ts';
import { unsupported } from '../syntax/errors.ts';
import { lowerAggregateCall } from './aggregate-call.ts';
import type { ExpressionLowering } from './expression.ts';

const EDGES = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  currentRow: 'CURRENT ROW',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
} as const;

const MICROSECONDS = {
  DAYS: 86_400_000_000n,
  HOURS: 3_600_000_000n,
  MINUTES: 60_000_000n,
  SECONDS: 1_000_000n,
  MICROSECONDS: 1n,
};

function intervalOffset(amount: bigint, kind: string): Sql {
  const [unit, size] =
    kind === 'yearMonthInterval'
      ? ['MONTHS', 1n]
      : Object.entries(MICROSECONDS).find(([, length]) => amount % length === 0n)!;
  return { kind: 'string', prefix: 'INTERVAL', value: `${amount / size} ${unit}` };
}

function lowerBound({ kind, offset }: TypedBound, onDates: boolean): Bound {
  if (kind !== 'preceding' && kind !== 'following') return { kind: EDGES[kind] };
  const value = constantOf(offset!);
  if (typeof value !== 'string' || offset!.type.kind === 'calendarInterval') {
    throw unsupported('This frame offset', 'Write it as a number, or as an interval of one kind.', offset!.span);
  }
  const distance = value.replace('-', '');
  if (Number(distance) === 0) return { kind: 'CURRENT ROW' };
  const isInterval = offset!.type.kind.endsWith('Interval');
  return {
    kind: (kind === 'preceding') === (distance === value) ? 'PRECEDING' : 'FOLLOWING',
    offset:
      isInterval || onDates
        ? intervalOffset(BigInt(distance) * (isInterval ? 1n : MICROSECONDS.DAYS), offset!.type.kind)
        : number(distance),
  };
}

function lowerFrame({ frame, orderBy }: TypedWindowSpec): Frame | undefined {
  if (!frame) return undefined;
  const isWhole = frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'unboundedFollowing';
  if (isWhole && !orderBy.length) return undefined;
  const onDates = frame.unit === 'range' && orderBy[0]?.expression.type.kind === 'date';
  const unit = frame.unit === 'rows' || isWhole ? 'ROWS' : 'RANGE';
  return { unit, start: lowerBound(frame.start, onDates), end: lowerBound(frame.end, onDates) };
}

/** The order for a window that must have one, where any will do. */
export function anyOrder(lowering: Pick<Lowering, 'inputOrder'>): readonly SortItem[] {
  const usable = lowering.inputOrder.filter((key) => !measure(key.expression).window);
  return usable.length
    ? usable
    : [{ expression: noted(operand(1), 'Snowflake insists on an order here, and a constant imposes none.') }];
}

export function lowerWindow(window: TypedWindow, lowering: ExpressionLowering): Sql {
  const { findings } = lowering.place;
  const before = findings.gaps;
  for (const input of partsOf(window)) {
    const { gaps } = findings;
    const node = lowering.sql(input);
    if (measure(node).window) lowering.hoist(input, node, gaps);
  }
  if (findings.gaps > before) return NULL;

  const { spec } = window;
  const frame = lowerFrame(spec);
  const over: Over = {
    partitionBy: spec.partitionBy.map((key) => lowering.sql(key)),
    orderBy: frame && !spec.orderBy.length ? anyOrder(lowering) : lowering.order(spec.orderBy),
    frame,
  };
  // A function may be arithmetic on several aggregates, each of which gets the window.
  const windowed: Lowering = {
    inputOrder: lowering.inputOrder,
    over,
    apply: (lambda, ...args) => lowering.apply(lambda, ...args),
    order: (keys) => lowering.order(keys),
    sql(part: Typed) {
      if (part.kind !== 'call' || !(part.has & (Has.aggregate | Has.bareWindowFunction))) return lowering.sql(part);
      return part.role === 'scalar' ? part.emit(windowed) : lowerAggregateCall(part, lowering, over);
    },
  };
  return windowed.sql(window.function);
}
