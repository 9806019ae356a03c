import { computed } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { narrowed } from '../../casts/floats.ts';
import { castTo } from '../../casts/index.ts';
import { quotient, type Range } from '../../casts/integers.ts';
import { isCounted } from '../../casts/intervals.ts';
import { isExact } from '../../casts/rules.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { binary, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { DOUBLE, isFloating, isIntegral, isNumeric, LONG, type DataType } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { decimalArithmetic, decimalResult, operandDecimal, type DecimalOperator } from './decimals.ts';
import { infixLabel, together, wrongTypes } from './operands.ts';
import { boundsOf, fitted, nonZero, raisesErrors, remainderOf, spanning, type Rules } from './overflow.ts';

export type Operator = DecimalOperator;

/** Brings two operands to one numeric type. Beside a decimal, a whole number is left as it is. */
export function numericPair(
  left: Typed,
  symbol: string,
  right: Typed,
  settings: Settings,
  tolerant = false,
): [Typed, Typed] {
  const promoted = ({ type }: Typed): DataType => (type.kind === 'string' && !settings.ansi ? DOUBLE : type);
  const wider = widerType(promoted(left), promoted(right), settings);
  const type = wider?.kind === 'null' ? DOUBLE : wider;
  if (!type || !isNumeric(type)) throw wrongTypes(left, symbol, right, 'NUMERIC');
  const target = symbol === '/' && type.kind !== 'decimal' ? DOUBLE : type;
  const parsed = (text: Typed): Typed => castTo(text, type, settings, tolerant && settings.ansi ? 'try' : 'implicit');
  const side = (value: Typed): Typed =>
    target.kind === 'decimal' && isExact(value.type)
      ? value
      : castTo(value.type.kind === 'string' ? parsed(value) : value, target, settings);
  return [side(left), side(right)];
}

export function resultBounds(operator: '+' | '-' | '*', left: Typed, right: Typed): Range {
  const apply = {
    '+': (a: bigint, b: bigint) => a + b,
    '-': (a: bigint, b: bigint) => a - b,
    '*': (a: bigint, b: bigint) => a * b,
  };
  return spanning(...boundsOf(left).flatMap((a) => boundsOf(right).map((b) => apply[operator](a, b))));
}

/** The type of a result, given operands from `numericPair`. */
export function resultType(operator: Operator, a: Typed, b: Typed): DataType {
  const isDecimal = a.type.kind === 'decimal' || b.type.kind === 'decimal';
  return isDecimal ? decimalResult(operator, operandDecimal(a), operandDecimal(b)) : a.type;
}

const FLOAT_DIVISION = 'Spark divides whole numbers as doubles. Snowflake would round the quotient to six decimals.';

export function numericArithmetic(operator: Operator, left: Typed, right: Typed, rules: Rules): Typed {
  const [a, b] = numericPair(left, operator, right, rules.settings, rules.tolerant);
  const type = resultType(operator, a, b);
  const divides = operator === '/' || operator === '%';
  return computed(rules.tolerant ? `try${operator}` : operator, [a, b], {
    type,
    nullable: a.nullable || b.nullable || divides || (type.kind === 'decimal' && !raisesErrors(rules)),
    label: infixLabel(left, operator, right),
    emit(lowering) {
      const [x, y] = together([a, b], lowering) as [Sql, Sql];
      if (operator === '%') return remainderOf(x, y, b, rules);
      const other = operator === '/' ? nonZero(y, b, rules) : y;
      if (type.kind === 'decimal') {
        return decimalArithmetic(
          operator,
          { sql: x, type: operandDecimal(a) },
          { sql: other, type: operandDecimal(b) },
          rules,
        );
      }
      const result = binary(x, operator, other);
      if (operator === '/')
        return isIntegral(left.type) && isIntegral(right.type) ? noted(result, FLOAT_DIVISION) : result;
      return isFloating(type)
        ? narrowed(result, type, rules.settings)
        : fitted(result, type, resultBounds(operator, a, b), rules);
    },
  });
}

export function integerDivision(left: Typed, right: Typed, rules: Rules): Typed {
  const { settings } = rules;
  const wider = widerType(left.type, right.type, settings);
  const type = wider?.kind === 'null' ? LONG : wider;
  if (!type || !(isExact(type) || isCounted(type))) throw wrongTypes(left, 'div', right, 'BIGINT or DECIMAL');
  const [a, b] = [left, right].map((side) => (isExact(side.type) ? side : castTo(side, type, settings))) as [
    Typed,
    Typed,
  ];
  return computed('div', [a, b], {
    type: LONG,
    nullable: true,
    label: infixLabel(left, 'div', right),
    emit(lowering) {
      const [x, y] = [lowering.sql(a), lowering.sql(b)];
      const known = constantNumber(b) ?? 0;
      if (isIntegral(type) && known > 0 && Number.isSafeInteger(known)) return quotient(x, BigInt(known));
      const divisor = nonZero(y, b, rules);
      const result = noted(
        sql`TRUNC((${x} - ${x} % ${divisor}) / ${divisor})`,
        'Snowflake has no integer division, and rounds a quotient, so the remainder is taken off first.',
      );
      const [low, high] = boundsOf(a);
      return fitted(result, LONG, type.kind === 'decimal' ? undefined : spanning(low, high, -low, -high), rules);
    },
  });
}
