import { constantNumber } from '../functions/constants.ts';
import type { FrameBound, Window } from '../plan/expression.ts';
import { isDatetime, isIntegral, isInterval, isNumeric } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { analysisError, typeMismatch } from './errors.ts';
import { resolve, resolveSort } from './expression.ts';
import { findFunction, resolveCall } from './function.ts';
import type { Scope } from './scope.ts';
import {
  flagsOf,
  Has,
  isFoldable,
  partsOf,
  type Typed,
  type TypedBound,
  type TypedWindow,
  type TypedWindowSpec,
} from './typed.ts';

/** Their frame is fixed, so Spark takes no other. */
const RANKING = new Set(['row_number', 'rank', 'dense_rank', 'percent_rank', 'ntile', 'cume_dist', 'lag', 'lead']);

const BOUND_TEXT: Record<TypedBound['kind'], string> = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  preceding: 'PRECEDING',
  currentRow: 'CURRENT ROW',
  following: 'FOLLOWING',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

function resolveBound(bound: FrameBound, scope: Scope): TypedBound {
  if (!('offset' in bound)) return bound;
  const offset = resolve(bound.offset, scope);
  if (isFoldable(offset) && !offset.nullable) return { kind: bound.kind, offset };
  throw typeMismatch('SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE', offset.label, 'A frame bound must be a constant.');
}

/** Where a bound lies relative to the current row, if that is known. */
export function boundPosition({ kind, offset }: TypedBound): number {
  if (kind === 'currentRow') return 0;
  const distance = offset ? (constantNumber(offset) ?? NaN) : Infinity;
  return kind === 'preceding' || kind === 'unboundedPreceding' ? -distance : distance;
}

function checkFrame({ frame, orderBy }: TypedWindowSpec): void {
  if (!frame) return;
  const fail = (subclass: string, problem: string): never => {
    throw typeMismatch(subclass, 'the window frame', problem);
  };
  const [start, end] = [boundPosition(frame.start), boundPosition(frame.end)];
  if (start > end || start === Infinity || end === -Infinity) {
    fail('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'Its lower bound must not lie after its upper bound.');
  }
  const offsets = [frame.start.offset, frame.end.offset].filter((offset) => offset !== undefined);
  if (frame.unit === 'rows') {
    if (offsets.every(({ type }) => isIntegral(type))) return;
    fail('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', 'The bounds of a ROWS frame must be whole numbers.');
  }
  const key = orderBy[0]?.expression.type;
  if (!key && (start !== -Infinity || end !== Infinity))
    fail('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs ORDER BY.');
  if (offsets.length && orderBy.length > 1)
    fail('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with offsets takes one sort key.');
  for (const { type } of offsets) {
    const fits = isNumeric(key!)
      ? isNumeric(type)
      : isDatetime(key!)
        ? isInterval(type) || (key!.kind === 'date' && isIntegral(type))
        : key!.kind === type.kind;
    if (!fits)
      fail(
        'RANGE_FRAME_INVALID_TYPE',
        `An offset of type "${sqlName(type)}" does not suit a key of type "${sqlName(key!)}".`,
      );
  }
}

function boundLabel({ kind, offset }: TypedBound): string {
  if (!offset) return BOUND_TEXT[kind];
  const isNegated = kind === 'preceding' && !isIntegral(offset.type) && !isInterval(offset.type);
  return isNegated ? `(- ${offset.label}) FOLLOWING` : `${offset.label} ${BOUND_TEXT[kind]}`;
}

function frameLabel(name: string, windowed: Typed, { frame, orderBy }: TypedWindowSpec): string {
  if (name === 'lag' || name === 'lead') {
    const offset = windowed.kind === 'call' ? (constantNumber(windowed.args[1]) ?? 1) : 1;
    const bound = `${name === 'lag' ? -offset : offset} FOLLOWING`;
    return `ROWS BETWEEN ${bound} AND ${bound}`;
  }
  if (frame) {
    return `${frame.unit.toUpperCase()} BETWEEN ${boundLabel(frame.start)} AND ${boundLabel(frame.end)}`;
  }
  const unit = !orderBy.length || (RANKING.has(name) && name !== 'cume_dist') ? 'ROWS' : 'RANGE';
  return `${unit} BETWEEN UNBOUNDED PRECEDING AND ${orderBy.length ? 'CURRENT ROW' : 'UNBOUNDED FOLLOWING'}`;
}

function specLabel(name: string, windowed: Typed, spec: TypedWindowSpec): string {
  const keys = spec.orderBy.map(
    (key) => `${key.expression.label} ${key.descending ? 'DESC' : 'ASC'} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`,
  );
  const partition = spec.partitionBy.length
    ? `PARTITION BY ${spec.partitionBy.map((key) => key.label).join(', ')} `
    : '';
  return `${partition}${keys.length ? `ORDER BY ${keys.join(', ')} ` : ''}${frameLabel(name, windowed, spec)}`;
}

export function resolveWindow(node: Window, scope: Scope): Typed {
  const call = node.function;
  const kind = call.kind === 'function' ? (findFunction(call.name, scope)?.kind ?? 'aggregate') : 'scalar';
  if (call.kind !== 'function' || (kind !== 'aggregate' && kind !== 'window')) {
    throw analysisError('UNSUPPORTED_EXPR_FOR_WINDOW', 'Only an aggregate or a window function can have a window.');
  }
  const { frame } = node.spec;
  const spec: TypedWindowSpec = {
    partitionBy: node.spec.partitionBy.map((key) => resolve(key, scope)),
    orderBy: node.spec.orderBy.map((key) => resolveSort(key, scope)),
    frame: frame && { unit: frame.unit, start: resolveBound(frame.start, scope), end: resolveBound(frame.end, scope) },
  };
  checkFrame(spec);
  const name = call.name.toLowerCase();
  if (call.distinct)
    throw analysisError('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', 'Spark has no DISTINCT in a window function.');
  if (kind === 'window' && !spec.orderBy.length) {
    throw analysisError(
      'MISSING_ORDER_BY_FOR_WINDOW_FUNCTION',
      `The window function ${name}() needs an ordered window.`,
      {
        suggestion: 'Add ORDER BY to the window.',
      },
    );
  }
  const windowed = resolveCall(call, scope, spec);
  const required = frameLabel(name, windowed, { ...spec, frame: undefined });
  if (RANKING.has(name) && frame && (name.startsWith('l') || frameLabel(name, windowed, spec) !== required)) {
    throw analysisError('WINDOW_FUNCTION_AND_FRAME_MISMATCH', `The window of ${name}() cannot have this frame.`, {
      suggestion: 'Leave the frame out.',
    });
  }
  const label = `${windowed.label} OVER (${specLabel(name, windowed, spec)})`;
  const { type, nullable } = windowed;
  const window: TypedWindow = { kind: 'window', function: windowed, spec, type, nullable, label, has: 0 };
  return { ...window, has: flagsOf(partsOf(window)) | Has.window };
}
