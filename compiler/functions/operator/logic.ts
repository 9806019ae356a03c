import { keyOf } from '../../analyze/keys.ts';
import type { Typed } from '../../analyze/typed.ts';
import { NAN } from '../../casts/floats.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { binary, not } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN, DOUBLE, isFloating } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { accepting, anything, bool } from '../parameters.ts';
import { infixLabel, wrongTypes } from './operands.ts';

export const floating = accepting('DOUBLE or FLOAT', isFloating, DOUBLE);

const firstKey = (test: Typed): unknown => (test.kind === 'call' && test.args[0] ? keyOf(test.args[0]) : test);

/** BETWEEN is typed as two comparisons. This puts them together again. */
function asBetween(left: Typed, right: Typed, low: Sql, high: Sql): Sql | undefined {
  if (low.kind !== 'binary' || low.operator !== '>=' || high.kind !== 'binary' || high.operator !== '<=')
    return undefined;
  const arePlain = left.kind === 'call' && left.function === '>=' && right.kind === 'call' && right.function === '<=';
  const isScalar = arePlain && !['array', 'struct'].includes(left.args[0]!.type.kind);
  return isScalar && firstKey(left) === firstKey(right)
    ? sql`${low.left} BETWEEN ${low.right} AND ${high.right}`
    : undefined;
}

function connective(operator: 'AND' | 'OR', help: string): FunctionDefinition {
  return scalar({
    help,
    args: { expr1: anything, expr2: anything },
    prepare({ expr1, expr2 }, call) {
      const readsText = call.settings.ansi && (expr1.type.kind === 'boolean' || expr2.type.kind === 'boolean');
      const fits = ({ type }: Typed): boolean => !!bool.target(type) || (readsText && type.kind === 'string');
      if (!fits(expr1) || !fits(expr2)) throw wrongTypes(expr1, operator, expr2, 'BOOLEAN');
      return { expr1: call.cast(expr1, BOOLEAN), expr2: call.cast(expr2, BOOLEAN) };
    },
    returns: BOOLEAN,
    label: ({ expr1, expr2 }) => infixLabel(expr1, operator, expr2),
    sql: ({ expr1, expr2 }, { args }) =>
      (operator === 'AND' && asBetween(args.expr1, args.expr2, expr1, expr2)) || binary(expr1, operator, expr2),
  });
}

const negation = scalar({
  help: 'The opposite of a condition. NULL stays NULL.',
  args: { expr: bool },
  returns: BOOLEAN,
  label: ({ expr }) => `(NOT ${expr.label})`,
  sql: ({ expr }) => not(expr),
});

function nullTest(negated: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { expr: anything },
    returns: BOOLEAN,
    nullable: false,
    label: ({ expr }) => `(${expr.label} IS ${negated ? 'NOT ' : ''}NULL)`,
    sql: ({ expr }) => ({ kind: 'isNull', operand: expr, negated }),
  });
}

export const logicalOperators: Family = {
  and: connective('AND', 'Whether both conditions hold.'),
  or: connective('OR', 'Whether either condition holds.'),
  not: negation,
  '!': negation,
  isnull: nullTest(false, 'Whether the value is NULL.'),
  isnotnull: nullTest(true, 'Whether the value is anything but NULL.'),
  isnan: scalar({
    help: 'Whether the value is NaN. False for NULL.',
    args: { expr: floating },
    returns: BOOLEAN,
    nullable: false,
    sql: ({ expr }, { args }) => (args.expr.nullable ? sql`EQUAL_NULL(${expr}, ${NAN})` : sql`${expr} = ${NAN}`),
    note: 'Snowflake has no ISNAN; there, NaN equals NaN.',
  }),
};
