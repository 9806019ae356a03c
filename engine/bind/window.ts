import { orderKey } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { AGGREGATES } from '../functions/core/aggregates.ts';
import { WINDOW_FUNCTIONS } from '../functions/core/window.ts';
import { resolve } from '../functions/define.ts';
import type { Call, Window } from '../parse/ast.ts';
import { words } from '../parse/cursor.ts';
import { applyAggregate } from './aggregate.ts';
import { bindList } from './call.ts';
import { hasRangeOffset, orderedFrame } from './frame.ts';
import type { Scope } from './scope.ts';
import { bindSortKeys, orderBy } from './sort.ts';

const TAKE_RANGE_OFFSETS = words(`
  COUNT SUM MIN MAX AVG STDDEV STDDEV_SAMP STDDEV_POP VARIANCE VARIANCE_SAMP VARIANCE_POP VAR_SAMP VAR_POP COUNT_IF
  FIRST_VALUE LAST_VALUE ARRAY_AGG ARRAYAGG`);
const WHOLE_PARTITION = ' ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING';

function checkAggregate(name: string, node: Call, { orderBy: keys, frame }: Window): void {
  const [overload] = [AGGREGATES.get(name)!].flat();
  if (overload?.window === 'none')
    throw compileError(`Invalid function type [${name}] for window function.`, { code: '002060' });
  if (keys.length === 0) return;
  if (overload?.window === 'partition' || node.withinGroup) {
    throw compileError(`${frame ? 'Sliding' : 'Cumulative'} window frame unsupported for function ${name}`, {
      code: '002303',
    });
  }
  const isAllowed = name === 'COUNT' && node.args.length === 1 && !hasRangeOffset(frame);
  if (node.distinct && !isAllowed)
    throw compileError('distinct cannot be used with a window frame or an order.', { code: '002303' });
}

function check(name: string, node: Call, scope: Scope): Window {
  const { over } = node;
  if (!over) throw compileError(`Missing window specification for function [${name}].`, { code: '002062' });
  if (scope.lambdaParameters) throw compileError(`Window function [${name}] is not allowed in a lambda.`);
  if (!scope.windows) {
    const nested = scope.clause === 'window' || scope.clause === 'aggregate';
    const problem = nested
      ? `may not be nested inside another ${scope.clause} function`
      : 'appears outside of SELECT, QUALIFY, and ORDER BY clauses';
    throw compileError(`Window function [${name}] ${problem}.`, { code: '002015' });
  }
  const needsOrder = over.frame
    ? 'Window frame requires an ORDER BY clause.'
    : `Window function type [${name}] requires ORDER BY in window specification.`;
  const definition = WINDOW_FUNCTIONS.get(name);
  if (over.orderBy.length === 0 && (over.frame || (definition && !definition.unordered)))
    throw compileError(needsOrder, { code: '002061' });
  if (hasRangeOffset(over.frame) && !TAKE_RANGE_OFFSETS.has(name)) {
    throw compileError(`Sliding window frame unsupported for function ${name}`, { code: '002303' });
  }
  if (!definition) checkAggregate(name, node, over);
  else if (node.distinct || node.withinGroup || (node.ignoreNulls !== undefined && !definition.skipsNulls)) {
    throw compileError(`Function ${name} does not take DISTINCT, WITHIN GROUP or IGNORE NULLS.`);
  }
  scope.windows.count++;
  return over;
}

function bindChecked(name: string, node: Call, window: Window, scope: Scope): Typed {
  const { emitter } = scope;
  const inner: Scope = { ...scope, windows: undefined, clause: 'window' };
  const partitionKeys = bindList(window.partitionBy, inner).filter((key) => !key.constant);
  const partition =
    partitionKeys.length > 0 ? `PARTITION BY ${partitionKeys.map((key) => orderKey(key, emitter)).join(', ')}` : '';
  const keys = bindSortKeys(window.orderBy, inner);
  const ordered = partition + orderBy(keys, emitter);
  const framed = window.frame && partition + orderedFrame(window.frame, keys, inner);
  const definition = WINDOW_FUNCTIONS.get(name);
  if (!definition) return applyAggregate(name, node, inner, (sql) => `${sql} OVER (${framed ?? ordered})`);

  // The condition of an event function may use LAG or LEAD, which are computed a layer below.
  const nested = { count: 0 };
  const bound = bindList(node.args, definition.nests ? { ...inner, windows: nested } : inner);
  const { args } = resolve(
    name,
    [definition],
    bound.map((arg) => (nested.count > 0 ? scope.layers!.add(arg) : arg)),
    emitter,
  );
  return definition.build(args, {
    emitter,
    partition,
    ordered,
    framed: framed ?? ordered + WHOLE_PARTITION,
    ignoreNulls: node.ignoreNulls ? ' IGNORE NULLS' : '',
    fromLast: !!node.fromLast,
    below: (value) => scope.layers!.add(value),
  });
}

export function bindWindow(name: string, node: Call, scope: Scope): Typed {
  const references = scope.outer?.references;
  const value = bindChecked(name, node, check(name, node, scope), scope);
  if (scope.outer?.references !== references)
    throw compileError(`Window function [${name}] contains a correlation.`, { code: '002039' });
  return value;
}
