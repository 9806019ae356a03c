import type { Typed } from '../analyze/typed.ts';
import { naming } from '../functions/collection/items.ts';
import { fromVariant } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { mapChildren, measure } from '../snowflake/walk.ts';

export const isBarredFromLambda = (node: Sql): boolean => {
  const { aggregate, window, subquery, routine } = measure(node);
  return aggregate || window || subquery || routine;
};

/**
 * Computes a repeated part of a call's SQL once, as a lambda's parameter. This is for places that have no earlier step
 * to compute it in: lambdas, join conditions, UPDATE and the like. `others` are parts that need no looking into.
 */
export function withNamedPart(node: Sql, call: Typed, part: Sql, arg: Typed, others: ReadonlyMap<Sql, unknown>): Sql {
  let isBarred = false;
  const named = naming(part, 'value', (parameter) => {
    const value = fromVariant(parameter, arg.type);
    const replace = (each: Sql): Sql => (each === part ? value : others.has(each) ? each : mapChildren(each, replace));
    const body = replace(node);
    isBarred = isBarredFromLambda(body);
    return body;
  });
  const note = 'A long expression is needed more than once here, so a lambda gives it a name.';
  return isBarred ? node : noted(fromVariant(named, call.type), note);
}
