import type { Expression, SortOrder } from '../plan/expression.ts';
import { call, negatedIf } from './build.ts';
import type { Cursor } from './cursor.ts';
import type { Token } from './lexer.ts';
import { atBareAlias, atOperatorAlias, declaredName, nameList } from './names.ts';
import { predicate } from './predicates.ts';
import { primary } from './primary.ts';

interface Operator {
  readonly precedence: number;
  readonly name: string;
  readonly negated?: boolean;
}

const OPERATORS: Record<string, Operator> = {
  '=': { precedence: 1, name: '=' },
  '==': { precedence: 1, name: '=' },
  '<=>': { precedence: 1, name: '<=>' },
  '<>': { precedence: 1, name: '=', negated: true },
  '!=': { precedence: 1, name: '=', negated: true },
  '<': { precedence: 1, name: '<' },
  '<=': { precedence: 1, name: '<=' },
  '!>': { precedence: 1, name: '<=' },
  '>': { precedence: 1, name: '>' },
  '>=': { precedence: 1, name: '>=' },
  '!<': { precedence: 1, name: '>=' },
  '|': { precedence: 2, name: '|' },
  '^': { precedence: 3, name: '^' },
  '&': { precedence: 4, name: '&' },
  '<<': { precedence: 5, name: '<<' },
  '>>': { precedence: 5, name: '>>' },
  '>>>': { precedence: 5, name: '>>>' },
  '+': { precedence: 6, name: '+' },
  '-': { precedence: 6, name: '-' },
  '||': { precedence: 6, name: 'concat' },
  '*': { precedence: 7, name: '*' },
  '/': { precedence: 7, name: '/' },
  '%': { precedence: 7, name: '%' },
  DIV: { precedence: 7, name: 'div' },
};

const PREFIXES: Record<string, string> = { '-': '-', '+': 'positive', '~': '~' };

function unary(cursor: Cursor): Expression {
  const first = cursor.token;
  const name = first.kind === 'symbol' && PREFIXES[first.key];
  if (!name || (first.key === '-' && cursor.peek(1).kind === 'number')) return primary(cursor);
  cursor.next();
  return call(name, [cursor.nested(unary)], cursor.from(first));
}

/** How many tokens the operator here takes: a shift is several angle brackets with nothing between them. */
function operatorLength(cursor: Cursor): number {
  const { key, start } = cursor.token;
  if (key !== '<' && key !== '>') return 1;
  let length = 1;
  while (cursor.peek(length).key === key && cursor.peek(length).start === start + length) length++;
  return length;
}

/** Operators up to the comparisons, but no predicate, NOT, AND or OR. */
export function valueExpression(cursor: Cursor, minimum = 1): Expression {
  const first = cursor.token;
  let left = unary(cursor);
  for (let count = 1; ; count++) {
    const { kind, key } = cursor.token;
    if (kind !== 'symbol' && key !== 'DIV') return left;
    const length = operatorLength(cursor);
    const operator = OPERATORS[length > 1 ? key.repeat(length) : key];
    if (!operator || operator.precedence < minimum || (key === 'DIV' && atOperatorAlias(cursor))) return left;
    cursor.checkChain(count);
    cursor.index += length;
    const right = valueExpression(cursor, operator.precedence + 1);
    const span = cursor.from(first);
    left = negatedIf(operator.negated ?? false, call(operator.name, [left, right], span), span);
  }
}

function negation(cursor: Cursor): Expression {
  const first = cursor.token;
  if (cursor.accept('NOT') || cursor.accept('!')) return call('not', [cursor.nested(negation)], cursor.from(first));
  return predicate(cursor, first, valueExpression(cursor));
}

/** Spark makes a balanced tree of `a AND b AND c AND d`, and that shows in column names. */
function logical(cursor: Cursor, keyword: 'AND' | 'OR', operand: (cursor: Cursor) => Expression): Expression {
  let first = cursor.token;
  const only = operand(cursor);
  if (cursor.token.key !== keyword) return only;
  const operands: { value: Expression; first: Token; last: Token }[] = [{ value: only, first, last: cursor.peek(-1) }];
  while (cursor.accept(keyword)) {
    first = cursor.token;
    operands.push({ value: operand(cursor), first, last: cursor.peek(-1) });
  }
  const tree = (low: number, high: number): Expression => {
    if (low === high) return operands[low]!.value;
    const middle = (low + high) >> 1;
    const span = cursor.place({ start: operands[low]!.first.start, end: operands[high]!.last.end });
    return call(keyword.toLowerCase(), [tree(low, middle), tree(middle + 1, high)], span);
  };
  return tree(0, operands.length - 1);
}

const conjunction = (cursor: Cursor): Expression => logical(cursor, 'AND', negation);
const disjunction = (cursor: Cursor): Expression => logical(cursor, 'OR', conjunction);

export function expression(cursor: Cursor): Expression {
  return cursor.nested(disjunction);
}

/** An expression with an optional alias. */
export function namedExpression(cursor: Cursor): Expression {
  const first = cursor.token;
  const child = expression(cursor);
  let names: string[] | undefined;
  if (cursor.accept('AS') || cursor.at('(') || atBareAlias(cursor)) {
    names = cursor.at('(') ? nameList(cursor) : [declaredName(cursor)];
  } else if (cursor.impliedNames.has(child)) {
    names = [cursor.impliedNames.get(child)!];
  }
  return names ? { kind: 'alias', child, names, span: cursor.from(first) } : child;
}

export function sortItem(cursor: Cursor): SortOrder {
  const first = cursor.token;
  const child = expression(cursor);
  const descending = cursor.acceptOneOf('ASC', 'DESC') === 'DESC';
  const nullsFirst = cursor.accept('NULLS') ? cursor.expectOneOf('FIRST', 'LAST') === 'FIRST' : undefined;
  return { kind: 'sortOrder', child, descending, nullsFirst, span: cursor.from(first) };
}

/** The condition after an optional keyword such as WHERE. */
export function conditionAfter(cursor: Cursor, keyword: string): Expression | undefined {
  return cursor.accept(keyword) ? expression(cursor) : undefined;
}
