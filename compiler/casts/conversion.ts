import type { Settings } from '../session/conf.ts';
import type { Sql } from '../snowflake/ast.ts';
import { failIf, noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';

/** `implicit`: Spark added the cast. `explicit`: the user wrote CAST. `try`: the user wrote TRY_CAST. */
export type CastMode = 'implicit' | 'explicit' | 'try';

export interface Conversion {
  readonly from: DataType;
  readonly to: DataType;
  readonly settings: Settings;
  readonly mode: CastMode;
  /** Whether the value may be NULL. */
  readonly nullable: boolean;
}

/** Converts a part of a value, or a step on the way, under the same rules. */
export type Convert = (value: Sql, conversion: Conversion) => Sql;

/** TRY_CAST follows the ANSI rules whatever the session says. */
export const followsAnsi = ({ settings, mode }: Conversion): boolean => settings.ansi || mode === 'try';
export const raises = ({ settings, mode }: Conversion): boolean => settings.ansi && mode !== 'try';
export const checksRange = ({ settings, mode }: Conversion): boolean => settings.integralOverflow || mode === 'try';

/** `result` is NULL where the text is malformed. In ANSI mode that is an error. */
export function rejectingMalformed(text: Sql, result: Sql, conversion: Conversion): Sql {
  if (!raises(conversion)) return result;
  const malformed = conversion.nullable ? sql`${result} IS NULL AND ${text} IS NOT NULL` : sql`${result} IS NULL`;
  const message = sql`'The value ' || ${text} || ${` cannot be cast to "${sqlName(conversion.to)}". Use try_cast to get NULL.`}`;
  return failIf(malformed, 'CAST_INVALID_INPUT', message, result);
}

/** `value`, or where it overflows, NULL or an error. */
export function rejectingOverflow(overflows: Sql, value: Sql, conversion: Conversion): Sql {
  const [from, to] = [sqlName(conversion.from), sqlName(conversion.to)];
  return raises(conversion)
    ? failIf(overflows, 'CAST_OVERFLOW', `A value of the type "${from}" does not fit in "${to}".`, value)
    : noted(sql`IFF(${overflows}, NULL, ${value})`, `Spark gives NULL for a value that does not fit in ${to}.`);
}
