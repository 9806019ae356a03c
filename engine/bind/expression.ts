import { addInterval, arithmetic, signed } from '../emit/arithmetic.ts';
import { cast, convertTo, tryCast } from '../emit/cast.ts';
import { item } from '../emit/item.ts';
import { asBoolean, asPredicate, compare, comparisonKeys, like, truth } from '../emit/predicates.ts';
import { constant, literal, type Typed } from '../emit/typed.ts';
import { at, compileError, unsupported } from '../errors.ts';
import { choose, chooseByValue } from '../functions/core/conditional.ts';
import type { Expression, ExpressionOf } from '../parse/ast.ts';
import { BOOLEAN } from '../types/sql-type.ts';
import { fromHex } from '../values/binary.ts';
import { bindCall, bindList } from './call.ts';
import { checkIntervalKinds, refuseInterval } from './interval.ts';
import { bindName, columnAt, valueOf } from './names.ts';
import type { Scope } from './scope.ts';
import { bindExists, bindQuantified, bindScalarSubquery } from './subquery.ts';

type Binders = { readonly [Kind in Expression['kind']]: (node: ExpressionOf<Kind>, scope: Scope) => Typed };

function misplaced(what: string): () => never {
  return () => {
    throw compileError(`${what} is not allowed here.`);
  };
}

function bindUnary({ operator, value }: ExpressionOf<'unary'>, scope: Scope): Typed {
  if (operator === 'PRIOR' || operator === 'CONNECT_BY_ROOT') return misplaced(operator)();
  const operand = bindExpression(value, scope);
  if (operator === '+' || operator === '-') return signed(operator, operand, scope.emitter);
  if (operator === 'IS NULL')
    return operand.constant ? literal(operand.constant.value === undefined) : truth(`${operand.sql} IS NULL`);
  const { sql, constant: known } = asBoolean('NOT', operand, scope.emitter);
  return known ? constant(known.value === undefined ? undefined : !known.value, BOOLEAN) : truth(`NOT ${sql}`);
}

function bindArithmetic({ operator, left, right }: ExpressionOf<'arithmetic'>, scope: Scope): Typed {
  const { emitter } = scope;
  checkIntervalKinds(left, right);
  if (right.kind === 'interval' && (operator === '+' || operator === '-')) {
    return addInterval(bindExpression(left, scope), right.terms, operator === '+' ? 1n : -1n, emitter);
  }
  if (left.kind === 'interval' && operator === '+')
    return addInterval(bindExpression(right, scope), left.terms, 1n, emitter);
  return arithmetic(operator, bindExpression(left, scope), bindExpression(right, scope), emitter);
}

/** The members of `(a, b)`, or one value. */
export function bindRow(node: Expression, scope: Scope, width?: number): Typed[] {
  const values = node.kind === 'tuple' ? bindList(node.items, scope) : [bindExpression(node, scope)];
  if (width !== undefined && values.length !== width)
    throw compileError(`Invalid row: expected ${width} values, got ${values.length}.`);
  return values;
}

/** Whether `row` equals any of `others`. */
function rowIn(row: readonly Typed[], others: readonly Typed[][], { emitter }: Scope): string {
  const test = (values: readonly Typed[]) => {
    const equals = (place: number) =>
      row
        .map((_, index) => compare('=', values[index]!, values[(place + 1) * row.length + index]!, emitter).sql)
        .join(' AND ');
    return others.map((_, place) => `(${equals(place)})`).join(' OR ');
  };
  const all = [...row, ...others.flat()];
  return others.length > 1 ? emitter.shareValues(all, test) : test(all);
}

function bindComparison({ operator, left, right }: ExpressionOf<'comparison'>, scope: Scope): Typed {
  checkIntervalKinds(left, right);
  if (left.kind !== 'tuple')
    return compare(operator, bindExpression(left, scope), bindExpression(right, scope), scope.emitter);
  if (operator !== '=' && operator !== '<>')
    throw unsupported(`Comparing rows with ${operator} in the local engine`, 'Compare their members one by one.');
  const equal = rowIn(bindRow(left, scope), [bindRow(right, scope, left.items.length)], scope);
  return truth(operator === '=' ? equal : `NOT ${equal}`);
}

function bindIn({ value, list }: ExpressionOf<'in'>, scope: Scope): Typed {
  const row = bindRow(value, scope);
  if (row.length > 1)
    return truth(
      rowIn(
        row,
        list.map((other) => bindRow(other, scope, row.length)),
        scope,
      ),
    );
  const [key, ...others] = comparisonKeys([...row, ...bindList(list, scope)], scope.emitter);
  return others.length > 0 ? truth(`${key} IN (${others.join(', ')})`) : literal(false);
}

function bindCase({ operand, branches, otherwise }: ExpressionOf<'case'>, scope: Scope): Typed {
  const subject = operand && bindExpression(operand, scope);
  const tests = branches.map(({ when }) => bindExpression(when, scope));
  const results = [
    ...branches.map(({ then }) => bindExpression(then, scope)),
    otherwise ? bindExpression(otherwise, scope) : literal(undefined),
  ];
  if (subject) return chooseByValue(subject, tests, results, scope.emitter);
  return choose(
    tests.map((test) => asBoolean('CASE', test, scope.emitter)),
    results,
    scope.emitter,
  );
}

function bindLike({ value, patterns, all, caseless, escape }: ExpressionOf<'like'>, scope: Scope): Typed {
  const subject = bindExpression(value, scope);
  const character = escape && bindExpression(escape, scope);
  const test = ([own, ...templates]: readonly Typed[]) =>
    templates
      .map((template) => like(caseless ? 'ILIKE' : 'LIKE', own!, template, character, scope.emitter).sql)
      .join(all ? ' AND ' : ' OR ');
  const operands = [subject, ...bindList(patterns, scope)];
  return truth(operands.length === 2 ? test(operands) : scope.emitter.shareValues(operands, test));
}

const between = (key: string, from: string, to: string) => `${key} BETWEEN ${from} AND ${to}`;

const BINDERS: Binders = {
  literal: ({ value }) => literal(value),
  binary: ({ hex }) => constant(fromHex(hex), { kind: 'BINARY', length: Math.max(hex.length / 2, 1) }),
  column: bindName,
  position: (node, scope) => valueOf(columnAt(node, scope), scope),
  variable({ name }, { session }) {
    const value = session.variables.get(name);
    if (!value) throw compileError(`Session variable '$${name}' does not exist`, { code: '002211' });
    return value;
  },
  unary: bindUnary,
  arithmetic: bindArithmetic,
  comparison: bindComparison,
  logical: ({ operator, operands }, scope) =>
    truth(
      operands
        .map((operand) => asBoolean(operator, bindExpression(operand, scope), scope.emitter).sql)
        .join(` ${operator} `),
    ),
  between({ value, low, high }, scope) {
    const [key, from, to] = comparisonKeys(bindList([value, low, high], scope), scope.emitter) as [
      string,
      string,
      string,
    ];
    // DuckDB would copy the tested value, however large it is.
    const shared = scope.emitter.isRepeatable(key) ? undefined : scope.emitter.share([key, from, to], between);
    return truth(shared ?? between(key, from, to));
  },
  in: bindIn,
  like: bindLike,
  case: bindCase,
  cast: ({ value, type, lenient }, scope) =>
    (lenient ? tryCast : cast)(bindExpression(value, scope), type, scope.emitter),
  item: ({ value, key }, scope) => item(bindExpression(value, scope), bindExpression(key, scope), scope.emitter),
  call: (node, scope) => bindCall(node, scope),
  exists: (node, scope) => bindExists(node, scope),
  quantified: (node, scope) => bindQuantified(node, scope),
  subquery: (node, scope) => bindScalarSubquery(node, scope),
  interval: (node) => refuseInterval(node),
  star: misplaced('*'),
  lambda: misplaced('A lambda'),
  named: misplaced('A named argument'),
  spread: misplaced('**'),
  tuple: misplaced('A row of values'),
};

export function bindExpression(node: Expression, scope: Scope): Typed {
  const { emitter } = scope;
  const enclosing = emitter.span;
  emitter.span = scope.expanding?.site ?? node.span;
  try {
    const bind = BINDERS[node.kind] as (node: Expression, scope: Scope) => Typed;
    return at(
      node.span,
      () => scope.grouping?.keyFor(node, scope) ?? scope.precomputed?.get(node) ?? bind(node, scope),
    );
  } finally {
    emitter.span = enclosing;
  }
}

export function bindPredicate(node: Expression, scope: Scope): string {
  return at(node.span, () => asPredicate(bindExpression(node, scope), scope.emitter));
}

/** Binds an expression that may use no column, and computes it now. */
export function evaluateConstant(node: Expression, scope: Scope, type?: Typed['type']): Typed {
  const bound = bindExpression(node, {
    ...scope,
    columns: [],
    aliases: undefined,
    grouping: undefined,
    outer: undefined,
  });
  const value = type ? convertTo(bound, type, scope.emitter) : bound;
  if (value.constant) return value;
  const query = {
    sql: `SELECT ${value.sql} AS c0`,
    columns: [{ name: '', type: value.type, qualifier: [], sql: 'c0' }],
  };
  return constant(at(node.span, () => scope.session.evaluate(query, scope.emitter))[0]![0], value.type);
}
