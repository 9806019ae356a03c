import { analysisError } from '../../analyze/errors.ts';
import { constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { isExact, wholeDigits } from '../../casts/rules.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, failIf, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { asDecimal } from '../../types/coercion.ts';
import { decimal, isDatetime, isNumeric, STRING, type DecimalType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { constantNumber, requireConstant } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { selfLabelled } from '../operator/operands.ts';
import { accepting, bytes, either, foldable, int, numeric, strictly, text } from '../parameters.ts';
import { decimalFormat } from './decimal-format.ts';
import { parseLayout, type Layout } from './layout.ts';
import { printNumber } from './print.ts';
import { readNumber } from './read.ts';

/** A format model in Snowflake has at most this many digits. */
const MOST_DIGITS = 38;

/** Undefined for a NULL format. */
function layoutOf(format: Typed, { name }: Invocation): Layout | undefined {
  const written = requireConstant(format, `The format of ${name}`);
  return typeof written === 'string' ? parseLayout(written) : undefined;
}

function toNumber(tolerant: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { expr: text, fmt: foldable(text) },
    returns: ({ fmt }, call) => layoutOf(fmt, call)?.type ?? decimal(10, 0),
    nullable: tolerant || undefined,
    sql({ expr, fmt }, { args, type, call }) {
      const layout = layoutOf(args.fmt, call);
      if (!layout) return cast(NULL, storageName(type));
      const value = readNumber(expr, layout);
      if (tolerant) return value;
      const fails = args.expr.nullable ? sql`${value} IS NULL AND ${expr} IS NOT NULL` : sql`${value} IS NULL`;
      return failIf(
        fails,
        'INVALID_FORMAT.MISMATCH_INPUT',
        sql`${expr} || ' does not match the format ' || ${fmt}`,
        value,
      );
    },
  });
}

const TO_CHAR_HELP =
  'A number as text in a format such as $9,999.99. Also a date in a pattern, or a binary in an encoding.';

const numberToChar = scalar({
  help: TO_CHAR_HELP,
  args: { expr: accepting('DECIMAL', isNumeric, decimal(38, 18)), format: foldable(text) },
  prepare({ expr, format }, call) {
    layoutOf(format, call);
    return { expr: call.cast(expr, asDecimal(expr.type)), format };
  },
  returns: STRING,
  label: ({ expr, format }) => `to_char(${expr.label}, ${format.label})`,
  sql({ expr }, { args, call }) {
    const layout = layoutOf(args.format, call);
    return layout ? printNumber(expr, asDecimal(args.expr.type), layout) : cast(NULL, 'VARCHAR');
  },
});

function binaryToChar(value: Typed, format: Typed, call: Invocation): Typed {
  const name = requireConstant(format, `The format of ${call.name}`);
  const encoding = typeof name === 'string' ? name.toLowerCase() : 'NULL';
  if (encoding === 'utf-8') return call.fn('decode', value, constant('UTF-8'));
  if (encoding === 'hex' || encoding === 'base64') return call.fn(encoding, value);
  throw analysisError(
    'INVALID_PARAMETER_VALUE.BINARY_FORMAT',
    `A binary's format is 'base64', 'hex' or 'utf-8', not ${encoding}.`,
  );
}

/** Dates and binaries are additions of Spark 4. */
const toChar = overloaded(
  numberToChar,
  selfLabelled({
    help: TO_CHAR_HELP,
    args: { expr: accepting('DATE or TIMESTAMP', isDatetime), format: text },
    to: ({ expr, format }, call) => call.fn('date_format', expr, format),
  }),
  selfLabelled({
    help: TO_CHAR_HELP,
    args: { expr: strictly(bytes), format: foldable(text) },
    to: ({ expr, format }, call) => binaryToChar(expr, format, call),
  }),
);

function grouped(value: Sql, type: DecimalType, places: number): Sql {
  const whole = `${'9'.repeat(wholeDigits(type))}0`.replace(/\B(?=(\d{3})+$)/g, ',');
  const model = `FM${whole}${places ? `.${'0'.repeat(places)}` : ''}`;
  if (places >= type.scale) return sql`TO_CHAR(${value}, ${model})`;
  return noted(
    sql`IFF(${value} < 0, '-', '') || TO_CHAR(ROUND(ABS(${value}), ${places}, 'HALF_TO_EVEN'), ${model})`,
    'Spark rounds halves to even here, and keeps the sign of a number that rounds to zero.',
  );
}

const formatNumber = scalar({
  help: "A number with thousands separators and so many decimals, or in a pattern such as '#,##0.0#'.",
  args: { expr1: strictly(numeric), expr2: strictly(either(int, text)) },
  returns: STRING,
  nullable: true,
  sql({ expr1, expr2 }, { args }) {
    const [exact, type] = [isExact(args.expr1.type), asDecimal(args.expr1.type)];
    const isPattern = args.expr2.type.kind === 'string';
    const places = isPattern ? undefined : constantNumber(args.expr2);
    if (places !== undefined && places < 0) return cast(NULL, 'VARCHAR');
    if (exact && places !== undefined && wholeDigits(type) + places < MOST_DIGITS) return grouped(expr1, type, places);
    const computed = sql`CASE WHEN ${expr2} >= 0 THEN RTRIM('#,##0.' || REPEAT('0', ${expr2}), '.') END`;
    const pattern = isPattern
      ? expr2
      : places === undefined
        ? computed
        : `#,##0${places ? '.' : ''}${'0'.repeat(Math.min(places, 340))}`;
    return exact ? decimalFormat(null, cast(expr1, 'VARCHAR'), pattern) : decimalFormat(expr1, null, pattern);
  },
});

export const numberFormatFunctions: Family = {
  format_number: formatNumber,
  to_char: toChar,
  to_varchar: toChar,
  to_number: toNumber(false, 'The decimal that text in a format such as $9,999.99 spells. Fails if it does not match.'),
  try_to_number: toNumber(
    true,
    'The decimal that text in a format such as $9,999.99 spells, or NULL if it does not match.',
  ),
};
