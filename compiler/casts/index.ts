import { typeMismatch } from '../analyze/errors.ts';
import { computed, labelled, literal } from '../analyze/nodes.ts';
import type { Typed } from '../analyze/typed.ts';
import type { Settings } from '../session/conf.ts';
import type { Sql } from '../snowflake/ast.ts';
import { isNested, isNumeric, withoutCharTypes, type DataType } from '../types/data-type.ts';
import { sameType, sqlName } from '../types/names.ts';
import { followsAnsi, type CastMode, type Conversion } from './conversion.ts';
import { convert } from './convert.ts';
import { retyped } from './literals.ts';
import { addsNulls, canCast } from './rules.ts';
import { namedMoment } from './times.ts';

export type { CastMode } from './conversion.ts';
export { addsNulls, canCast } from './rules.ts';

function wayRound({ from, to, mode }: Conversion): string | undefined {
  if (from.kind === 'date' && isNumeric(to)) return 'Use unix_date for the days since 1970.';
  if (isNumeric(from) && to.kind === 'date') return 'Use date_from_unix_date for a count of days since 1970.';
  if (to.kind === 'variant') return 'Use to_variant_object for a struct or a map.';
  if (from.kind === 'string') return 'Use from_json or split to read a nested value from text.';
  return mode !== 'try' && canCast(from, to) ? 'Set spark.sql.ansi.enabled to false to allow it.' : undefined;
}

function check(value: Typed, label: string, conversion: Conversion): void {
  const { from, to } = conversion;
  if (canCast(from, to, followsAnsi(conversion))) return;
  const suggestion = wayRound(conversion);
  const subclass = suggestion?.includes('unix_date')
    ? 'CAST_WITH_FUNC_SUGGESTION'
    : suggestion?.includes('ansi')
      ? 'CAST_WITH_CONF_SUGGESTION'
      : 'CAST_WITHOUT_SUGGESTION';
  throw typeMismatch(subclass, label, `cannot cast "${sqlName(from)}" to "${sqlName(to)}".`, {
    suggestion,
    span: value.span,
  });
}

/** An implicit cast keeps its child's label. One that the user wrote shows in the label, and fails where Spark's does. */
export function castTo(value: Typed, type: DataType, settings: Settings, mode: CastMode = 'implicit'): Typed {
  if (value.type === type && mode === 'implicit') return value;
  const [from, to] = [value.type, withoutCharTypes(type)];
  const name = mode === 'try' ? 'try_cast' : 'cast';
  const label =
    mode === 'implicit' || isNested(to) ? value.label : `${name.toUpperCase()}(${value.label} AS ${sqlName(to)})`;
  const nullable = value.nullable || mode === 'try' || addsNulls(from, to);
  if (sameType(from, to)) {
    const isIdentical = !isNested(to) || JSON.stringify(from) === JSON.stringify(to);
    if (isIdentical) return mode === 'implicit' ? value : { ...labelled(value, label), nullable };
  }
  const conversion: Conversion = { from, to, settings, mode, nullable: value.nullable };
  if (mode !== 'implicit') check(value, label, conversion);
  const constant = value.kind === 'literal' ? retyped(value.value, conversion) : undefined;
  if (constant !== undefined) return Object.assign(literal(to, constant), { label, nullable, span: value.span });
  return computed(name, [value], {
    type: to,
    nullable,
    label,
    emit: (lowering) => namedMoment(value, to) ?? convert(lowering.sql(value), conversion),
  });
}

/** The same cast, for use inside a lowering. */
export function castSql(
  value: Sql,
  from: DataType,
  to: DataType,
  settings: Settings,
  mode: CastMode = 'implicit',
): Sql {
  return convert(value, { from, to: withoutCharTypes(to), settings, mode, nullable: true });
}
