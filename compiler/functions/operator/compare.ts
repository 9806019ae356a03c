import { typeList, typeMismatch } from '../../analyze/errors.ts';
import { computed, labelled } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { castTo } from '../../casts/index.ts';
import { isExact } from '../../casts/rules.ts';
import type { Settings } from '../../session/conf.ts';
import type { Comparison, Sql } from '../../snowflake/ast.ts';
import { binary, FALSE, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { commonType, widerType } from '../../types/coercion.ts';
import { BOOLEAN, DOUBLE, isInterval, isNested, isNumeric, structOf, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { anything, orderable, rest } from '../parameters.ts';
import { differentTypes, infixLabel, selfLabelled, together } from './operands.ts';
import { compareNested } from './ordering.ts';

const OPERATORS = { '=': '=', '<=>': 'IS NOT DISTINCT FROM', '<': '<', '<=': '<=', '>': '>', '>=': '>=' } as const;
type Sign = keyof typeof OPERATORS;

/** Structs are compared by position, so `type` takes the field names of `model`. */
function namedLike(type: DataType, model: DataType): DataType {
  if (type.kind === 'array' && model.kind === 'array')
    return { ...type, element: namedLike(type.element, model.element) };
  if (type.kind !== 'struct' || model.kind !== 'struct' || type.fields.length !== model.fields.length) return type;
  return structOf(
    type.fields.map((field, index) => {
      const { name, type: fieldModel } = model.fields[index]!;
      return { ...field, name, type: namedLike(field.type, fieldModel) };
    }),
  );
}

/** The type in which Spark compares two values. */
export function comparisonType(a: DataType, b: DataType, { ansi }: Settings): DataType | undefined {
  const other = a.kind === 'string' ? b : b.kind === 'string' ? a : undefined;
  if (!other || other.kind === 'null') return widerType(a, namedLike(b, a), { ansi, promoteText: false });
  if (ansi) return widerType(a, b, { ansi });
  if (isNested(other) || isInterval(other)) return undefined;
  return other.kind === 'decimal' ? DOUBLE : other;
}

function checkOrderable(type: DataType, label: string, name: string): void {
  if (orderable.target(type)) return;
  throw typeMismatch(
    'INVALID_ORDERING_TYPE',
    label,
    `The \`${name}\` does not support ordering on type "${sqlName(type)}".`,
  );
}

/** Snowflake compares exact numbers of any precision as they are. */
const comparable = (value: Typed, type: DataType, settings: Settings): Typed =>
  isExact(type) && isExact(value.type) ? value : castTo(value, type, settings);

/** Without ANSI mode, TRUE equals 1 and FALSE equals 0. */
function flagEqualsNumber(symbol: Sign, left: Typed, right: Typed, call: Invocation): Typed | undefined {
  const [flag, number] = left.type.kind === 'boolean' ? [left, right] : [right, left];
  if (call.settings.ansi || flag.type.kind !== 'boolean' || !isNumeric(number.type)) return undefined;
  const bit = number.kind === 'literal' && number.type.kind !== 'double' ? Number(number.value ?? NaN) : NaN;
  const test = bit === 1 ? labelled(flag, flag.label) : bit === 0 ? call.fn('not', flag) : undefined;
  if (test) return symbol === '=' ? test : call.fn('and', call.fn('isnotnull', flag), test);
  return labelled(call.fn(symbol, call.cast(flag, number.type), number), infixLabel(left, symbol, right));
}

function compare(symbol: Sign, left: Typed, right: Typed, call: Invocation): Typed {
  const isEquality = symbol === '=' || symbol === '<=>';
  const mixed = isEquality ? flagEqualsNumber(symbol, left, right, call) : undefined;
  if (mixed) return mixed;
  const label = infixLabel(left, symbol, right);
  const type = comparisonType(left.type, right.type, call.settings);
  if (!type) throw differentTypes(left, symbol, right);
  if (!(isEquality && type.kind === 'calendarInterval')) checkOrderable(type, label, symbol);
  const [a, b] = [comparable(left, type, call.settings), comparable(right, type, call.settings)];
  const operator: Comparison = OPERATORS[symbol];
  return computed(symbol, [a, b], {
    type: BOOLEAN,
    nullable: symbol !== '<=>' && (a.nullable || b.nullable),
    label,
    emit(lowering) {
      const [x, y] = together([a, b], lowering) as [Sql, Sql];
      if (isEquality || !isNested(type)) return binary(x, operator, y);
      const note = 'Spark orders arrays and structs part by part, with NULL first.';
      const verdict = noted(binary(compareNested(lowering.sql(a), lowering.sql(b), type), operator, 0), note);
      return a.nullable || b.nullable ? sql`IFF(${x} IS NULL OR ${y} IS NULL, NULL, ${verdict})` : verdict;
    },
  });
}

const operands = { expr1: anything, expr2: anything };

function comparison(symbol: Sign, help: string): FunctionDefinition {
  return selfLabelled({ help, args: operands, to: ({ expr1, expr2 }, call) => compare(symbol, expr1, expr2, call) });
}

const inLabel = (value: Typed, list: readonly Typed[]): string =>
  `(${value.label} IN (${list.map((item) => item.label).join(', ')}))`;

const membership = scalar({
  help: 'Whether the value equals any item of the list.',
  args: { expr: anything, list: rest(anything) },
  prepare({ expr, list }, { settings }) {
    const type = commonType([expr.type, ...list.map((item) => namedLike(item.type, expr.type))], settings);
    if (!type) {
      const problem = `Input to \`in\` should all be the same type, but it's [${typeList([expr, ...list])}].`;
      throw typeMismatch('DATA_DIFF_TYPES', inLabel(expr, list), problem);
    }
    if (!orderable.target(type)) checkOrderable(type, inLabel(expr, list), 'in');
    return { expr: comparable(expr, type, settings), list: list.map((item) => comparable(item, type, settings)) };
  },
  returns: BOOLEAN,
  label: ({ expr, list }) => inLabel(expr, list),
  sql({ expr }, { args, call, lowering }) {
    if (!args.list.length)
      return args.expr.nullable && !call.settings.ansi ? sql`IFF(${expr} IS NULL, NULL, FALSE)` : FALSE;
    const [value, ...list] = together([args.expr, ...args.list], lowering);
    return sql`${value} IN (${list})`;
  },
});

const equals = comparison('=', 'Whether the values are equal. NULL if either is NULL.');
const differs = selfLabelled({
  help: 'Whether the values differ. NULL if either is NULL.',
  args: operands,
  to: ({ expr1, expr2 }, call) => call.fn('not', compare('=', expr1, expr2, call)),
});

const between = {
  help: 'Whether the value lies between the bounds, which count as inside.',
  args: { input: anything, lower: anything, upper: anything },
  to: ({ input, lower, upper }: Record<'input' | 'lower' | 'upper', Typed>, call: Invocation): Typed =>
    call.fn('and', call.fn('>=', input, lower), call.fn('<=', input, upper)),
};

export const comparisonOperators: Family = {
  '=': equals,
  '==': equals,
  '!=': differs,
  '<>': differs,
  '<=>': comparison('<=>', 'Whether the values are equal, with NULL equal to NULL.'),
  '<': comparison('<', 'Whether the first value is less than the second.'),
  '<=': comparison('<=', 'Whether the first value is at most the second.'),
  '>': comparison('>', 'Whether the first value is greater than the second.'),
  '>=': comparison('>=', 'Whether the first value is at least the second.'),
  equal_null: rewrite({
    help: 'Whether the values are equal, with NULL equal to NULL.',
    args: operands,
    to: ({ expr1, expr2 }, call) => compare('<=>', expr1, expr2, call),
  }),
  'between and': selfLabelled(between),
  between: rewrite({ ...between, since: 4 }),
  in: membership,
};
