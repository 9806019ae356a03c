import type { Span } from '../../compiler/syntax/span.ts';
import type { Located } from '../catalog/catalog.ts';
import type { Schema, UserFunction } from '../catalog/objects.ts';
import { convertTo } from '../emit/cast.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError, SparkflakeError } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { checkExpansion, LIMITS, tooDeep } from '../limits.ts';
import { someNode, type Call, type Expression } from '../parse/ast.ts';
import { isCoercible } from '../types/coercion.ts';
import { typeName, type SqlType } from '../types/sql-type.ts';
import { bindExpression } from './expression.ts';
import { bindQuery } from './query.ts';
import { newColumn, scopeOf, selectList, type BoundQuery, type Context, type Scope } from './scope.ts';

/** Binds the body of a view or function: in its own schema, and with its errors placed where it is used. */
export function expand<Result>(
  object: object,
  schema: Schema,
  span: Span,
  context: Context,
  bind: (inner: Context) => Result,
): Result {
  const { emitter, session, expanding } = context;
  const objects = expanding?.objects ?? [];
  if (objects.includes(object)) throw compileError('A view or function cannot refer to itself.', { span });
  const site = expanding?.site ?? span;
  if (objects.length >= LIMITS.expansions) throw tooDeep('views and functions', LIMITS.expansions, site);
  const home = { database: schema.database, schema: schema.name };
  try {
    return bind({ emitter, session, home, commonTables: [], expanding: { site, objects: [...objects, object] } });
  } catch (error) {
    if (error instanceof SparkflakeError) error.span = site;
    throw error;
  }
}

function matched(candidate: UserFunction, node: Call, values: readonly Typed[], scope: Scope): Typed[] | undefined {
  const positional = values.filter((_, index) => node.args[index]!.kind !== 'named');
  let used = 0;
  const args = candidate.parameters.map(({ name, default: fallback }, index) => {
    const given = positional[index] ?? values[node.args.findIndex((arg) => arg.kind === 'named' && arg.name === name)];
    if (given) used++;
    return given ?? (fallback && bindExpression(fallback, scopeOf(scope, [], 'DEFAULT')));
  });
  const fits =
    used === values.length &&
    args.every((arg, index) => arg && isCoercible(arg.type, candidate.parameters[index]!.type));
  return fits ? (args as Typed[]) : undefined;
}

/** The overload that needs the fewest conversions, with its arguments converted. */
function pick(node: Call, overloads: readonly UserFunction[], scope: Scope): { chosen: UserFunction; args: Typed[] } {
  const values = node.args.map((arg) => bindExpression(arg.kind === 'named' ? arg.value : arg, scope));
  const cost = (from: SqlType, to: SqlType) =>
    from.kind === to.kind ? 0 : from.kind === 'NUMBER' && to.kind === 'FLOAT' ? 1 : 2;
  const [best] = overloads
    .flatMap((chosen) => {
      const args = matched(chosen, node, values, scope);
      return args
        ? [
            {
              chosen,
              args,
              cost: args.reduce((sum, arg, index) => sum + cost(arg.type, chosen.parameters[index]!.type), 0),
            },
          ]
        : [];
    })
    .sort((a, b) => a.cost - b.cost);
  if (!best) throw invalidArguments(node.name.at(-1)!, values);
  return {
    chosen: best.chosen,
    args: best.args.map((arg, index) => convertTo(arg, best.chosen.parameters[index]!.type, scope.emitter)),
  };
}

function returned(value: Typed, declared: SqlType, { emitter }: Context): Typed {
  const isNumeric = [value.type, declared].every(({ kind }) => kind === 'NUMBER' || kind === 'FLOAT');
  if (value.type.kind !== declared.kind && value.type.kind !== 'NULL' && !isNumeric) {
    throw compileError(
      `Declared return type '${typeName(declared)}' is incompatible with actual return type '${typeName(value.type)}'`,
      { code: '002054' },
    );
  }
  // Snowflake does not round the result of a SQL function to its declared scale.
  return value.type.kind === declared.kind ? value : convertTo(value, declared, emitter);
}

function withParameters(context: Context, definition: UserFunction, args: readonly Typed[]): Context {
  return { ...context, parameters: new Map(definition.parameters.map(({ name }, index) => [name, args[index]!])) };
}

export function bindSqlBody(definition: UserFunction, args: readonly Typed[], context: Context): Typed {
  const scope = scopeOf(withParameters(context, definition, args), [], 'function body');
  const value = bindExpression(definition.code as Expression, scope);
  checkExpansion(value.sql);
  return returned(value, definition.returns as SqlType, context);
}

export function bindTableBody(definition: UserFunction, args: readonly Typed[], context: Context): BoundQuery {
  const { code, returns } = definition;
  if (typeof code === 'function' || code.kind !== 'subquery' || returns.kind !== 'TABLE') {
    throw compileError(`${definition.name} is not a table function whose body is a query.`);
  }
  const query = bindQuery(code.query, withParameters(context, definition, args));
  if (query.columns.length !== returns.columns.length) {
    throw compileError(
      `Mismatch between declared return signature column count (${returns.columns.length}) and actual column count (${query.columns.length})`,
    );
  }
  const values = query.columns.map((column, index) => returned(column, returns.columns[index]!.type, context));
  const columns = values.map(({ type }, index) => newColumn(returns.columns[index]!.name, type, context.emitter));
  return { sql: `SELECT ${selectList(values, columns)} FROM (${query.sql})`, columns };
}

export function bindUserTable(node: Call, { item, schema }: Located<UserFunction[]>, scope: Scope): BoundQuery {
  const { chosen, args } = pick(node, item, scope);
  return expand(chosen, schema, node.span, scope, (inner) => bindTableBody(chosen, args, inner));
}

export function bindUserCall(node: Call, { item, schema }: Located<UserFunction[]>, scope: Scope): Typed {
  const { emitter } = scope;
  const { chosen, args } = pick(node, item, scope);
  const { code, returns, strict, immutable } = chosen;
  if (returns.kind === 'TABLE')
    throw compileError(`${chosen.name} is a table function. Call it as TABLE(${chosen.name}(…)) in a FROM clause.`);
  if (typeof code === 'function') {
    if (scope.lambdaParameters)
      throw compileError(
        `The ${chosen.language} function ${chosen.name} is not allowed in a lambda: only SQL functions are.`,
      );
    return emitter.host(
      args,
      returns,
      (values) => (strict && values.includes(undefined) ? undefined : code(values)),
      !immutable,
    );
  }
  const bind = (values: readonly Typed[]) =>
    expand(chosen, schema, node.span, scope, (inner) => bindSqlBody(chosen, values, inner));
  if (args.every((arg) => arg.constant) || someNode(code, (part) => 'query' in part)) return bind(args);
  let type = returns;
  const sql = emitter.shareValues(args, (values) => {
    const body = bind(values);
    type = body.type;
    return body.sql;
  });
  return { type, sql };
}
