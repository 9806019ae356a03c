import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { SEARCH_FUNCTIONS } from '../functions/string/search.ts';
import type { Call, Expression } from '../parse/ast.ts';
import { BOOLEAN, isSemiStructured } from '../types/sql-type.ts';
import { toJson } from '../values/json.ts';
import { bindList } from './call.ts';
import { bindExpression } from './expression.ts';
import type { Scope } from './scope.ts';

function optionsOf(name: string, nodes: readonly Expression[], scope: Scope): Record<string, string> {
  const allowed = SEARCH_FUNCTIONS.get(name)!.options;
  const options = Object.fromEntries(Object.entries(allowed).map(([option, [usual]]) => [option, usual!]));
  for (const node of nodes) {
    if (node.kind !== 'named' || !Object.hasOwn(allowed, node.name)) {
      throw compileError(`too many arguments for function [${name}]. Put the columns to search in parentheses.`, {
        code: '000939',
        span: node.span,
      });
    }
    const value = String(bindExpression(node.value, scope).constant?.value).toUpperCase();
    if (!allowed[node.name]!.includes(value))
      throw compileError(`${node.name} must be one of ${allowed[node.name]!.join(', ')}.`, { span: node.span });
    options[node.name] = value;
  }
  return options;
}

/** SEARCH and SEARCH_IP take a list of columns and named options, which no other scalar function does. */
export function bindSearch(name: string, { args: [data, query, ...named] }: Call, scope: Scope): Typed {
  if (!data || !query)
    throw compileError(`not enough arguments for function [${name}], expected 2`, { code: '000938' });
  const options = optionsOf(name, named, scope);
  const [columns, wanted] = [
    bindList(data.kind === 'tuple' ? data.items : [data], scope),
    bindExpression(query, scope),
  ];
  const searched = columns.filter(({ type }) => /VARCHAR|NULL/.test(type.kind) || isSemiStructured(type));
  if (searched.length === 0 || !/VARCHAR|NULL/.test(wanted.type.kind))
    throw invalidArguments(name, [...columns, wanted]);
  if (!wanted.constant) throw compileError(`argument 2 to function ${name} needs to be constant.`, { code: '001015' });
  const text = wanted.constant.value as string | undefined;
  const finds = text === undefined ? undefined : SEARCH_FUNCTIONS.get(name)!.finder(text, options);
  return scope.emitter.host(searched, BOOLEAN, (values) => {
    const present = values.filter((value) => value !== undefined);
    if (!finds || present.length === 0) return undefined;
    return present.some((value) => finds(typeof value === 'string' ? value : toJson(value, scope.emitter.settings)));
  });
}
