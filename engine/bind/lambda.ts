import { commonTypeOf, convertTo } from '../emit/cast.ts';
import { asPredicate } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { array } from '../functions/parameters.ts';
import { LIMITS, tooDeep } from '../limits.ts';
import type { Call, Lambda } from '../parse/ast.ts';
import { LAMBDA_POSITIONS } from '../parse/call.ts';
import {
  ARRAY,
  INTEGER,
  numberType,
  sameType,
  storageType,
  VARCHAR,
  VARIANT,
  type SqlType,
} from '../types/sql-type.ts';
import { toCanonical } from '../values/json.ts';
import type { ArrayValue } from '../values/value.ts';
import { bindList } from './call.ts';
import { bindExpression } from './expression.ts';
import type { Scope } from './scope.ts';

/** Canonical text has no control characters. */
const SEPARATOR = '\x1e';
const MAX_RETYPINGS = 3;

/** A DuckDB list of the items' canonical texts. */
function itemsOf(input: Typed, { emitter }: Scope): string {
  const joined = emitter.host(
    [input],
    VARCHAR,
    ([items]) => items && (items as ArrayValue).map((item) => SEPARATOR + toCanonical(item)).join(''),
  );
  return `list_slice(string_split(${joined.sql}, '${SEPARATOR}'), 2, -1)`;
}

function arrayOf(items: string, type: SqlType, { emitter }: Scope): Typed {
  const list = emitter.freshName('v');
  const text = `CASE WHEN len(${list}) = 0 THEN '[]' ELSE '[' || list_aggregate(${list}, 'string_agg', ',') || ']' END`;
  return { type, sql: `list_extract(list_transform([${items}], lambda ${list}: ${text}), 1)` };
}

function itemValue(text: string, input: Typed, declared: SqlType | undefined, { emitter }: Scope): Typed {
  const element = input.type.kind === 'ARRAY' ? input.type.element : undefined;
  return convertTo({ type: VARIANT, sql: `nullif(${text}, 'undefined')` }, declared ?? element ?? VARIANT, emitter);
}

function bindBody({ parameters, body }: Lambda, values: readonly Typed[], scope: Scope): Typed {
  const lambdas = (scope.lambdas ?? 0) + 1;
  if (lambdas > LIMITS.lambdas) throw tooDeep('lambdas', LIMITS.lambdas, body.span);
  const own = parameters.map(({ name }, index) => [name, values[index]!] as const);
  return bindExpression(body, {
    ...scope,
    lambdas,
    lambdaParameters: new Map([...(scope.lambdaParameters ?? []), ...own]),
  });
}

/** An accumulator has room to grow. */
function roomy(type: SqlType): SqlType {
  if (type.kind === 'NUMBER') return numberType(INTEGER.precision, type.scale);
  return type.kind === 'VARCHAR' || type.kind === 'BINARY' ? { kind: type.kind } : type;
}

/** DuckDB's accumulator has the type of the items, so both travel in one struct. */
function reduce(input: Typed, initial: Typed, lambda: Lambda, scope: Scope): Typed {
  const { emitter } = scope;
  const [text, total, next] = [emitter.freshName('v'), emitter.freshName('v'), emitter.freshName('v')];
  const item = itemValue(`struct_extract(${next}, 'item')`, input, lambda.parameters[1]!.type, scope);
  const declared = lambda.parameters[0]!.type;
  let type = roomy(declared ?? initial.type);
  const step = () => bindBody(lambda, [{ type, sql: `struct_extract(${total}, 'total')` }, item], scope);
  let body = step();
  for (let attempt = 0; attempt < MAX_RETYPINGS; attempt++) {
    const wider = roomy(commonTypeOf([{ type, sql: '' }, body]));
    if (sameType(wider, type) || (declared && wider.kind !== type.kind)) break;
    type = wider;
    body = step();
  }
  const state = (value: string, itemText = 'NULL') =>
    `{'total': CAST(${value} AS ${storageType(type)}), 'item': CAST(${itemText} AS VARCHAR)}`;
  const sql = emitter.share([itemsOf(input, scope), convertTo(initial, type, emitter).sql], (items, start) => {
    const states = `list_transform(${items}, lambda ${text}: ${state('NULL', text)})`;
    const last = `list_reduce(${states}, lambda ${total}, ${next}: ${state(convertTo(body, type, emitter).sql)}, ${state(start)})`;
    return `CASE WHEN ${start} IS NOT NULL AND ${items} IS NOT NULL THEN struct_extract(${last}, 'total') END`;
  });
  return { type, sql };
}

export function bindHigherOrder(name: string, node: Call, enclosing: Scope): Typed {
  const scope = { ...enclosing, lambdas: enclosing.lambdas ?? 0 };
  const { emitter } = scope;
  const position = LAMBDA_POSITIONS.get(name)!;
  const lambda = node.args[position];
  if (lambda?.kind !== 'lambda' || node.args.length !== position + 1) {
    throw compileError(`function [${name}] expects ${position + 1} arguments, got ${node.args.length}`, {
      code: '000938',
    });
  }
  if (lambda.parameters.length !== position) {
    throw compileError(
      `The lambda of ${name} must have exactly ${position === 1 ? 'one argument' : 'two arguments'}.`,
      { span: lambda.span },
    );
  }
  const args = bindList(node.args.slice(0, position), scope);
  const input = array.accept(args[0]!, emitter);
  if (!input) throw invalidArguments(name, args);
  if (name === 'REDUCE') return reduce(input, args[1]!, lambda, scope);

  const text = emitter.freshName('v');
  const body = bindBody(lambda, [itemValue(text, input, lambda.parameters[0]!.type, scope)], scope);
  const items = itemsOf(input, scope);
  if (name === 'FILTER')
    return arrayOf(`list_filter(${items}, lambda ${text}: ${asPredicate(body, emitter)})`, input.type, scope);
  const type: SqlType =
    input.type.kind === 'ARRAY' && input.type.element ? { kind: 'ARRAY', element: body.type } : ARRAY;
  return arrayOf(
    `list_transform(${items}, lambda ${text}: coalesce(${convertTo(body, VARIANT, emitter).sql}, 'undefined'))`,
    type,
    scope,
  );
}
