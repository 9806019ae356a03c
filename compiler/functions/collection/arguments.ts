import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { arrayOf, isIntegral, isFloating, NULL_TYPE, type DataType } from '../../types/data-type.ts';
import { sameType, sqlName } from '../../types/names.ts';
import type { Invocation } from '../definition.ts';
import { accepting, orderable } from '../parameters.ts';
import { callText } from '../signature.ts';
import { elementOf, holdsNulls } from './items.ts';

/** Takes a bare NULL too, as an array. */
export const arrayOrNull = accepting('ARRAY', (type) => type.kind === 'array', arrayOf(NULL_TYPE, false));

/** Spark's array functions coerce by these rules in ANSI mode too. */
const COERCION = { ansi: false, promoteText: false };

/** The common type that loses nothing, and makes no decimal of an integer. */
function tightestType(a: DataType, b: DataType): DataType | undefined {
  const wider = widerType(a, b, COERCION);
  if (wider?.kind === 'array' && a.kind === 'array' && b.kind === 'array')
    return tightestType(a.element, b.element) && wider;
  const decimals = [a, b].filter((type) => type.kind === 'decimal');
  if (!wider || !decimals.length) return wider;
  const fits = decimals.every((type) => sameType(type, wider)) && !isFloating(wider);
  return fits && (decimals.length === 2 || [a, b].some((type) => isIntegral(type) || type.kind === 'null'))
    ? wider
    : undefined;
}

export function checkOrderable(type: DataType, call: Invocation): void {
  if (orderable.target(type)) return;
  throw typeMismatch(
    'INVALID_ORDERING_TYPE',
    callText(call),
    `It does not support ordering on the type "${sqlName(type)}".`,
  );
}

/** Gives an array's items and a value one type. Spark widens further for some functions than for others. */
export function withItem(array: Typed, value: Typed, call: Invocation, widens = false): { array: Typed; value: Typed } {
  const element = elementOf(array);
  const type = widens ? widerType(element, value.type, COERCION) : tightestType(element, value.type);
  if (type) return { array: call.cast(array, arrayOf(type, holdsNulls(array))), value: call.cast(value, type) };
  const problem = `It needs an array and a value of the items' type, but has ${typeList([array, value])}.`;
  throw typeMismatch('ARRAY_FUNCTION_DIFF_TYPES', callText(call), problem);
}

export function sameItems(
  { left, right }: { left: Typed; right: Typed },
  call: Invocation,
): { left: Typed; right: Typed } {
  const areArrays = left.type.kind === 'array' && right.type.kind === 'array';
  const type = areArrays && tightestType(elementOf(left), elementOf(right));
  if (!type) {
    const problem = `It needs two arrays with the same type of items, but has ${typeList([left, right])}.`;
    throw typeMismatch('BINARY_ARRAY_DIFF_TYPES', callText(call), problem);
  }
  checkOrderable(type, call);
  return {
    left: call.cast(left, arrayOf(type, holdsNulls(left))),
    right: call.cast(right, arrayOf(type, holdsNulls(right))),
  };
}

/** NULL when any of the inputs is, for SQL that would not be so by itself. */
export function unlessNull(inputs: readonly (readonly [Typed, Sql])[], result: Sql): Sql {
  const tests = inputs.filter(([typed]) => typed.nullable).map(([, value]) => sql`${value} IS NULL`);
  return tests.length ? sql`IFF(${tests.reduce((a, b) => sql`${a} OR ${b}`)}, NULL, ${result})` : result;
}
