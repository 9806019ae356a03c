import type { Expression, FrameBound, WindowSpec } from '../plan/expression.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import type { Cursor } from './cursor.ts';
import { expression, sortItem, valueExpression } from './expressions.ts';
import { isName, type Token } from './lexer.ts';
import { declaredName } from './names.ts';

function frameBound(cursor: Cursor): FrameBound {
  if (cursor.accept('UNBOUNDED', 'PRECEDING')) return { kind: 'unboundedPreceding' };
  if (cursor.accept('UNBOUNDED', 'FOLLOWING')) return { kind: 'unboundedFollowing' };
  if (cursor.accept('CURRENT', 'ROW')) return { kind: 'currentRow' };
  const offset = cursor.nested(valueExpression);
  return { kind: cursor.expectOneOf('PRECEDING', 'FOLLOWING') === 'PRECEDING' ? 'preceding' : 'following', offset };
}

function frame(cursor: Cursor): WindowSpec['frame'] {
  const keyword = cursor.acceptOneOf('ROWS', 'RANGE');
  if (!keyword) return undefined;
  const unit = keyword === 'ROWS' ? 'rows' : 'range';
  if (!cursor.accept('BETWEEN')) return { unit, start: frameBound(cursor), end: { kind: 'currentRow' } };
  const start = frameBound(cursor);
  cursor.expect('AND');
  return { unit, start, end: frameBound(cursor) };
}

/** A definition, or the name of one. */
function windowSpec(cursor: Cursor): WindowSpec | string {
  if (!cursor.at('(')) return declaredName(cursor);
  if (isName(cursor.peek(1)) && cursor.peek(2).key === ')') return cursor.bracketed(declaredName);
  return cursor.bracketed(() => {
    const partitioned = ['PARTITION', 'DISTRIBUTE', 'CLUSTER'].some((word) => cursor.accept(word, 'BY'));
    const partitionBy = partitioned ? cursor.list(expression) : [];
    const orderBy = cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY') ? cursor.list(sortItem) : [];
    return { partitionBy, orderBy, frame: frame(cursor) };
  });
}

export function overClause(cursor: Cursor, first: Token, call: Expression): Expression {
  const next = cursor.peek(1);
  if (!cursor.at('OVER') || !(next.key === '(' || (isName(next) && next.key !== 'FROM'))) return call;
  cursor.next();
  const spec = windowSpec(cursor);
  const span = cursor.from(first);
  if (typeof spec !== 'string') return { kind: 'window', function: call, spec, span };
  const window = {
    kind: 'window' as const,
    function: call,
    spec: { partitionBy: [], orderBy: [] } as WindowSpec,
    span,
  };
  cursor.windowReferences.push({ name: spec, token: next, window });
  return window;
}

/** Takes any WINDOW clause, and fills in the references to it that were made since `first`. */
export function windowClause(cursor: Cursor, first: Token): void {
  const keyword = cursor.token;
  if (!cursor.accept('WINDOW')) return;
  const definitions = new Map<string, WindowSpec | string>();
  cursor.list(() => {
    const token = cursor.token;
    const name = declaredName(cursor);
    if (definitions.has(name)) {
      cursor.reject(token, `The window ${name} is defined twice.`, 'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION');
    }
    cursor.expect('AS');
    definitions.set(name, windowSpec(cursor));
  });
  const specs = new Map<string, WindowSpec>();
  for (const [name, definition] of definitions) {
    const spec = typeof definition === 'string' ? definitions.get(definition) : definition;
    if (typeof spec !== 'object') {
      const message = `The window ${name} must refer to a window that this clause spells out.`;
      cursor.reject(keyword, message, 'INVALID_SQL_SYNTAX.UNRESOLVED_WINDOW_REFERENCE');
    }
    specs.set(name, spec);
  }
  cursor.windowReferences = cursor.windowReferences.filter(({ name, token, window }) => {
    const spec = token.start > first.start ? specs.get(name) : undefined;
    if (spec) window.spec = spec;
    return !spec;
  });
}

export function checkWindowsDefined(cursor: Cursor): void {
  const [missing] = cursor.windowReferences;
  if (!missing) return;
  throw new SparkflakeError('analysis', `The window ${missing.name} is not defined in a WINDOW clause.`, {
    code: 'MISSING_WINDOW_SPECIFICATION',
    suggestion: `Add WINDOW ${missing.name} AS (…) before any ORDER BY. The name must match in case.`,
    span: cursor.place(missing.token),
  });
}
