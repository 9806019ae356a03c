import { didYouMean, displayName } from '../catalog/catalog.ts';
import { constant, literal, type Typed } from '../emit/typed.ts';
import { at, compileError, unsupported } from '../errors.ts';
import { AGGREGATES } from '../functions/core/aggregates.ts';
import { WINDOW_FUNCTIONS } from '../functions/core/window.ts';
import { parameterAt } from '../functions/define.ts';
import { isElsewhere } from '../functions/elsewhere.ts';
import { callScalar, overloadsOf, SCALAR_FUNCTIONS } from '../functions/index.ts';
import { SEARCH_FUNCTIONS } from '../functions/string/search.ts';
import type { Call, Expression } from '../parse/ast.ts';
import { LAMBDA_POSITIONS } from '../parse/call.ts';
import { numberType, VARIANT, type SqlType } from '../types/sql-type.ts';
import { typeOfDecimal } from '../values/decimal.ts';
import { is, isArray, kindOf, type Nullable } from '../values/value.ts';
import { bindAggregate, bindGroupingCall, GROUPING_FUNCTIONS } from './aggregate.ts';
import { bindExpression, evaluateConstant } from './expression.ts';
import { checkNoNestedInterval } from './interval.ts';
import { bindHigherOrder } from './lambda.ts';
import { starColumns, valueOf } from './names.ts';
import type { Scope } from './scope.ts';
import { bindSearch } from './search.ts';
import { bindUserCall } from './user-function.ts';
import { bindWindow } from './window.ts';

const SEQUENCE_BYTES = new Map([
  ['SEQ1', 1],
  ['SEQ2', 2],
  ['SEQ4', 4],
  ['SEQ8', 8],
]);

export function builtInName({ name }: Call): string {
  return name.length === 1 ? name[0]! : '';
}

export function isVolatile(node: Expression): boolean {
  if (node.kind !== 'call') return false;
  return SEQUENCE_BYTES.has(builtInName(node)) || overloadsOf(builtInName(node)).some(({ volatile }) => volatile);
}

function constantOf(value: Nullable): Typed {
  if (value === undefined || value === null) return constant(value, VARIANT);
  return constant(value, is(value, 'NUMBER') ? typeOfDecimal(value) : ({ kind: kindOf(value) } as SqlType));
}

/** Binds arguments, where `*` stands for columns and `** array` for constants. */
export function bindList(nodes: readonly Expression[], scope: Scope): Typed[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'star')
      return at(node.span, () => starColumns(node, scope).map((column) => valueOf(column, scope)));
    if (node.kind !== 'spread') return bindExpression(node, scope);
    const items = evaluateConstant(node.value, scope).constant?.value;
    if (!isArray(items)) throw compileError('The argument of ** must be a constant array.', { span: node.span });
    return items.map(constantOf);
  });
}

/** Puts `NAME => value` arguments in the places of their parameters, where the function names them. */
function inPosition(name: string, args: readonly Expression[]): Expression[] {
  return args.map((node, index) => {
    if (node.kind !== 'named') return node;
    const wanted = overloadsOf(name).map((overload) => parameterAt(overload, index)?.name);
    const found = args.find((other) => other.kind === 'named' && wanted.includes(other.name));
    return found?.kind === 'named' ? found.value : node;
  });
}

function bindArguments(name: string, args: readonly Expression[], scope: Scope): Typed[] {
  return inPosition(name, args).flatMap((node, index) => {
    const isKeyword =
      node.kind === 'column' && overloadsOf(name).some((overload) => parameterAt(overload, index)?.keyword);
    if (isKeyword && !scope.parameters?.has(node.parts[0]!)) {
      const onlyKeyword = overloadsOf(name).every((overload) => parameterAt(overload, index)?.keyword);
      if (onlyKeyword || !scope.columns.some((column) => column.name === node.parts.at(-1)))
        return literal(node.parts.join('.'));
    }
    if (node.kind === 'star' && name.startsWith('OBJECT_CONSTRUCT')) {
      return starColumns(node, scope).flatMap((column) => [literal(column.name), valueOf(column, scope)]);
    }
    if (node.kind === 'named') {
      throw unsupported(`Naming the arguments of ${name} in the local engine`, 'Pass them by position.', node.span);
    }
    return bindList([node], scope);
  });
}

function bindSequence(node: Call, bytes: number, scope: Scope): Typed {
  if (!scope.layers)
    throw unsupported(`${node.name[0]} in the ${scope.clause} of the local engine`, 'Compute it in a subquery.');
  const position = scope.layers.rowPosition();
  const [sign] = bindList(node.args, scope);
  const isSigned = is(sign?.constant?.value, 'NUMBER') && sign.constant.value.unscaled !== 0n;
  const half = 2 ** (8 * bytes - 1);
  const sql =
    bytes === 8 ? position : isSigned ? `((${position} + ${half}) % ${2 * half} - ${half})` : `(${position} % ${half})`;
  return { type: numberType(String(half).length), sql, notNull: true };
}

/** Fails for a function that Snowflake has, which must not be called unknown. */
export function checkNotElsewhere({ name }: Call): void {
  if (isElsewhere(name.join('.')))
    throw unsupported(`${name.join('.')} in the local engine`, 'Run it on a Snowflake account.');
}

function unknownFunction(node: Call): Error {
  checkNotElsewhere(node);
  const known = [...SCALAR_FUNCTIONS.keys(), ...AGGREGATES.keys(), ...WINDOW_FUNCTIONS.keys()];
  const what = node.name.length > 1 ? 'user-defined function' : 'function';
  return compileError(`Unknown ${what} ${displayName(...node.name)}.`, {
    code: '002140',
    ...didYouMean(node.name.at(-1)!, known),
  });
}

export function bindCall(node: Call, scope: Scope): Typed {
  const name = builtInName(node);
  if (WINDOW_FUNCTIONS.has(name) || (node.over && AGGREGATES.has(name))) return bindWindow(name, node, scope);
  if (AGGREGATES.has(name)) return bindAggregate(name, node, scope);
  const isBuiltIn =
    SCALAR_FUNCTIONS.has(name) ||
    LAMBDA_POSITIONS.has(name) ||
    SEQUENCE_BYTES.has(name) ||
    SEARCH_FUNCTIONS.has(name) ||
    GROUPING_FUNCTIONS.has(name);
  if (node.name.length > 1) checkNotElsewhere(node);
  const userFunctions = isBuiltIn
    ? undefined
    : scope.session.catalog.functions({ parts: node.name, span: node.span }, scope.home);
  if (!isBuiltIn && !userFunctions) throw unknownFunction(node);
  if (node.over)
    throw compileError(`Invalid function type [${node.name.at(-1)}] for window function.`, { code: '002060' });
  if (node.distinct || node.withinGroup || node.ignoreNulls !== undefined) {
    throw compileError(
      `${node.name.at(-1)} is not an aggregate, so it takes no DISTINCT, WITHIN GROUP or IGNORE NULLS.`,
    );
  }
  if (userFunctions) return bindUserCall(node, userFunctions, scope);
  if (LAMBDA_POSITIONS.has(name)) return bindHigherOrder(name, node, scope);
  if (GROUPING_FUNCTIONS.has(name)) return bindGroupingCall(node, scope);
  if (SEARCH_FUNCTIONS.has(name)) return bindSearch(name, node, scope);
  checkNoNestedInterval(node);
  const bytes = SEQUENCE_BYTES.get(name);
  return bytes
    ? bindSequence(node, bytes, scope)
    : callScalar(name, bindArguments(name, node.args, scope), scope.emitter);
}
