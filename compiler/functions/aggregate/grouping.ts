import { analysisError } from '../../analyze/errors.ts';
import { keyOf } from '../../analyze/keys.ts';
import type { Typed } from '../../analyze/typed.ts';
import { sql } from '../../snowflake/template.ts';
import { BYTE, LONG } from '../../types/data-type.ts';
import { aggregate } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { anything, rest } from '../parameters.ts';

function keysOf({ groupingKeys }: Invocation): readonly Typed[] {
  if (groupingKeys) return groupingKeys;
  throw analysisError(
    'UNSUPPORTED_GROUPING_EXPRESSION',
    'grouping() and grouping_id() need GROUPING SETS, CUBE or ROLLUP.',
  );
}

const labels = (keys: readonly Typed[]): string => keys.map((key) => key.label).join(', ');

// While the select list is first read, the keys are not known yet and the list of them is empty.
export const grouping: Family = {
  grouping: aggregate({
    help: 'Under ROLLUP, CUBE or GROUPING SETS: 1 in the rows that sum over this key, and 0 in the others.',
    args: { key: anything },
    prepare(args, call) {
      const keys = keysOf(call);
      if (!keys.length || keys.some((key) => keyOf(key) === keyOf(args.key))) return args;
      throw analysisError(
        'GROUPING_COLUMN_MISMATCH',
        `${args.key.label} is not among the grouping columns ${labels(keys)}.`,
      );
    },
    returns: BYTE,
    nullable: false,
    sql: ({ key }) => sql`GROUPING(${key})`,
  }),
  grouping_id: aggregate({
    help: 'The grouping() of every key as the bits of one number, the first key highest.',
    args: { keys: rest(anything) },
    prepare(args, call) {
      const keys = keysOf(call);
      if (!args.keys.length) return { keys };
      if (!keys.length || args.keys.map(keyOf).join() === keys.map(keyOf).join()) return args;
      throw analysisError(
        'GROUPING_ID_COLUMN_MISMATCH',
        `The columns of grouping_id must be the grouping columns: ${labels(keys)}.`,
      );
    },
    label: ({ keys }, { args }) => `grouping_id(${args.length ? labels(keys) : ''})`,
    returns: LONG,
    nullable: false,
    sql: ({ keys }) => (keys.length ? sql`GROUPING(${keys})` : sql`0 * COUNT(*)`),
  }),
};
