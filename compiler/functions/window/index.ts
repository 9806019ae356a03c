import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call } from '../../snowflake/build.ts';
import { castsImplicitly } from '../../types/coercion.ts';
import { DOUBLE, INT, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { constantNumber, requireConstant } from '../constants.ts';
import { windowFunction } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { anything, foldable, int, integral, optional, rest, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';

function numbering(name: string, returns: DataType, help: string): FunctionDefinition {
  return windowFunction({ help, args: {}, returns, nullable: false, sql: () => call(name) });
}

/** Spark takes the sort keys as arguments here, and ignores them. */
function ranking(name: string, returns: DataType, help: string): FunctionDefinition {
  return windowFunction({
    help,
    args: { keys: rest(anything) },
    returns,
    nullable: false,
    label: () => `${name}()`,
    sql: () => call(name),
  });
}

function positiveCount(value: Typed, what: string): number {
  const count = value.type.kind === 'integer' ? Number(requireConstant(value, what) ?? 0) : 0;
  if (count > 0) return count;
  throw typeMismatch('VALUE_OUT_OF_RANGE', value.label, `${what} must be a positive INT.`);
}

function offsetFunction(name: 'LAG' | 'LEAD', help: string): FunctionDefinition {
  return windowFunction({
    help,
    skipsNulls: true,
    args: { input: anything, offset: withDefault(foldable(int), 1), default: withDefault(anything, null) },
    prepare(args, invocation) {
      const type = args.input.type.kind === 'null' ? args.default.type : args.input.type;
      if (!castsImplicitly(args.default.type, type)) {
        const problem = `The default must have the type "${sqlName(type)}", but has "${sqlName(args.default.type)}".`;
        throw typeMismatch('UNEXPECTED_INPUT_TYPE', callText(invocation), problem, { span: args.default.span });
      }
      return { ...args, input: invocation.cast(args.input, type), default: invocation.cast(args.default, type) };
    },
    returns: ({ input }) => input.type,
    sql(values, { args, call: { ignoreNulls } }): Sql {
      const offset = Number(requireConstant(args.offset, `The offset of ${name.toLowerCase()}`));
      if (offset === 0) return values.input;
      const hasDefault = args.default.kind !== 'literal' || args.default.value !== null;
      const direction = offset > 0 === (name === 'LAG') ? 'LAG' : 'LEAD';
      const extras = hasDefault ? [Math.abs(offset), values.default] : Math.abs(offset) === 1 ? [] : [Math.abs(offset)];
      return { ...call(direction, values.input, ...extras), ignoreNulls };
    },
  });
}

export const windowFunctions: Family = {
  row_number: numbering('ROW_NUMBER', INT, "The row's position in its partition, from 1."),
  cume_dist: numbering(
    'CUME_DIST',
    DOUBLE,
    "The share of the partition's rows that sort before this one or tie with it.",
  ),
  rank: ranking('RANK', INT, "The row's rank, with gaps after ties."),
  dense_rank: ranking('DENSE_RANK', INT, "The row's rank, with no gaps after ties."),
  percent_rank: ranking('PERCENT_RANK', DOUBLE, "The row's rank as a fraction from 0 to 1."),
  ntile: windowFunction({
    help: 'Which of n nearly equal buckets the row falls in, from 1.',
    args: { n: withDefault(foldable(integral), 1) },
    prepare: (args) => (positiveCount(args.n, 'The number of buckets'), args),
    returns: INT,
    nullable: false,
    sql: (_, { args }) => call('NTILE', constantNumber(args.n)),
  }),
  lag: offsetFunction('LAG', 'The value some rows before this one.'),
  lead: offsetFunction('LEAD', 'The value some rows after this one.'),
  nth_value: windowFunction({
    help: "The value at a position in the row's frame, from 1.",
    skipsNulls: true,
    args: { input: anything, offset: foldable(int), ignoreNulls: optional(foldable(anything)) },
    prepare: (args) => (positiveCount(args.offset, 'The offset'), args),
    returns: ({ input }) => input.type,
    nullable: true,
    label: ({ input, offset }, { ignoreNulls }) =>
      callLabel('nth_value', [input, offset]) + (ignoreNulls ? ' ignore nulls' : ''),
    sql: ({ input }, { args, call: invocation }) => ({
      ...call('NTH_VALUE', input, constantNumber(args.offset)),
      ignoreNulls:
        invocation.ignoreNulls || (args.ignoreNulls && requireConstant(args.ignoreNulls, 'ignoreNulls') === 'true'),
    }),
  }),
};
