import type { Typed } from '../../analyze/typed.ts';
import { bitsOf, unsigned, wrapped } from '../../casts/integers.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { BYTE, INT, isIntegral, type DataType } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { infixLabel, wrongTypes } from '../operator/operands.ts';
import { anything, bool, either, int, integral, long } from '../parameters.ts';

/** The 64 bits of a whole number as text. */
export function bitsText(value: Sql, nullable: boolean): Sql {
  const bits = noted(
    sql`ARRAY_TO_STRING(TRANSFORM(ARRAY_GENERATE_RANGE(0, 64), i -> GETBIT(${value}, 63 - i::INT)), '')`,
    'Snowflake has no binary format for numbers, so the bits are read one by one.',
  );
  return nullable ? sql`NVL2(${value}, ${bits}, NULL)` : bits;
}

function combining(symbol: string, name: string, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { expr1: anything, expr2: anything },
    prepare({ expr1, expr2 }, invocation) {
      const wider = widerType(expr1.type, expr2.type, invocation.settings);
      const type = wider?.kind === 'null' ? INT : wider;
      if (!type || !isIntegral(type)) throw wrongTypes(expr1, symbol, expr2, 'INTEGRAL');
      return { expr1: invocation.cast(expr1, type), expr2: invocation.cast(expr2, type) };
    },
    returns: ({ expr1 }) => expr1.type,
    label: ({ expr1, expr2 }) => infixLabel(expr1, symbol, expr2),
    sql: ({ expr1, expr2 }) => call(name, expr1, expr2),
  });
}

/** Java takes a shift's distance modulo the width of the type. */
function distanceOf(distance: Sql, typed: Typed, type: DataType): Sql {
  const [known, mask] = [constantNumber(typed), bitsOf(type) - 1];
  return known === undefined ? sql`BITAND(${distance}, ${mask})` : operand(known & mask);
}

type Shift = (value: Sql, distance: Sql, type: DataType) => Sql;

function shifts(name: string, symbol: string, help: string, shift: Shift): Family {
  const define = (since?: 4): FunctionDefinition =>
    scalar({
      help,
      since,
      args: { base: either(int, long), expr: int },
      returns: ({ base }) => base.type,
      label: since && (({ base, expr }) => infixLabel(base, symbol, expr)),
      sql: ({ base, expr }, { args, type }) => shift(base, distanceOf(expr, args.expr, type), type),
    });
  return { [name]: define(), [symbol]: define(4) };
}

const shiftUnsigned: Shift = (value, distance, type) => {
  const shifted = sql`BITSHIFTRIGHT(${unsigned(value, type)}, ${distance})`;
  return distance.kind === 'number' && distance.text !== '0' ? shifted : wrapped(shifted, type);
};

const bitGet = scalar({
  help: 'The bit at a position, counted from 0 at the right.',
  args: { expr: integral, pos: int },
  returns: BYTE,
  sql({ expr, pos }, { args }) {
    const [known, highest] = [constantNumber(args.pos) ?? -1, bitsOf(args.expr.type) - 1];
    if (known >= 0 && known <= highest) return sql`GETBIT(${expr}, ${pos})`;
    const isOutside = sql`${expr} IS NOT NULL AND ${pos} NOT BETWEEN 0 AND ${highest}`;
    const message = `The bit position must be from 0 to ${highest}.`;
    return failIf(
      isOutside,
      'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
      message,
      sql`GETBIT(${expr}, BITAND(${pos}, ${highest}))`,
    );
  },
});

export const bitwiseFunctions: Family = {
  '&': combining('&', 'BITAND', 'The bits that are set in both numbers.'),
  '|': combining('|', 'BITOR', 'The bits that are set in either number.'),
  '^': combining('^', 'BITXOR', 'The bits that are set in just one of the numbers.'),
  '~': scalar({
    help: 'The number with every bit flipped.',
    args: { expr: integral },
    returns: ({ expr }) => expr.type,
    label: ({ expr }) => `~${expr.label}`,
    sql: ({ expr }) => sql`BITNOT(${expr})`,
  }),
  ...shifts('shiftleft', '<<', 'The bits moved to the left.', (value, distance, type) =>
    wrapped(sql`BITSHIFTLEFT(${value}, ${distance})`, type),
  ),
  ...shifts(
    'shiftright',
    '>>',
    'The bits moved to the right, keeping the sign.',
    (value, distance) => sql`BITSHIFTRIGHT(${value}, ${distance})`,
  ),
  ...shifts('shiftrightunsigned', '>>>', 'The bits moved to the right, with zeros coming in.', shiftUnsigned),
  bit_get: bitGet,
  getbit: bitGet,
  bit_count: scalar({
    help: 'How many of the 64 bits of a whole number are set.',
    args: { expr: either(integral, bool) },
    returns: INT,
    sql: ({ expr }, { args }) =>
      args.expr.type.kind === 'boolean'
        ? sql`${expr}::INT`
        : sql`REGEXP_COUNT(${bitsText(expr, args.expr.nullable)}, '1')`,
  }),
};
