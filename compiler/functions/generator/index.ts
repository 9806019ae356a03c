import { typeMismatch } from '../../analyze/errors.ts';
import { constant } from '../../analyze/nodes.ts';
import type { Expansion, Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { spend } from '../../syntax/budget.ts';
import { INT, NULL_TYPE, type ArrayType, type Field, type MapType, type StructType } from '../../types/data-type.ts';
import { sameType, sqlName } from '../../types/names.ts';
import { eachEntry, writtenEntries } from '../collection/entries.ts';
import { elementOf, holdsNulls, transform } from '../collection/items.ts';
import { constantNumber } from '../constants.ts';
import { generator, refused } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, anything, array, either, foldable, int, map, rest, strictly } from '../parameters.ts';
import { callText } from '../signature.ts';
import { arrayValue, fieldOf, fromKey, fromVariant, withoutNullCast } from '../stored.ts';

const POSITION: Field = { name: 'pos', type: INT, nullable: false };

function withEveryItem(items: Sql, containsNull: boolean): Sql {
  if (!containsNull) return items;
  return noted(
    transform(items, 'x', (x) => sql`NVL(${x}, PARSE_JSON('null'))`),
    'FLATTEN gives no row for an item that is SQL NULL, but gives one for a JSON null.',
  );
}

function arrayRows(items: Sql, { element, containsNull }: ArrayType): Expansion {
  // A VARIANT item may itself be a JSON null.
  const column: Expansion['columns'] = ({ index, value }) => [
    element.kind === 'variant' && containsNull ? sql`${items}[${index}]` : fromVariant(value, element),
  ];
  return { over: withEveryItem(items, containsNull), columns: column };
}

function mapRows(entries: Sql, type: MapType, numbered: boolean): Expansion {
  if (!numbered && type.key.kind === 'string' && !writtenEntries(entries, type)) {
    return { over: entries, columns: ({ key, value }) => [fromKey(key, type.key), fromVariant(value, type.value)] };
  }
  return {
    over: eachEntry(entries, type, (...entry) => arrayValue(entry)),
    columns: ({ value }) => [fromVariant(sql`${value}[0]`, type.key), fromVariant(sql`${value}[1]`, type.value)],
  };
}

function explode(help: string, numbered: boolean, outer: boolean): FunctionDefinition {
  return generator({
    help,
    outer,
    args: { collection: either(array, map) },
    fields({ collection }) {
      const { type } = collection;
      const fields: Field[] =
        type.kind === 'map'
          ? [
              { name: 'key', type: type.key, nullable: false },
              { name: 'value', type: type.value, nullable: type.valueContainsNull },
            ]
          : [{ name: 'col', type: elementOf(collection), nullable: holdsNulls(collection) }];
      return numbered ? [POSITION, ...fields] : fields;
    },
    expand({ collection }, { args }) {
      const { type } = args.collection;
      const { over, columns } =
        type.kind === 'map' ? mapRows(collection, type, numbered) : arrayRows(collection, type as ArrayType);
      return { over, columns: (row) => (numbered ? [row.index, ...columns(row)] : columns(row)) };
    },
  });
}

function inline(help: string, outer: boolean): FunctionDefinition {
  return generator({
    help,
    outer,
    args: { input: accepting('ARRAY<STRUCT>', (type) => type.kind === 'array' && type.element.kind === 'struct') },
    fields: ({ input }) =>
      (elementOf(input) as StructType).fields.map((field) => ({
        ...field,
        nullable: field.nullable || holdsNulls(input),
      })),
    expand({ input }, { args }) {
      const type = elementOf(args.input) as StructType;
      return {
        over: withEveryItem(input, holdsNulls(args.input)),
        columns: ({ value }) => type.fields.map((_, index) => fieldOf(value, type, index)),
      };
    },
  });
}

function stackWidth(rows: Typed, values: readonly Typed[]): number {
  const count = constantNumber(rows) ?? 0;
  if (count > 0) return Math.ceil(values.length / count);
  throw typeMismatch('VALUE_OUT_OF_RANGE', rows.label, 'The number of rows must be positive.');
}

function stackFields({ rows, values }: { rows: Typed; values: readonly Typed[] }, call: Invocation): Field[] {
  const width = stackWidth(rows, values);
  return Array.from({ length: width }, (_, column) => {
    const types = values
      .filter((value, index) => index % width === column && value.type.kind !== 'null')
      .map((value) => value.type);
    const stray = types.find((type) => !sameType(type, types[0]!));
    if (stray) {
      const problem = `Column ${column} has values of the types "${sqlName(types[0]!)}" and "${sqlName(stray)}".`;
      throw typeMismatch('STACK_COLUMN_DIFF_TYPES', callText(call), problem, { suggestion: 'Cast them to one type.' });
    }
    return {
      name: `col${column}`,
      type:
        call.unify([constant(null), ...values.filter((_, index) => index % width === column)])[0]?.type ?? NULL_TYPE,
      nullable: true,
    };
  });
}

export const generators: Family = {
  explode: explode('A row for each item of an array, or each entry of a map.', false, false),
  explode_outer: explode('Like explode, with a row of NULLs for an empty or NULL input.', false, true),
  posexplode: explode('Like explode, with the position from 0.', true, false),
  posexplode_outer: explode('Like posexplode, with a row of NULLs for an empty or NULL input.', true, true),
  inline: inline('A row for each struct of an array, with a column for each field.', false),
  inline_outer: inline('Like inline, with a row of NULLs for an empty or NULL input.', true),
  stack: generator({
    help: 'Deals the values into so many rows.',
    args: { rows: foldable(strictly(int)), values: rest(anything, 1) },
    fields: stackFields,
    expand({ values }, { args, call }) {
      const fields = stackFields(args, call);
      spend(constantNumber(args.rows)!);
      const rows = Array.from({ length: constantNumber(args.rows)! }, (_, row) =>
        arrayValue(values.slice(row * fields.length, (row + 1) * fields.length).map(withoutNullCast)),
      );
      return {
        over: arrayValue(rows),
        columns: ({ value }) => fields.map(({ type }, index) => fromVariant(sql`${value}[${index}]`, type)),
      };
    },
  }),
  sql_keywords: refused(
    "Spark SQL's keywords.",
    "They are listed under ANSI Compliance in Spark's SQL reference.",
    'generator',
  ),
};
