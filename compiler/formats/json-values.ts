import { narrowed } from '../casts/floats.ts';
import { bitsOf } from '../casts/integers.ts';
import { mapEntries } from '../casts/nested.ts';
import { fromVariant, structValue } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, cast, chain, lambda, noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { readDatetime, type Format } from './datetime-values.ts';
import { digitsOf, fitsBits } from './inference.ts';
import type { Json } from './json-tree.ts';

/** JSON has no such values, so they arrive as text. */
export const comesAsText = (type: DataType): boolean => types.isDatetime(type) || type.kind === 'binary';

/** `exact`: Snowflake's parser gives the Spark value. `loose`: casts can make it so. `wrong`: they cannot. */
export const Fit = { exact: 0, loose: 1, wrong: 2 } as const;

const worst = (fits: readonly number[]): number => fits.reduce((a, b) => Math.max(a, b), Fit.exact);

function numberFit({ kind, text }: { kind: string; text: string }, type: DataType): number {
  const digits = digitsOf(text);
  if (!digits || (text.startsWith('-') && Number(text) === 0)) return Fit.wrong;
  if (types.isFloating(type)) return type.kind === 'double' && text.length <= 16 ? Fit.exact : Fit.loose;
  if (/e/i.test(text) || digits.precision > 38) return Fit.wrong;
  if (type.kind === 'decimal')
    return digits.scale <= type.scale && digits.precision - digits.scale <= type.precision - type.scale
      ? Fit.loose
      : Fit.wrong;
  if (kind !== 'integer') return Fit.wrong;
  return type.kind === 'string'
    ? Fit.loose
    : types.isIntegral(type) && fitsBits(text, bitsOf(type))
      ? Fit.exact
      : Fit.wrong;
}

export function fitOf(json: Json, type: DataType): number {
  switch (json.kind) {
    case 'array':
      return type.kind === 'array'
        ? worst(json.items.map((item) => (item.kind === 'null' ? Fit.loose : fitOf(item, type.element))))
        : Fit.wrong;
    case 'object': {
      const entries = new Map(json.entries);
      if (type.kind === 'map') return worst(json.entries.map(([, value]) => fitOf(value, type.value)));
      if (type.kind !== 'struct') return Fit.wrong;
      const fits = type.fields.map((field) =>
        entries.has(field.name) ? fitOf(entries.get(field.name)!, field.type) : Fit.loose,
      );
      return worst([...fits, entries.size === fits.length ? Fit.exact : Fit.loose]);
    }
    case 'integer':
    case 'float':
      return numberFit(json, type);
    case 'string':
      return type.kind === 'string' || (types.isDatetime(type) && json.text !== '') ? Fit.exact : Fit.wrong;
    default:
      return json.kind === 'null' || type.kind === 'boolean'
        ? Fit.exact
        : type.kind === 'string'
          ? Fit.loose
          : Fit.wrong;
  }
}

export interface Finished {
  readonly value: Sql;
  /** Conditions under which some part was malformed. */
  readonly failures: readonly Sql[];
}

export interface Finishing extends Format {
  /** Whether dates, timestamps and binary values are still text, as in JSON. */
  readonly readsText: boolean;
  /** Whether every part needs its cast, for a loose fit. */
  readonly rebuilds?: boolean;
  /** Whether a timestamp may be a number. */
  readonly readsSeconds?: boolean;
}

function finishScalar(json: Sql, type: DataType, finishing: Finishing): Finished {
  if (!finishing.readsText || !comesAsText(type))
    return { value: narrowed(fromVariant(json, type), type, finishing.settings), failures: [] };
  const text = cast(json, 'VARCHAR');
  let value = type.kind === 'binary' ? sql`TRY_BASE64_DECODE_BINARY(${text})` : readDatetime(text, type, finishing);
  if (type.kind === 'timestamp' && finishing.readsSeconds) {
    value = noted(
      sql`IFF(IS_DECIMAL(${json}), TO_TIMESTAMP_LTZ(${json}::BIGINT), ${value})`,
      'Spark reads a number as seconds since 1970.',
    );
  }
  return { value, failures: [sql`${text} IS NOT NULL AND ${value} IS NULL`] };
}

/** A VARIANT that fits the type, as the value that stands for it. */
export function finish(json: Sql, type: DataType, finishing: Finishing): Finished {
  if (!finishing.rebuilds && !(finishing.readsText && types.containsType(type, comesAsText)))
    return { value: fromVariant(json, type), failures: [] };
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => finish(sql`${json}[${field.name}]`, field.type, finishing));
    const struct = structValue(
      type,
      fields.map(({ value }) => value),
    );
    return {
      value: sql`IFF(IS_OBJECT(${json}), ${struct}, NULL)`,
      failures: fields.flatMap(({ failures }) => failures),
    };
  }
  if (type.kind !== 'array' && type.kind !== 'map') return finishScalar(json, type, finishing);
  const [whole, part] = [fromVariant(json, type), type.kind === 'array' ? type.element : type.value];
  const value =
    type.kind === 'array'
      ? call(
          'TRANSFORM',
          whole,
          lambda('x', (x) => finish(x, part, finishing).value),
        )
      : mapEntries(whole, (key, item) => [key, finish(item, part, finishing).value]);
  if (!finishing.readsText || !types.containsType(part, comesAsText)) return { value, failures: [] };
  const isBad = lambda('x', (x) =>
    chain('OR', finish(type.kind === 'array' ? x : sql`${whole}[${x}::VARCHAR]`, part, finishing).failures),
  );
  const failure = sql`ARRAY_SIZE(FILTER(${type.kind === 'array' ? whole : call('OBJECT_KEYS', whole)}, ${isBad})) > 0`;
  // A struct keeps its other fields, but one malformed item spoils its whole array or map.
  return { value: part.kind === 'struct' ? value : sql`IFF(${failure}, NULL, ${value})`, failures: [failure] };
}
