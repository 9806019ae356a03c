import type { Typed } from '../../analyze/typed.ts';
import { calendarParts } from '../../casts/intervals.ts';
import { isExact } from '../../casts/rules.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { sql } from '../../snowflake/template.ts';
import { DOUBLE, isFloating, isInterval, isNumeric } from '../../types/data-type.ts';
import { overloaded, rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, anything } from '../parameters.ts';
import { integerDivision, numericArithmetic, type Operator } from './arithmetic.ts';
import { eachPart, intervalArithmetic } from './intervals.ts';
import { selfLabelled } from './operands.ts';
import { boundsOf, fitted, spanning, type Rules } from './overflow.ts';
import { timeArithmetic } from './temporal.ts';
import { negated } from './time-steps.ts';

const operands = { expr1: anything, expr2: anything };
const signed = accepting('NUMERIC or INTERVAL', (type) => isNumeric(type) || isInterval(type), DOUBLE);

export const usualRules = ({ settings }: Invocation): Rules => ({ settings, tolerant: false });

function calculate(operator: Operator, left: Typed, right: Typed, rules: Rules): Typed {
  const time = operator === '+' || operator === '-' ? timeArithmetic(operator, left, right, rules.settings) : undefined;
  return time ?? intervalArithmetic(operator, left, right, rules) ?? numericArithmetic(operator, left, right, rules);
}

function infix(operator: Operator, help: string): FunctionDefinition {
  return selfLabelled({
    help,
    args: operands,
    to: ({ expr1, expr2 }, call) => calculate(operator, expr1, expr2, usualRules(call)),
  });
}

function tolerant(operator: Operator, help: string, since?: 4): FunctionDefinition {
  return rewrite({
    help,
    since,
    args: operands,
    nullable: true,
    to: ({ expr1, expr2 }, { settings }) => calculate(operator, expr1, expr2, { settings, tolerant: true }),
  });
}

/** Holds `-x` or `abs(x)` to its type: the lowest integer has no opposite. */
export function withOpposite(result: Sql, value: Typed, call: Invocation): Sql {
  const { type } = value;
  if (isFloating(type) || type.kind === 'decimal') return result;
  const [low, high] = boundsOf(value);
  return fitted(result, type, spanning(-low, -high), usualRules(call));
}

const negative = scalar({
  help: 'The value with the opposite sign.',
  args: { expr: signed },
  returns: ({ expr }) => expr.type,
  sql({ expr }, { args, type, call }) {
    if (type.kind === 'calendarInterval')
      return eachPart([[args.expr, expr]], (part) => negated(calendarParts(expr)[part]));
    return withOpposite(isExact(type) ? negated(expr) : sql`-${expr}`, args.expr, call);
  },
});

export const arithmeticOperators: Family = {
  '+': infix('+', 'The sum of two numbers or intervals, or a date or timestamp moved forward.'),
  '-': overloaded(
    infix('-', 'The difference of two numbers, intervals, dates or timestamps, or a time moved back.'),
    rewrite({
      help: negative.help,
      args: { expr: signed },
      label: ({ expr }) => `(- ${expr.label})`,
      to: ({ expr }, call) => call.fn('negative', expr),
    }),
  ),
  '*': infix('*', 'The product of two numbers, or an interval scaled by a number.'),
  '/': infix('/', 'The quotient, with its fraction even for whole numbers.'),
  '%': infix('%', 'The remainder, which has the sign of the dividend.'),
  mod: rewrite({
    help: 'The remainder, which has the sign of the dividend.',
    args: operands,
    to: ({ expr1, expr2 }, call) => calculate('%', expr1, expr2, usualRules(call)),
  }),
  div: selfLabelled({
    help: 'The quotient without its fraction, as a BIGINT.',
    args: operands,
    to: ({ expr1, expr2 }, call) => integerDivision(expr1, expr2, usualRules(call)),
  }),
  negative,
  positive: rewrite({
    help: 'The value itself.',
    args: { expr: signed },
    label: ({ expr }) => `(+ ${expr.label})`,
    to: ({ expr }) => expr,
  }),
  try_add: tolerant('+', 'The sum, or NULL if it overflows.'),
  try_subtract: tolerant('-', 'The difference, or NULL if it overflows.'),
  try_multiply: tolerant('*', 'The product, or NULL if it overflows.'),
  try_divide: tolerant('/', 'The quotient, or NULL if the divisor is zero.'),
  try_mod: tolerant('%', 'The remainder, or NULL if the divisor is zero.', 4),
};
