import { didYouMean, displayName } from '../catalog/catalog.ts';
import { convertTo } from '../emit/cast.ts';
import { literal, type Typed } from '../emit/typed.ts';
import { compileError, unsupported } from '../errors.ts';
import { TABLE_FUNCTIONS, type TableFunction } from '../functions/core/table-functions.ts';
import { someNode, type Call, type Expression } from '../parse/ast.ts';
import { INTEGER, VARCHAR, VARIANT, typeName } from '../types/sql-type.ts';
import { toCanonical } from '../values/json.ts';
import { is } from '../values/value.ts';
import { checkNotElsewhere } from './call.ts';
import { bindExpression, evaluateConstant } from './expression.ts';
import { newColumn, scopeOf, type Column, type Context, type Relation, type Scope } from './scope.ts';
import { unsupportedSubquery } from './subquery.ts';
import { bindUserTable } from './user-function.ts';
import { constantRelation } from './values.ts';

/** Canonical text has no control characters. */
const [ROW_END, FIELD_END] = ['\x1e', '\x1f'];

function byName(name: string, { args }: Call, names: readonly string[]): Map<string, Expression> {
  const given = new Map(
    args.map((arg, index) => (arg.kind === 'named' ? [arg.name, arg.value] : [names[index] ?? `#${index + 1}`, arg])),
  );
  const unknown = [...given.keys()].find((key) => !names.includes(key));
  if (unknown) throw compileError(`invalid argument for function [${name}] unexpected argument [${unknown}]`);
  return given;
}

function generator(call: Call, scope: Scope): Relation {
  const given = byName('GENERATOR', call, ['ROWCOUNT', 'TIMELIMIT']);
  const node = given.get('ROWCOUNT');
  if (!node && given.has('TIMELIMIT'))
    throw unsupported('GENERATOR with only a TIMELIMIT, in the local engine,', 'Give it a ROWCOUNT.');
  const isComputed = node && someNode(node, (part) => 'query' in part);
  const count =
    node && !isComputed ? convertTo(bindExpression(node, scope), INTEGER, scope.emitter).constant?.value : undefined;
  if (node && (!is(count, 'NUMBER') || count.unscaled < 0n)) {
    throw compileError('argument 1 to function GENERATOR needs to be constant and not negative', {
      code: '001015',
      span: node.span,
    });
  }
  const { emitter } = scope;
  return {
    sql: `range(${is(count, 'NUMBER') ? count.unscaled : 0}) AS ${emitter.freshName('t')}(${emitter.freshName()})`,
    columns: [],
  };
}

function resultScan({ args }: Call, scope: Scope): Relation {
  const id = args.length === 1 ? evaluateConstant(args[0]!, scope, VARCHAR).constant?.value : undefined;
  const result = typeof id === 'string' ? scope.session.resultOf(id) : undefined;
  if (!result) throw compileError(`Statement ${String(id ?? 'NULL')} not found`, { code: '000709' });
  return constantRelation(result, scope.emitter);
}

function bindArguments(name: string, call: Call, { parameters }: TableFunction, scope: Scope): Typed[] {
  const given = byName(name, call, Object.keys(parameters));
  const references = scope.outer?.references;
  const args = Object.entries(parameters).map(([key, parameter]) => {
    const node = given.get(key);
    if (!node && !parameter.optional) throw compileError(`missing required argument [${key}] for function [${name}]`);
    const value = node ? bindExpression(node, scope) : literal(undefined);
    const accepted = parameter.accept(value, scope.emitter);
    if (!accepted)
      throw compileError(`invalid type [${typeName(value.type)}] for parameter '${key}'`, {
        code: '001007',
        span: node?.span,
      });
    return accepted;
  });
  if (name === 'FLATTEN' && scope.outer?.references !== references) {
    throw unsupportedSubquery(
      'A subquery cannot FLATTEN a column of the query round it. Use FILTER or TRANSFORM, or flatten in the outer query.',
    );
  }
  return args;
}

/** Each row of `left` makes one text, which DuckDB splits and unnests. That keeps the rows in order, as no join would. */
function expandRows(name: string, call: Call, definition: TableFunction, left: Relation, scope: Scope): Relation {
  const { emitter } = scope;
  const args = bindArguments(name, call, definition, scope);
  const [input, sequence, row] = [
    newColumn('', args[0]!.type, emitter),
    newColumn('SEQ', INTEGER, emitter),
    emitter.freshName(),
  ];
  const inputs = [input, ...args.slice(1)];
  emitter.span = scope.expanding?.site ?? call.span;
  const text = emitter.host(inputs, VARCHAR, (values) => {
    const rows = definition.rows(values);
    return rows.length > 0
      ? rows
          .map((fields) => fields.map((field) => (field === undefined ? '' : toCanonical(field))).join(FIELD_END))
          .join(ROW_END)
      : undefined;
  });
  const fields = definition.columns(inputs).map(({ name: field, type }, index): Column => {
    const part = `nullif(split_part(${row}, '${FIELD_END}', ${index + 1}), '')`;
    const sql =
      type === INTEGER ? `CAST(${part} AS BIGINT)` : convertTo({ type: VARIANT, sql: part }, type, emitter).sql;
    return { name: field, type, qualifier: [], sql };
  });
  const numbered = `(SELECT *, ${args[0]!.sql} AS ${input.sql}, row_number() OVER () AS ${sequence.sql} FROM ${left.sql})`;
  return {
    sql: `(SELECT *, unnest(string_split(${text.sql}, '${ROW_END}')) AS ${row} FROM ${numbered})`,
    columns: [sequence, ...(definition.finish?.(fields, inputs, emitter) ?? fields)],
  };
}

/** `sql` gives the rows of `left` joined to the function's, and `columns` are the function's alone. */
export function bindTableFunction(call: Call, left: Relation, context: Context): Relation {
  const name = call.name.join('.');
  const scope = scopeOf(context, left.columns, 'from clause');
  if (name === 'GENERATOR') return generator(call, scope);
  if (name === 'RESULT_SCAN') return resultScan(call, scope);
  const definition = TABLE_FUNCTIONS.get(name);
  if (definition) return expandRows(name, call, definition, left, scope);
  checkNotElsewhere(call);
  const found = context.session.catalog.functions({ parts: call.name, span: call.span }, context.home);
  if (!found)
    throw compileError(`Unknown table function ${displayName(...call.name)}`, {
      code: '002142',
      ...didYouMean(name, TABLE_FUNCTIONS.keys()),
    });
  const { sql, columns } = bindUserTable(call, found, scope);
  return { sql: `(SELECT * FROM ${left.sql} CROSS JOIN LATERAL (${sql}))`, columns };
}
