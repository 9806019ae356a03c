import { compileError, unsupported } from '../errors.ts';
import type { Call, Expression, ExpressionOf } from '../parse/ast.ts';
import { MONTHS_IN } from '../values/date-parts.ts';

// The engine has no interval type: it only adds intervals to dates and times. Other uses are refused, and these checks
// tell the ones that Snowflake refuses too from the ones that it would run.

function intervalValues(): Error {
  return unsupported(
    'An INTERVAL as a value of its own, in the local engine,',
    'Add it to a date or timestamp, or use DATEADD and DATEDIFF.',
  );
}

export function refuseInterval({ typed }: ExpressionOf<'interval'>): never {
  throw typed ? intervalValues() : compileError('interval literal is not supported in this form.');
}

export function checkIntervalKinds(left: Expression, right: Expression): void {
  if (left.kind !== 'interval' || right.kind !== 'interval') return;
  const [a, b] = [left, right].map(({ terms }) => terms.some(({ part }) => MONTHS_IN[part]));
  if (a !== b) throw compileError('A year-month interval and a day-time interval cannot be combined or compared.');
}

export function checkNoNestedInterval({ name, args }: Call): void {
  const nested = /^(ARRAY|OBJECT)_CONSTRUCT/.test(name[0]!) && args.find(({ kind }) => kind === 'interval');
  if (nested) throw compileError('An ARRAY or OBJECT cannot hold an interval.', { span: nested.span });
}
