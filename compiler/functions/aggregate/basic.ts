import { analysisError } from '../../analyze/errors.ts';
import { constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { call, cast } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { boundedDecimal } from '../../types/coercion.ts';
import { DOUBLE, isIntegral, LONG, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { aggregate } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { anything, numeric, orderable, rest } from '../parameters.ts';

const countsRows = (values: readonly Typed[]): boolean =>
  values.every((value) => value.kind === 'literal' && !value.nullable);

function sumType(type: DataType): DataType {
  return type.kind === 'decimal' ? boundedDecimal(type.precision + 10, type.scale) : isIntegral(type) ? LONG : DOUBLE;
}

function extreme(name: 'MIN' | 'MAX', help: string): FunctionDefinition {
  return aggregate({
    help,
    args: { value: orderable },
    returns: ({ value }) => value.type,
    nativeDistinct: true,
    sql: ({ value }) => call(name, value),
  });
}

const avg = aggregate({
  help: 'The mean of the values.',
  args: { value: numeric },
  returns: ({ value: { type } }) =>
    type.kind === 'decimal' ? boundedDecimal(type.precision + 4, type.scale + 4) : DOUBLE,
  nativeDistinct: true,
  sql: ({ value }, { type, args }) =>
    type.kind === 'decimal'
      ? cast(sql`AVG(${value})`, storageName(type))
      : sql`AVG(${isIntegral(args.value.type) ? cast(value, 'FLOAT') : value})`,
});

export const basicAggregates: Family = {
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
  sum: aggregate({
    help: 'The sum of the values.',
    args: { value: numeric },
    returns: ({ value }) => sumType(value.type),
    nativeDistinct: true,
    sql: ({ value }) => sql`SUM(${value})`,
  }),
  avg,
  mean: avg,
  min: extreme('MIN', 'The least of the values.'),
  max: extreme('MAX', 'The greatest of the values.'),
};
