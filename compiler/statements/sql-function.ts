import type { Analysis } from '../analyze/analysis.ts';
import { newColumn, reference } from '../analyze/columns.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { checkPlacement, resolve } from '../analyze/expression.ts';
import { scopeOf } from '../analyze/scope.ts';
import { Has, type Typed } from '../analyze/typed.ts';
import { castTo } from '../casts/index.ts';
import { rewrite } from '../functions/define.ts';
import { ofType, withDefault } from '../functions/parameters.ts';
import type { Expression } from '../plan/expression.ts';
import type { CreateFunction, DropObject } from '../plan/statement.ts';
import { unsupported } from '../syntax/errors.ts';
import { withoutCharTypes } from '../types/data-type.ts';
import type { Planned, Session } from './planned.ts';
import { resolveDefault } from './table-columns.ts';

/** `RETURN SELECT x + 1` has no need of a subquery. */
function unwrapped(body: Expression): Expression {
  const query = body.kind === 'subquery' && body.mode === 'scalar' ? body.query : undefined;
  return query?.kind === 'project' && query.input.kind === 'oneRow' && query.expressions.length === 1
    ? query.expressions[0]!
    : body;
}

/** A SQL UDF is written out at each call, as Spark does it, so the SQL needs no object of its own. */
export function planCreateFunction(node: CreateFunction, session: Session): Planned {
  const { catalog } = session;
  const name = node.name.at(-1)!.toLowerCase();
  const { body } = node;
  if (body.kind === 'table')
    throw unsupported('A SQL table function', 'Use a view, or a CTE with the arguments written in.');
  if (catalog.functions.has(name) && node.ifNotExists) return {};
  if (catalog.functions.has(name) && !node.replace)
    throw analysisError('ROUTINE_ALREADY_EXISTS', `The function ${quotedName([name])} already exists.`);

  let isExpanding = false;
  const expand = (args: readonly Typed[]): Typed => {
    if (isExpanding)
      throw analysisError(
        'USER_DEFINED_FUNCTIONS.CYCLIC_FUNCTION_REFERENCE',
        `The function ${quotedName([name])} calls itself.`,
      );
    const parameters = new Map(node.parameters.map((parameter, index) => [parameter.name.toLowerCase(), args[index]!]));
    const analysis: Analysis = { ...session, parameters };
    isExpanding = true;
    try {
      const value = checkPlacement(
        resolve(unwrapped(body.expression), scopeOf(analysis)),
        "a function's body",
        Has.aggregate | Has.window,
      );
      return body.type ? castTo(value, withoutCharTypes(body.type), session.settings) : value;
    } finally {
      isExpanding = false;
    }
  };
  const trial = expand(
    node.parameters.map((parameter) => reference(newColumn({ ...parameter, type: withoutCharTypes(parameter.type) }))),
  );
  checkPlacement(trial, "a function's body");
  if (trial.has & Has.subquery && node.parameters.length) {
    throw unsupported(
      'A SQL function with both parameters and a subquery',
      'Write the subquery, or a join, in the calling query.',
    );
  }

  const signature = node.parameters.map((parameter) => {
    const accepted = ofType(withoutCharTypes(parameter.type));
    return [
      parameter.name,
      parameter.default ? withDefault(accepted, resolveDefault(parameter.default, parameter, session)) : accepted,
    ] as const;
  });
  const definition = rewrite({
    help: node.comment ?? 'A SQL function of this session.',
    args: Object.fromEntries(signature),
    nullable: true,
    to: (args) => expand(node.parameters.map((parameter) => args[parameter.name]!)),
  });
  return { commit: () => void catalog.functions.set(name, definition) };
}

export function planDropFunction(node: DropObject, { catalog }: Session): Planned {
  const name = node.name.at(-1)!.toLowerCase();
  if (!catalog.functions.has(name) && !node.ifExists)
    throw analysisError('ROUTINE_NOT_FOUND', `The function ${quotedName(node.name)} cannot be found.`);
  return { commit: () => void catalog.functions.delete(name) };
}
