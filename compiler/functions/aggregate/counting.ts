import { analysisError } from '../../analyze/errors.ts';
import { callLabel, constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN, LONG } from '../../types/data-type.ts';
import { reduce } from '../collection/items.ts';
import { aggregate } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { anything, bool, double, foldable, integral, optional, rest, strictly } from '../parameters.ts';
import { gathered, isFramed, viaArray } from './gather.ts';

const countsRows = (values: readonly Typed[]): boolean =>
  values.every((value) => value.kind === 'literal' && !value.nullable);

function logical(name: 'BOOLAND_AGG' | 'BOOLOR_AGG', help: string): FunctionDefinition {
  return aggregate({
    help,
    args: { condition: strictly(bool) },
    returns: BOOLEAN,
    ignoresDistinct: true,
    sql: ({ condition }, { lowering }) =>
      isFramed(lowering)
        ? noted(call(name === 'BOOLAND_AGG' ? 'MIN' : 'MAX', condition), `${name} takes no window frame.`)
        : call(name, condition),
  });
}

function bitwise(name: 'BITAND' | 'BITOR' | 'BITXOR', help: string): FunctionDefinition {
  return aggregate({
    help,
    args: { value: integral },
    returns: ({ value }) => value.type,
    ignoresDistinct: name !== 'BITXOR',
    sql({ value }, { lowering }) {
      if (!isFramed(lowering)) return call(`${name}_AGG`, value);
      const start = sql`IFF(COUNT(${value}) > 0, ${name === 'BITAND' ? -1 : 0}, NULL)::INT`;
      const bits = reduce(gathered(value), start, 'bits x', (bits, x) => call(name, bits, sql`${x}::INT`));
      return viaArray(bits, `${name}_AGG`);
    },
  });
}

const every = logical('BOOLAND_AGG', 'Whether the condition holds in every row where it is not NULL.');
const some = logical('BOOLOR_AGG', 'Whether the condition holds in any row.');

export const counting: Family = {
  count: aggregate({
    help: 'The number of rows where none of the values is NULL.',
    args: { values: rest(anything) },
    prepare(args) {
      if (args.values.length) return args;
      throw analysisError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', '`count` needs an argument.', {
        suggestion: 'Write count(*).',
      });
    },
    returns: LONG,
    nullable: false,
    nativeDistinct: true,
    handlesFilter: ({ values }) => countsRows(values),
    sql({ values }, { args, call: { distinct }, lowering }) {
      if (!countsRows(args.values)) return sql`COUNT(${values})`;
      if (lowering.filter) return sql`COUNT(IFF(${lowering.filter}, 1, NULL))`;
      return distinct ? call('COUNT', lowering.sql(constant(1))) : sql`COUNT(*)`;
    },
  }),
  count_if: aggregate({
    help: 'The number of rows where the condition holds.',
    args: { condition: strictly(bool) },
    returns: LONG,
    nullable: false,
    note: 'Spark gives 0 when no row matches, where COUNT_IF gives NULL.',
    sql: ({ condition }) => sql`COALESCE(COUNT_IF(${condition}), 0)`,
  }),
  approx_count_distinct: aggregate({
    help: 'An estimate of the number of distinct values. Snowflake and Spark estimate differently.',
    args: { value: anything, relativeSD: optional(foldable(double)) },
    returns: LONG,
    nullable: false,
    ignoresDistinct: true,
    label: ({ value }, { name }) => callLabel(name, [value]),
    sql: ({ value }, { lowering }) =>
      isFramed(lowering)
        ? viaArray(sql`ARRAY_SIZE(ARRAY_DISTINCT(${gathered(value)}))`, 'APPROX_COUNT_DISTINCT')
        : sql`APPROX_COUNT_DISTINCT(${value})`,
  }),
  every,
  bool_and: every,
  some,
  any: some,
  bool_or: some,
  bit_and: bitwise('BITAND', 'The bitwise AND of the values.'),
  bit_or: bitwise('BITOR', 'The bitwise OR of the values.'),
  bit_xor: bitwise('BITXOR', 'The bitwise XOR of the values.'),
};
