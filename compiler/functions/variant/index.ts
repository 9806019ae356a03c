import { typeMismatch } from '../../analyze/errors.ts';
import { asVariant } from '../../casts/variant.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import * as types from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { aggregate, generator, scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { anything, variant } from '../parameters.ts';
import { variantGet } from './get.ts';
import { parseFunctions } from './parse.ts';
import { schemaOfAll } from './schema.ts';

function explode(outer: boolean, help: string): FunctionDefinition {
  return generator({
    help,
    since: 4,
    outer,
    args: { input: variant },
    fields: () => [
      { name: 'pos', type: types.INT, nullable: false },
      { name: 'key', type: types.STRING, nullable: true },
      { name: 'value', type: types.VARIANT, nullable: false },
    ],
    expand: ({ input }) => ({
      over: input,
      columns: ({ key, index, value }) => {
        const place = sql`ARRAY_POSITION(${key}::VARIANT, ARRAY_SORT(OBJECT_KEYS(AS_OBJECT(${input}))))`;
        return [
          noted(
            call('NVL', index, place),
            "FLATTEN numbers only an array's items. Spark also numbers an object's keys, in sorted order.",
          ),
          key,
          value,
        ];
      },
    }),
  });
}

const hasNoVariant = (type: types.DataType): boolean =>
  types.isInterval(type) || (type.kind === 'map' && type.key.kind !== 'string');

export const variantFunctions: Family = {
  ...parseFunctions,
  variant_get: variantGet(
    'explicit',
    'The part of a variant at a path such as $.a[0], cast to a type. A failed cast is an error.',
  ),
  try_variant_get: variantGet(
    'try',
    'The part of a variant at a path such as $.a[0], cast to a type. A failed cast gives NULL.',
  ),
  variant_explode: explode(false, 'A row for each item or field of a variant, with its position, key and value.'),
  variant_explode_outer: explode(
    true,
    'As variant_explode, with one row of NULLs for a variant that has no items or fields.',
  ),
  is_variant_null: scalar({
    help: 'Whether a variant holds JSON null. It is false for NULL.',
    since: 4,
    args: { value: variant },
    returns: types.BOOLEAN,
    nullable: false,
    sql: ({ value }, { args }) =>
      args.value.nullable ? sql`NVL(IS_NULL_VALUE(${value}), FALSE)` : sql`IS_NULL_VALUE(${value})`,
  }),
  is_valid_variant: scalar({
    help: 'Whether a variant is well-formed.',
    since: 4,
    args: { value: variant },
    returns: types.BOOLEAN,
    sql: ({ value }) => sql`IFF(${value} IS NULL, NULL, TRUE)`,
    note: 'Snowflake holds only well-formed variants.',
  }),
  to_variant_object: scalar({
    help: 'A struct, a map or an array as a variant. Structs and maps become objects.',
    since: 4,
    args: { value: anything },
    prepare({ value }, invocation) {
      if (types.containsType(value.type, (part) => types.isTimestamp(part) || part.kind === 'binary')) {
        invocation.warn(
          'VARIANT_TEXT',
          'A timestamp or binary value inside a variant prints as Snowflake writes it, not as Spark does.',
          'Read it back with variant_get and its type.',
        );
      }
      if (types.isNested(value.type) && !types.containsType(value.type, hasNoVariant)) return { value };
      throw typeMismatch(
        'CAST_WITHOUT_SUGGESTION',
        `to_variant_object(${value.label})`,
        `cannot cast "${sqlName(value.type)}" to "VARIANT".`,
      );
    },
    returns: types.VARIANT,
    sql: ({ value }, { args }) => asVariant(value, args.value.type),
  }),
  schema_of_variant: scalar({
    help: 'The type of what a variant holds, as text.',
    since: 4,
    args: { value: variant },
    returns: types.STRING,
    sql({ value }, { args }) {
      const schema = schemaOfAll(call('ARRAY_CONSTRUCT', value));
      return args.value.nullable ? sql`IFF(${value} IS NULL, NULL, ${schema})` : schema;
    },
  }),
  schema_of_variant_agg: aggregate({
    help: 'The one type that fits all the variants of a group, as text.',
    since: 4,
    args: { value: variant },
    returns: types.STRING,
    nullable: false,
    sql: ({ value }) => schemaOfAll(call('ARRAY_AGG', value)),
  }),
};
