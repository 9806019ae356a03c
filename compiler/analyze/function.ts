import { castTo } from '../casts/index.ts';
import type { Argument, FunctionDefinition, Invocation, PendingLambda } from '../functions/definition.ts';
import { FUNCTIONS } from '../functions/index.ts';
import { callText } from '../functions/signature.ts';
import type { Expression, FunctionCall, Lambda } from '../plan/expression.ts';
import { spend } from '../syntax/budget.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import type { Span } from '../syntax/span.ts';
import { nearest } from '../syntax/suggest.ts';
import { commonType } from '../types/coercion.ts';
import { expandStar, find } from './attribute.ts';
import { analysisError, quotedName, typeList, typeMismatch } from './errors.ts';
import { checkCondition, resolve, resolveSort } from './expression.ts';
import { constant } from './nodes.ts';
import type { Scope } from './scope.ts';
import { snowflakeOnlyAdvice } from './snowflake-only.ts';
import { Has, visitParts, type Typed, type TypedVariable, type TypedWindowSpec } from './typed.ts';

type Options = Partial<
  Pick<Invocation, 'namedArgs' | 'distinct' | 'ignoreNulls' | 'filter' | 'withinGroup' | 'window'>
> & {
  readonly span?: Span;
  /** The user's own function of this name. Without it, the name means the built-in. */
  readonly definition?: FunctionDefinition;
};

export function findFunction(name: string, scope: Scope): FunctionDefinition | undefined {
  const key = name.toLowerCase();
  const { catalog, settings } = scope.analysis;
  return (
    catalog.functions.get(key) ?? (settings.profile.unknownFunctions.includes(key) ? undefined : FUNCTIONS.get(key))
  );
}

function requireFunction(name: string, scope: Scope): FunctionDefinition {
  const definition = findFunction(name, scope);
  if (definition) return definition;
  const [guess] = nearest(name, FUNCTIONS.keys());
  const suggestion = snowflakeOnlyAdvice(name) ?? (guess && `Did you mean ${guess}?`);
  throw analysisError('UNRESOLVED_ROUTINE', `Cannot resolve function ${quotedName([name])}.`, { suggestion });
}

/** How many lambda parameters are in use around the expression being built. */
let openSlots = 0;

function pendingLambda(names: readonly string[], body: (parameters: TypedVariable[]) => Typed): PendingLambda {
  return {
    kind: 'pendingLambda',
    arity: names.length,
    bind(slots) {
      const first = openSlots;
      const parameters = names.map((name, index): TypedVariable => {
        const { type, nullable } = slots[index]!;
        return {
          kind: 'variable',
          slot: first + index,
          name,
          type,
          nullable,
          label: 'namedlambdavariable()',
          has: Has.variable,
        };
      });
      openSlots += names.length;
      try {
        const result = body(parameters);
        let isClosed = true;
        visitParts([result], (part) => {
          if (part.kind === 'variable' && part.slot < first) isClosed = false;
          return !!(part.has & Has.variable);
        });
        const label = `lambdafunction(${[result, ...parameters].map((part) => part.label).join(', ')})`;
        const has = (isClosed ? result.has & ~Has.variable : result.has) | Has.lambda;
        return { kind: 'lambda', parameters, body: result, type: result.type, nullable: result.nullable, label, has };
      } finally {
        openSlots = first;
      }
    },
  };
}

function userLambda({ parameters, body }: Lambda, scope: Scope): PendingLambda {
  if (new Set(parameters.map((name) => name.toLowerCase())).size < parameters.length) {
    throw analysisError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', 'The lambda names a parameter twice.');
  }
  return pendingLambda(parameters, (variables) =>
    resolve(body, { ...scope, variables: [...scope.variables, ...variables] }),
  );
}

/** Calls a function on arguments that are already resolved. */
export function callFunction(name: string, args: readonly Argument[], scope: Scope, options: Options = {}): Typed {
  spend(2);
  const { settings, diagnostics } = scope.analysis;
  const { span, distinct = false, filter, window } = options;
  const call: Invocation = {
    ignoreNulls: options.ignoreNulls,
    withinGroup: options.withinGroup,
    filter,
    window,
    name: name.toLowerCase(),
    args,
    namedArgs: options.namedArgs ?? [],
    distinct,
    settings,
    currentSchema: scope.analysis.catalog.currentSchema,
    groupingKeys: scope.groupingKeys && [...scope.groupingKeys.values()],
    fn(other, ...otherArgs) {
      const isScalar = FUNCTIONS.get(other)?.kind === 'scalar';
      return callFunction(other, otherArgs, scope, isScalar ? { span } : { span, distinct, filter, window });
    },
    cast: (value, type) => castTo(value, type, settings),
    unify(values, rules) {
      const type = commonType(
        values.map((value) => value.type),
        { ansi: settings.ansi, ...rules },
      );
      if (type) return values.map((value) => castTo(value, type, settings));
      throw typeMismatch(
        'DATA_DIFF_TYPES',
        callText(call),
        `Its inputs should all be the same type, but they are ${typeList(values)}.`,
      );
    },
    lambda: (hints, body) => pendingLambda(hints.split(' '), (parameters) => body(...parameters)),
    warn: (code, message, suggestion) => diagnostics.add({ severity: 'warning', code, message, suggestion, span }),
  };
  return (options.definition ?? FUNCTIONS.get(name) ?? requireFunction(name, scope)).resolve(call);
}

/** Snowflake takes a bare word in `date_trunc(month, d)`. To Spark that is a column. */
function checkUnitIsQuoted({ name, args }: FunctionCall, scope: Scope): void {
  const unit = args[0];
  if (name.length < 8 || unit?.kind !== 'attribute' || !/^date_?(trunc|part)$/i.test(name) || find(unit, scope)) return;
  const word = unit.parts.join('.');
  if (!/^(year|quarter|month|week|day|hour|minute|second)$/i.test(word) || scope.analysis.parameters) return;
  throw analysisError('UNRESOLVED_COLUMN.WITH_SUGGESTION', `There is no column named ${quotedName([word])}.`, {
    span: unit.span,
    suggestion: `Spark takes the unit as a string: '${word}'.`,
    replacement: `'${word}'`,
  });
}

function resolveArguments(node: FunctionCall, scope: Scope): Argument[] {
  checkUnitIsQuoted(node, scope);
  if (node.args.every((arg) => arg.kind !== 'star')) return node.args.map((arg) => resolveArgument(arg, scope));
  return node.args.flatMap((arg): Argument[] => {
    if (arg.kind !== 'star') return [resolveArgument(arg, scope)];
    const countsRows = node.name.toLowerCase() === 'count' && !node.distinct && !arg.target && node.args.length === 1;
    return countsRows ? [constant(1)] : expandStar(arg, scope).map(({ expression }) => expression);
  });
}

function resolveArgument(arg: Expression, scope: Scope): Argument {
  return arg.kind === 'lambda' ? userLambda(arg, scope) : resolve(arg, scope);
}

function checkModifiers(node: FunctionCall, definition: FunctionDefinition): void {
  const isAggregate = definition.kind === 'aggregate';
  const misused =
    (node.distinct && !isAggregate && 'DISTINCT') ||
    (node.filter && !isAggregate && 'FILTER') ||
    (node.ignoreNulls && !definition.skipsNulls && 'IGNORE NULLS') ||
    (node.withinGroup && !definition.ordered && 'WITHIN GROUP');
  if (misused && !definition.refusal) {
    throw analysisError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `The function ${node.name} does not support ${misused}.`,
    );
  }
}

function checkInLambda({ name }: FunctionCall, { isPythonUdf }: FunctionDefinition, scope: Scope): void {
  const refused = scope.analysis.settings.profile.udfsRefusedInLambdas;
  if (!scope.variables.length || !refused || !(isPythonUdf || refused.includes(name.toLowerCase()))) return;
  const what = isPythonUdf ? 'a Python UDF' : `${name}, which it implements as a UDF,`;
  throw new SparkflakeError('unsupported', `Snowpark Connect cannot call ${what} inside a lambda.`, {
    code: 'UDF_IN_LAMBDA',
    suggestion: 'Explode the collection first, or pass the whole of it to a UDF.',
  });
}

function checkAggregated(args: readonly Argument[]): void {
  for (const arg of args) {
    if (arg.kind === 'pendingLambda' || !(arg.has & (Has.aggregate | Has.window))) continue;
    throw analysisError(
      'NESTED_AGGREGATE_FUNCTION',
      'An aggregate function cannot hold another aggregate or a window function.',
      {
        span: arg.span,
        suggestion: 'Compute the inner one in a subquery or an earlier step.',
      },
    );
  }
}

export function resolveCall(node: FunctionCall, scope: Scope, window?: TypedWindowSpec): Typed {
  const definition = requireFunction(node.name, scope);
  checkModifiers(node, definition);
  checkInLambda(node, definition, scope);
  const isGrouped = definition.kind === 'aggregate' && !window;
  const inner: Scope = isGrouped
    ? {
        ...scope,
        lookups: scope.aggregateLookups ?? scope.lookups,
        groupingKeys: undefined,
        aggregateFilter: undefined,
      }
    : scope;
  const args = resolveArguments(node, inner);
  if (isGrouped) checkAggregated(args);
  if (args.some((arg) => arg.kind === 'generator')) {
    throw analysisError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', 'A generator cannot be part of an expression.', {
      suggestion: 'Select it as a column of its own, then use that column.',
    });
  }
  const own = node.filter && checkCondition(resolve(node.filter, inner), 'FILTER');
  const inherited = isGrouped ? scope.aggregateFilter : undefined;
  if (definition.since && scope.analysis.settings.profile.notesSpark4) {
    const message = `${node.name} is new in Spark 4, and Snowpark Connect follows Spark 3.5.`;
    scope.analysis.diagnostics.add({ severity: 'note', code: 'SPARK_4_FUNCTION', message, span: node.span });
  }
  return callFunction(node.name, args, scope, {
    definition,
    span: node.span,
    namedArgs: node.namedArgs?.map(({ name, value }) => ({ name, value: resolveArgument(value, inner) })),
    distinct: node.distinct,
    ignoreNulls: node.ignoreNulls,
    filter: own && inherited ? callFunction('and', [own, inherited], scope) : (own ?? inherited),
    withinGroup: node.withinGroup?.map((order) => resolveSort(order, inner)),
    window,
  });
}
