import type { Expression, FunctionCall } from '../plan/expression.ts';
import { INT } from '../types/data-type.ts';
import { call, literal, stringLiteral } from './build.ts';
import type { Cursor } from './cursor.ts';
import { expression, namedExpression, sortItem, valueExpression } from './expressions.ts';
import { endsItem, isName, words, type Token } from './lexer.ts';
import { identifier } from './names.ts';
import { atSubquery, query } from './query.ts';
import { dataType } from './types.ts';
import { overClause } from './windows.ts';

const TIME_UNITS = words('YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND');
const TRIM_FUNCTIONS: Record<string, string> = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };
/** These have a grammar rule of their own, so their column names are in lower case however they were written. */
const LOWER_CASED = words('FIRST LAST ANY_VALUE');

/** The keys directly inside the brackets that follow a function's name. */
function outerKeys(cursor: Cursor): string[] {
  const end = cursor.peek(1).closer ?? cursor.tokens.length;
  const keys: string[] = [];
  for (let index = cursor.index + 2; index < end; index = (cursor.tokens[index]!.closer ?? index) + 1) {
    keys.push(cursor.tokens[index]!.key);
  }
  return keys;
}

/** Whether `keyword` comes in the first argument, which tells `TRIM(a FROM b)` from `trim(a, b)`. */
function usesKeyword(cursor: Cursor, keyword: string): boolean {
  const keys = outerKeys(cursor);
  const comma = keys.indexOf(',');
  const position = keys.findIndex(
    (key, index) => key === keyword && !['.', 'DISTINCT'].includes(keys[index - 1] ?? ''),
  );
  return position >= 0 && position < (comma < 0 ? keys.length : comma) - 1;
}

/** Takes the name and the brackets; `content` parses what is between them. */
function form(cursor: Cursor, content: () => readonly [name: string, ...args: Expression[]]): Expression {
  const first = cursor.next();
  const [name, ...args] = cursor.bracketed(() => cursor.nested(content));
  return call(name, args, cursor.from(first));
}

function operandAfter(cursor: Cursor, keyword: string): Expression {
  cursor.expect(keyword);
  return valueExpression(cursor);
}

function optionalLength(cursor: Cursor): Expression[] {
  return cursor.acceptOneOf('FOR', ',') ? [valueExpression(cursor)] : [];
}

function wordAsString(cursor: Cursor): Expression {
  return stringLiteral(identifier(cursor), cursor.place(cursor.peek(-1)));
}

function cast(cursor: Cursor): Expression {
  const first = cursor.next();
  cursor.expect('(');
  const child = expression(cursor);
  cursor.expect('AS');
  const type = dataType(cursor);
  cursor.expect(')');
  return { kind: 'cast', child, type, try: first.key === 'TRY_CAST' || undefined, span: cursor.from(first) };
}

function exists(cursor: Cursor): Expression | undefined {
  if (!atSubquery(cursor, 1)) return undefined;
  const first = cursor.next();
  return { kind: 'subquery', mode: 'exists', query: cursor.bracketed(query), span: cursor.from(first) };
}

function struct(cursor: Cursor): Expression {
  const first = cursor.next();
  return call('struct', cursor.bracketedItems(namedExpression), cursor.from(first));
}

function trim(cursor: Cursor): Expression | undefined {
  if (!usesKeyword(cursor, 'FROM')) return undefined;
  return form(cursor, () => {
    const name = TRIM_FUNCTIONS[cursor.acceptOneOf('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH']!;
    const characters = cursor.at('FROM') ? [] : [valueExpression(cursor)];
    return [name, ...characters, operandAfter(cursor, 'FROM')];
  });
}

function substring(cursor: Cursor): Expression | undefined {
  if (!usesKeyword(cursor, 'FROM')) return undefined;
  return form(cursor, () => [
    'substring',
    valueExpression(cursor),
    operandAfter(cursor, 'FROM'),
    ...optionalLength(cursor),
  ]);
}

function position(cursor: Cursor): Expression | undefined {
  if (!usesKeyword(cursor, 'IN')) return undefined;
  return form(cursor, () => ['locate', valueExpression(cursor), operandAfter(cursor, 'IN')]);
}

function overlay(cursor: Cursor): Expression | undefined {
  if (!usesKeyword(cursor, 'PLACING')) return undefined;
  return form(cursor, () => [
    'overlay',
    valueExpression(cursor),
    operandAfter(cursor, 'PLACING'),
    operandAfter(cursor, 'FROM'),
    ...optionalLength(cursor),
  ]);
}

function extract(cursor: Cursor): Expression | undefined {
  if (!usesKeyword(cursor, 'FROM')) return undefined;
  return form(cursor, () => ['extract', wordAsString(cursor), operandAfter(cursor, 'FROM')]);
}

/** With three arguments, the first is a unit. With two, these are ordinary functions. */
function withUnit(name: string): (cursor: Cursor) => Expression | undefined {
  return (cursor) => {
    const unit = cursor.peek(2);
    if (outerKeys(cursor).filter((key) => key === ',').length !== 2 || cursor.peek(3).key !== ',') return undefined;
    if (unit.kind !== 'string' && !TIME_UNITS.has(unit.key)) return undefined;
    return form(cursor, () => {
      if (unit.kind === 'string') {
        const message = `The unit must be one of ${[...TIME_UNITS].join(', ')}, without quotes.`;
        cursor.reject(cursor.next(), message, 'INVALID_PARAMETER_VALUE.DATETIME_UNIT');
      }
      return [name, wordAsString(cursor), operandAfter(cursor, ','), operandAfter(cursor, ',')];
    });
  };
}

const SPECIAL_CALLS: Record<string, (cursor: Cursor) => Expression | undefined> = {
  CAST: cast,
  TRY_CAST: cast,
  EXISTS: exists,
  STRUCT: struct,
  TRIM: trim,
  SUBSTR: substring,
  SUBSTRING: substring,
  POSITION: position,
  OVERLAY: overlay,
  EXTRACT: extract,
  TIMESTAMPADD: withUnit('timestampadd'),
  DATEADD: withUnit('timestampadd'),
  DATE_ADD: withUnit('timestampadd'),
  TIMESTAMPDIFF: withUnit('timestampdiff'),
  TIMEDIFF: withUnit('timestampdiff'),
  DATEDIFF: withUnit('timestampdiff'),
  DATE_DIFF: withUnit('timestampdiff'),
};

/** A call with a grammar of its own, when the word and bracket here start one. */
export function specialCall(cursor: Cursor): Expression | undefined {
  return SPECIAL_CALLS[cursor.token.key]?.(cursor);
}

/** Takes DISTINCT or ALL, unless the word is a column's name. True for DISTINCT. */
export function setQuantifier(cursor: Cursor): boolean {
  const next = cursor.peek(1);
  if (endsItem(next) || ['AS', '.', '='].includes(next.key) || cursor.at('ALL', 'FROM')) return false;
  return cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
}

/** Positional arguments and then named ones, up to the closing bracket. */
export function callArguments(cursor: Cursor): Pick<FunctionCall, 'args' | 'namedArgs'> {
  const args: Expression[] = [];
  const namedArgs: { name: string; value: Expression }[] = [];
  if (cursor.at(')')) return { args };
  do {
    const first = cursor.token;
    if (isName(first) && cursor.peek(1).key === '=>') {
      const name = identifier(cursor);
      cursor.next();
      namedArgs.push({ name, value: expression(cursor) });
      continue;
    }
    args.push(expression(cursor));
    if (namedArgs.length) {
      cursor.reject(first, 'An argument without a name cannot follow a named one.', 'UNEXPECTED_POSITIONAL_ARGUMENT');
    }
  } while (cursor.accept(','));
  return namedArgs.length ? { args, namedArgs } : { args };
}

function nullTreatment(cursor: Cursor): boolean | undefined {
  if (cursor.accept('IGNORE', 'NULLS')) return true;
  return cursor.accept('RESPECT', 'NULLS') ? false : undefined;
}

/** From the opening bracket to the end of any OVER clause. */
export function functionCall(cursor: Cursor, first: Token, written: string): Expression {
  const key = written.toUpperCase();
  const ownRule = LOWER_CASED.has(key);
  cursor.expect('(');
  const distinct = setQuantifier(cursor) || undefined;
  const { args, namedArgs } = callArguments(cursor);
  let ignoreNulls = ownRule && cursor.accept('IGNORE', 'NULLS') ? true : undefined;
  cursor.expect(')');

  let withinGroup: FunctionCall['withinGroup'];
  if (cursor.accept('WITHIN', 'GROUP')) {
    cursor.expect('(', 'ORDER', 'BY');
    withinGroup = cursor.list(sortItem);
    cursor.expect(')');
  }
  let filter: Expression | undefined;
  if (cursor.accept('FILTER', '(')) {
    cursor.expect('WHERE');
    filter = expression(cursor);
    cursor.expect(')');
  }
  ignoreNulls ??= nullTreatment(cursor);

  const span = cursor.from(first);
  const countsRows = key === 'COUNT' && !distinct && args.length === 1 && args[0]!.kind === 'star' && !args[0]!.target;
  const name = ownRule && args.length === 1 ? written.toLowerCase() : written;
  const plain = call(name, countsRows ? [literal(INT, '1', span)] : args, span);
  const modified = namedArgs ?? distinct ?? filter ?? withinGroup ?? ignoreNulls;
  const result = modified ? { ...plain, namedArgs, distinct, filter, ignoreNulls, withinGroup } : plain;
  return overClause(cursor, first, result);
}
