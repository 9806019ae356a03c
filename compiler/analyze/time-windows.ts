// `window` and `session_window` change the rows: they drop those with no time, and may repeat or merge the others.
// So each becomes a hidden column of the operator's input, and the operator reads that column in place of the call.

import { castTo } from '../casts/index.ts';
import { isWindowType, windowedTime, windowsAround, windowType } from '../functions/datetime/windows.ts';
import type { Expression, FunctionCall } from '../plan/expression.ts';
import type { Aggregate, Project, WithColumns } from '../plan/relation.ts';
import { spend } from '../syntax/budget.ts';
import { at, unsupported } from '../syntax/errors.ts';
import { CALENDAR_INTERVAL } from '../types/data-type.ts';
import type { Analysis } from './analysis.ts';
import { newColumn, passed, reachable, reference, shapeOf } from './columns.ts';
import { analysisError } from './errors.ts';
import { checkPlacement, resolve } from './expression.ts';
import { callFunction } from './function.ts';
import { generate } from './generate.ts';
import { keyOf } from './keys.ts';
import { constant } from './nodes.ts';
import { scopeOf, type Scope } from './scope.ts';
import type { TypedRelation } from './typed-relation.ts';
import { flagsOf, Has, type Typed, type TypedGenerator, type TypedWindowSpec } from './typed.ts';

type Operator = Project | Aggregate | WithColumns;

/** No user's name has this qualifier, so a column that is also called `window` is never in the way. */
const QUALIFIER = '\0';
const TIME_WINDOW = /^(session_)?window$/i;

function mapCalls(node: Expression, change: (call: FunctionCall) => Expression | undefined): Expression {
  if (node.kind === 'function') {
    spend(1);
    const args = node.args.map((arg) => mapCalls(arg, change));
    return change(node) ?? (args.every((arg, index) => arg === node.args[index]) ? node : { ...node, args });
  }
  if (node.kind !== 'alias' && node.kind !== 'cast' && node.kind !== 'extractValue') return node;
  const child = mapCalls(node.child, change);
  return child === node.child ? node : { ...node, child };
}

function mapExpressions(node: Operator, change: (expression: Expression) => Expression): Operator {
  if (node.kind === 'withColumns')
    return { ...node, columns: node.columns.map((column) => ({ ...column, expression: change(column.expression) })) };
  const expressions = node.expressions.map(change);
  if (node.kind === 'project' || node.groupBy === 'all') return { ...node, expressions };
  return { ...node, expressions, groupBy: node.groupBy.map(change) };
}

/** Adds hidden columns to a relation, one step at a time. */
class Steps {
  constructor(
    public rows: TypedRelation,
    private readonly analysis: Analysis,
  ) {}

  fn(name: string, ...args: Typed[]): Typed {
    return callFunction(name, args, scopeOf(this.analysis, this.rows));
  }

  keep(condition: Typed): void {
    this.rows = { kind: 'filter', ...shapeOf(this.rows), condition };
  }

  add(name: string, expression: Typed): Typed {
    const { rows } = this;
    const column = newColumn({ name, type: expression.type, nullable: expression.nullable }, [QUALIFIER]);
    const hidden = [...(rows.hidden ?? []), column];
    const outputs = [...reachable(rows).map(passed), { column, expression }];
    this.rows = { kind: 'project', ...shapeOf(rows), outputs, listed: false, hidden, variable: `with_${name}` };
    return reference(column);
  }

  explode(name: string, array: Typed): void {
    const { columns, hidden = [] } = this.rows;
    const expanded = generate(this.rows, this.fn('explode', array) as TypedGenerator, { names: [name] });
    const generated = expanded.generated.map((column) => ({ ...column, nullable: true, qualifier: [QUALIFIER] }));
    this.rows = { ...expanded, generated, columns, hidden: [...hidden, ...generated] };
  }

  maxOver(value: Typed, spec: TypedWindowSpec): Typed {
    const max = callFunction('max', [value], scopeOf(this.analysis, this.rows), { window: spec });
    const has = (flagsOf([value, ...spec.partitionBy]) & ~Has.aggregate) | Has.window;
    return { kind: 'window', function: max, spec, type: max.type, nullable: true, label: max.label, has };
  }
}

/** A session starts at each row that comes after the end of every earlier one. */
function mergedSession(start: Typed, end: Typed, partitionBy: readonly Typed[], steps: Steps): [Typed, Typed] {
  const orderBy = [{ expression: start, descending: false, nullsFirst: true }];
  const before = {
    unit: 'rows',
    start: { kind: 'unboundedPreceding' },
    end: { kind: 'preceding', offset: constant(1) },
  } as const;
  const earlierEnd = steps.add('earlier_end', steps.maxOver(end, { partitionBy, orderBy, frame: before }));
  const opening = steps.fn('if', steps.fn('<=', start, earlierEnd), constant(null), start);
  const first = steps.add('session_start', steps.maxOver(opening, { partitionBy, orderBy }));
  return [first, steps.add('session_end', steps.maxOver(end, { partitionBy: [...partitionBy, first], orderBy: [] }))];
}

function addWindow(
  call: FunctionCall,
  args: readonly Typed[],
  keys: readonly Typed[] | undefined,
  steps: Steps,
  analysis: Analysis,
): void {
  const scope = scopeOf(analysis, steps.rows);
  const [given, ...durations] = args;
  const target = given && windowedTime.target(given.type);
  // With arguments that do not fit, the function's own signature gives the error.
  if (!target || durations.length === 0 || (durations.length > 1 && call.name.toLowerCase() !== 'window'))
    callFunction(call.name.toLowerCase(), args, scope);
  const time = isWindowType(target!) ? steps.fn('window_time', given!) : castTo(given!, target!, analysis.settings);
  if (time.nullable) steps.keep(steps.fn('isnotnull', time));
  if (call.name.toLowerCase() === 'window') {
    const windows = callFunction('window', [time, ...durations], scope, { definition: windowsAround });
    return windows.type.kind === 'array' ? steps.explode('window', windows) : void steps.add('window', windows);
  }
  const [gap] = durations as [Typed];
  const end = steps.fn('+', time, gap.type.kind === 'string' ? castTo(gap, CALENDAR_INTERVAL, analysis.settings) : gap);
  steps.keep(steps.fn('>', end, time));
  const [first, last] = keys ? mergedSession(time, end, keys, steps) : [time, end];
  const session = steps.fn('named_struct', constant('start'), first, constant('end'), last);
  steps.add('session_window', { ...session, type: windowType(time.type) });
}

function callsNamed(node: Operator, name: RegExp): FunctionCall[] {
  const calls: FunctionCall[] = [];
  mapExpressions(node, (item) => mapCalls(item, (call) => void (name.test(call.name) && calls.push(call))));
  return calls;
}

/** What an aggregation groups by besides its window: sessions are merged within each such group. */
function otherKeys(node: Aggregate, name: string, scope: Scope): Typed[] {
  const [early] = callsNamed({ ...node, groupBy: [] }, /^window_time$/i);
  if (early && !callsNamed({ ...node, expressions: [] }, /^window_time$/i).length) {
    const message = 'window_time is neither grouped by nor inside an aggregate function.';
    throw analysisError('MISSING_AGGREGATION', message, { span: early.span, suggestion: 'Call it in a later step.' });
  }
  if (name === 'window') return [];
  const isPosition = (key: Expression): boolean => key.kind === 'literal' && !!node.fromSql;
  if (node.groupBy === 'all' || node.groupingSets || node.groupBy.some(isPosition))
    throw unsupported('session_window with ALL, positions or grouping sets', 'List each key in GROUP BY.');
  return node.groupBy
    .filter((key) => !callsNamed({ ...node, groupBy: [key], expressions: [] }, TIME_WINDOW).length)
    .map((key) => resolve(key, scope));
}

/** The operator and its input once any window of time is a column. */
export function withTimeWindow<Node extends Operator>(
  node: Node,
  input: TypedRelation,
  analysis: Analysis,
): [Node, TypedRelation] {
  const calls = callsNamed(node, TIME_WINDOW);
  const [call] = calls;
  if (!call) return [node, input];
  const scope = scopeOf(analysis, input);
  const argumentsOf = ({ args }: FunctionCall): Typed[] =>
    args.map((arg) => checkPlacement(resolve(arg, scope), call.name));
  const args = argumentsOf(call);
  const isSame = (other: FunctionCall): boolean =>
    other.name.toLowerCase() === call.name.toLowerCase() &&
    argumentsOf(other).map(keyOf).join() === args.map(keyOf).join();
  const another = calls.find((other) => !isSame(other));
  if (another)
    throw analysisError('MULTIPLE_TIME_WINDOWS', 'One step can have only one window of time.', { span: another.span });

  const name = call.name.toLowerCase();
  const rewritten = mapExpressions(node, (item) =>
    mapCalls(item, (part) =>
      calls.includes(part) ? { kind: 'attribute', parts: [QUALIFIER, name], span: part.span } : undefined,
    ),
  ) as Node;
  const steps = new Steps(input, analysis);
  const keys = node.kind === 'aggregate' ? otherKeys(node, name, scope) : undefined;
  at(call.span, () => addWindow(call, args, keys, steps, analysis));
  return [rewritten, steps.rows];
}
