import type { Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import * as types from '../../types/sql-type.ts';
import { convert } from '../../values/convert.ts';
import { withoutTrailingZeros } from '../../values/decimal.ts';
import { is, kindOf, type Decimal, type Value } from '../../values/value.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { constantOnly, integer, optional, parameter, settings, variant } from '../parameters.ts';

/** What TYPEOF says. */
export function typeOf(value: Value): string {
  if (is(value, 'NUMBER')) return withoutTrailingZeros(value).scale === 0 ? 'INTEGER' : 'DECIMAL';
  return typeof value === 'number' ? 'DOUBLE' : kindOf(value);
}

const EXACT = ['INTEGER', 'DECIMAL'];

/** The suffixes of each pair of IS_ and AS_ functions, the type that AS_ gives, and the kinds that both accept. */
const KINDS_BY_SUFFIX: readonly (readonly [suffixes: string, type: types.SqlType, kinds?: readonly string[]])[] = [
  ['ARRAY', types.ARRAY],
  ['BINARY', types.BINARY],
  ['BOOLEAN', types.BOOLEAN],
  ['CHAR VARCHAR', types.VARCHAR],
  ['DATE', types.DATE],
  ['DOUBLE REAL', types.FLOAT, [...EXACT, 'DOUBLE']],
  ['INTEGER', types.INTEGER, ['INTEGER']],
  ['OBJECT', types.OBJECT],
  ['TIME', types.TIME],
  ['TIMESTAMP_LTZ', types.TIMESTAMP_LTZ],
  ['TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
  ['TIMESTAMP_TZ', types.TIMESTAMP_TZ],
];

const holds = (...kinds: string[]) => host([variant], types.BOOLEAN, (value) => kinds.includes(typeOf(value)));

const predicatesAndCasts = KINDS_BY_SUFFIX.flatMap(([suffixes, type, kinds = [type.kind]]): [string, Overload][] => [
  [suffixes.replace(/\w+/g, 'IS_$&'), holds(...kinds)],
  [
    suffixes.replace(/\w+/g, 'AS_$&'),
    host([settings, variant], type, (session, value) =>
      kinds.includes(typeOf(value)) ? convert(value, type, session) : undefined,
    ),
  ],
]);

function decimalType([, ...sizes]: readonly Typed[]): types.SqlType {
  const [precision = types.MAX_PRECISION, scale = 0] = sizes.map(({ constant }) =>
    Number((constant?.value as Decimal | undefined)?.unscaled),
  );
  if (
    precision >= 1 &&
    precision <= types.MAX_PRECISION &&
    scale >= 0 &&
    scale <= Math.min(precision, types.MAX_SCALE)
  ) {
    return types.numberType(precision, scale);
  }
  throw compileError(`Invalid precision and scale for AS_DECIMAL: (${precision}, ${scale}).`);
}

const plainVariant = parameter<Value>(() => types.VARIANT);
const size = optional(constantOnly(integer));

/** The functions that ask what a VARIANT holds. */
export const KINDS: FunctionTable = {
  ...Object.fromEntries(predicatesAndCasts),
  'AS_DECIMAL AS_NUMBER': host([variant, size, size], decimalType, (value) =>
    is(value, 'NUMBER') ? value : undefined,
  ),
  IS_DATE_VALUE: holds('DATE'),
  IS_DECIMAL: holds(...EXACT),
  IS_NULL_VALUE: holds('NULL_VALUE'),
  TYPEOF: host([plainVariant], types.VARCHAR, typeOf),
};
