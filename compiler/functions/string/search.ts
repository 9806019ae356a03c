import type { Sql } from '../../snowflake/ast.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN, INT } from '../../types/data-type.ts';
import { constantNumber, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { int, text, withDefault } from '../parameters.ts';
import { isBinary, sameKind, textOrBytes, unlessNull } from './shared.ts';

function test(name: string, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { left: textOrBytes, right: textOrBytes },
    prepare(args, call) {
      const [left, right] = sameKind([args.left, args.right], call);
      return { left: left!, right: right! };
    },
    returns: BOOLEAN,
    nullable: ({ left, right }) => isBinary(left) || left.nullable || right.nullable,
    sql: ({ left, right }) => call(name, left, right),
  });
}

const locate = scalar({
  help: 'Where some text first occurs at or after a position, counting from 1, or 0.',
  args: { substr: text, str: text, pos: withDefault(int, 1) },
  returns: INT,
  nullable: ({ substr, str }) => substr.nullable || str.nullable,
  sql({ substr, str, pos }, { args }) {
    const start = constantNumber(args.pos);
    if (start === 1) return sql`POSITION(${substr}, ${str})`;
    const from = (position: Sql): Sql => {
      const found = sql`POSITION(${substr}, ${str}, ${position})`;
      if (constantText(args.substr)) return found;
      return sql`IFF(${substr} = '', ${unlessNull(1, [str, args.str])}, ${found})`;
    };
    if (start !== undefined && start > 1) return from(pos);
    const nothing = unlessNull(0, [substr, args.substr], [str, args.str]);
    const otherwise = args.pos.nullable ? sql`NVL2(${pos}, ${nothing}, 0)` : nothing;
    return noted(
      sql`IFF(${pos} >= 1, ${from(sql`GREATEST(${pos}, 1)`)}, ${otherwise})`,
      'Spark gives 0 when the position is NULL or less than 1.',
    );
  },
});

export const searching: Family = {
  contains: test('CONTAINS', 'Whether the second value occurs in the first.'),
  startswith: test('STARTSWITH', 'Whether the first value starts with the second.'),
  endswith: test('ENDSWITH', 'Whether the first value ends with the second.'),
  locate,
  position: locate,
  instr: scalar({
    help: 'Where some text first occurs, counting from 1, or 0.',
    args: { str: text, substr: text },
    returns: INT,
    sql: ({ str, substr }) => sql`POSITION(${substr}, ${str})`,
  }),
};
