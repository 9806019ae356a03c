import { computed } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { castTo } from '../../casts/index.ts';
import { calendarInterval, calendarParts, isCounted } from '../../casts/intervals.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { binary } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import {
  DAY_TIME_INTERVAL,
  DOUBLE,
  isFloating,
  isIntegral,
  isInterval,
  isNumeric,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.ts';
import { resultBounds, type Operator } from './arithmetic.ts';
import { differentTypes, infixLabel } from './operands.ts';
import { fitted, nonZero, type Rules } from './overflow.ts';
import { DAY } from './time-steps.ts';

type Part = keyof ReturnType<typeof calendarParts>;

/** A calendar interval built part by part, NULL when any of `inputs` is. */
export function eachPart(inputs: readonly (readonly [Typed, Sql])[], part: (name: Part) => Sql): Sql {
  const interval = calendarInterval({ months: part('months'), days: part('days'), microseconds: part('microseconds') });
  return inputs.reduce(
    (result, [{ nullable }, value]) => (nullable ? sql`NVL2(${value}, ${result}, NULL)` : result),
    interval,
  );
}

function sum(sign: '+' | '-', left: Typed, right: Typed, rules: Rules): Typed {
  const type = widerType(left.type, right.type, { ansi: false, promoteText: false });
  if (!type) throw differentTypes(left, sign, right);
  const [a, b] = [castTo(left, type, rules.settings), castTo(right, type, rules.settings)];
  return computed(rules.tolerant ? `try${sign}` : sign, [a, b], {
    type,
    label: infixLabel(left, sign, right),
    emit(lowering) {
      const [x, y] = [lowering.sql(a), lowering.sql(b)];
      if (isCounted(type)) return fitted(binary(x, sign, y), type, resultBounds(sign, left, right), rules);
      const inputs = [
        [a, x],
        [b, y],
      ] as const;
      return eachPart(inputs, (name) => binary(calendarParts(x)[name], sign, calendarParts(y)[name]));
    },
  });
}

function scaledCalendar(operator: '*' | '/', interval: Typed, factor: Typed, rules: Rules): Typed {
  const by = castTo(factor, DOUBLE, rules.settings);
  const name = operator === '*' ? 'multiply_interval' : 'divide_interval';
  return computed(name + (rules.tolerant ? '?' : ''), [interval, by], {
    type: interval.type,
    nullable: true,
    label: `${name}(${interval.label}, ${factor.label})`,
    emit(lowering) {
      const [x, y] = [
        lowering.sql(interval),
        operator === '/' ? nonZero(lowering.sql(by), by, rules) : lowering.sql(by),
      ];
      const exact = (part: Part): Sql => binary(calendarParts(x)[part], operator, y);
      const inputs = [
        [interval, x],
        [{ ...by, nullable: by.nullable || operator === '/' }, y],
      ] as const;
      // A fraction of a day moves to the microseconds; a fraction of a month is dropped.
      return eachPart(inputs, (part) =>
        part === 'microseconds'
          ? sql`ROUND(${exact(part)} + ${exact('days')} % 1 * ${DAY})::BIGINT`
          : sql`TRUNC(${exact(part)})::INT`,
      );
    },
  });
}

function scaled(operator: '*' | '/', interval: Typed, factor: Typed, rules: Rules): Typed {
  if (!isNumeric(factor.type) && factor.type.kind !== 'string' && factor.type.kind !== 'null') {
    throw differentTypes(interval, operator, factor);
  }
  if (!isCounted(interval.type)) return scaledCalendar(operator, interval, factor, rules);
  const by = isNumeric(factor.type) ? factor : castTo(factor, DOUBLE, rules.settings);
  const type = interval.type.kind === 'yearMonthInterval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
  return computed(rules.tolerant ? `try${operator}` : operator, [interval, by], {
    type,
    label: infixLabel(interval, operator, factor),
    emit(lowering) {
      const [x, y] = [lowering.sql(interval), lowering.sql(by)];
      if (operator === '*' && isIntegral(by.type)) {
        return fitted(sql`${x} * ${y}`, type, resultBounds('*', interval, by), rules);
      }
      // An interval divided by zero is an error even without ANSI mode.
      const rounded = sql`ROUND(${binary(x, operator, operator === '/' && rules.tolerant ? nonZero(y, by, rules) : y)})`;
      const count = fitted(rounded, type, undefined, rules);
      return isFloating(by.type) ? sql`${count}::BIGINT` : count;
    },
  });
}

/** Arithmetic whose result is an interval like its operand. Undefined when no operand is one. */
export function intervalArithmetic(operator: Operator, left: Typed, right: Typed, rules: Rules): Typed | undefined {
  if (operator === '%' || !(isInterval(left.type) || isInterval(right.type))) return undefined;
  if (operator === '+' || operator === '-') return sum(operator, left, right, rules);
  if (isInterval(left.type)) return scaled(operator, left, right, rules);
  return operator === '*' ? scaled(operator, right, left, rules) : undefined;
}
