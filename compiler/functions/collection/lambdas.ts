import { typeMismatch } from '../../analyze/errors.ts';
import { visitParts, type Typed, type TypedLambda } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { noted, not } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { arrayOf, BOOLEAN, INT, mapOf } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation, Slot } from '../definition.ts';
import { lambdaOf, map } from '../parameters.ts';
import { callText } from '../signature.ts';
import { fromKey, fromVariant } from '../stored.ts';
import { arrayOrNull } from './arguments.ts';
import { checkedKey, checkKeyType, keysOf, lastKeyWins, mapFrom, mapTypeOf, valueAt } from './entries.ts';
import { fold } from './fold.ts';
import { elementOf, filter, holdsNulls, positions, reduce, tabulate, transform } from './items.ts';

const INDEXED = "Snowflake's lambdas get no index, so this one runs over the array's positions.";
const FALLIBLE = new Set(['/', '%', 'div', 'pmod', 'cast', 'item', 'element_at', 'raise_error', 'assert_true']);

const itemSlot = (items: Typed): Slot => ({ type: elementOf(items), nullable: holdsNulls(items) });
const itemAndIndex = lambdaOf(([items]) => [itemSlot(items!), { type: INT, nullable: false }], 1);
const keyAndValue = lambdaOf(([entries]) => {
  const { key, value, valueContainsNull } = mapTypeOf(entries!);
  return [
    { type: key, nullable: false },
    { type: value, nullable: valueContainsNull },
  ];
});

function checkTest<A extends { test: TypedLambda }>(args: A, call: Invocation): A {
  if (args.test.type.kind === 'boolean' || args.test.type.kind === 'null') return args;
  throw typeMismatch(
    'UNEXPECTED_INPUT_TYPE',
    callText(call),
    `The lambda must give "BOOLEAN", not "${sqlName(args.test.type)}".`,
  );
}

function mayFail(body: Typed): boolean {
  let found = false;
  visitParts([body], (part) => !(found ||= part.kind === 'call' && FALLIBLE.has(part.function)));
  return found;
}

/** `exists` looks for an item that passes, and `forall` for one that fails. Without one, a NULL leaves it unknown. */
function quantifier(help: string, wanted: boolean): FunctionDefinition {
  return scalar({
    help,
    args: { array: arrayOrNull, test: lambdaOf(([items]) => [itemSlot(items!)]) },
    prepare: checkTest,
    returns: BOOLEAN,
    sql({ array, test }, { args, call }) {
      const verdict = (x: Sql): Sql => test(fromVariant(x, elementOf(args.array)));
      const decides = (x: Sql): Sql => (wanted ? verdict(x) : not(verdict(x)));
      if (!args.test.nullable && !(call.settings.ansi && mayFail(args.test))) {
        const count = sql`ARRAY_SIZE(${filter(array, 'x', decides)})`;
        return wanted ? sql`${count} > 0` : sql`${count} = 0`;
      }
      const state = reduce(
        array,
        sql`${String(!wanted)}::VARCHAR`,
        'so_far x',
        (soFar, x) =>
          sql`CASE WHEN ${soFar} = ${String(wanted)} THEN ${soFar} ELSE DECODE(${verdict(x)}, ${wanted}, ${String(wanted)}, ${!wanted}, ${soFar}, 'unknown') END`,
      );
      return noted(
        sql`NULLIF(${state}, 'unknown')::BOOLEAN`,
        'The first item that decides it ends the search. Without one, a NULL leaves the answer NULL.',
      );
    },
  });
}

export const lambdaFunctions: Family = {
  transform: scalar({
    help: 'The results of a lambda for each item. A second parameter gets the index, from 0.',
    args: { array: arrayOrNull, body: itemAndIndex },
    returns: ({ body }) => arrayOf(body.type, body.nullable),
    nullable: ({ array }) => array.nullable,
    sql({ array, body }, { args }) {
      const type = elementOf(args.array);
      if (args.body.parameters.length === 1) return transform(array, 'x', (x) => body(fromVariant(x, type)));
      return noted(
        tabulate(sql`ARRAY_SIZE(${array})`, (i) => body(fromVariant(sql`${array}[${i}]`, type), i)),
        INDEXED,
      );
    },
  }),
  filter: scalar({
    help: 'The items that pass a test. A second parameter gets the index, from 0.',
    args: { array: arrayOrNull, test: itemAndIndex },
    prepare: checkTest,
    returns: ({ array }) => array.type,
    nullable: ({ array }) => array.nullable,
    sql({ array, test }, { args }) {
      const type = elementOf(args.array);
      if (args.test.parameters.length === 1) return filter(array, 'x', (x) => test(fromVariant(x, type)));
      const item = (i: Sql): Sql => sql`${array}[${i}::INT]`;
      const kept = filter(positions(sql`ARRAY_SIZE(${array})`), 'i', (i) =>
        test(fromVariant(item(i), type), sql`${i}::INT`),
      );
      return noted(transform(kept, 'i', item), INDEXED);
    },
  }),
  exists: quantifier('Whether any item passes the test.', true),
  forall: quantifier('Whether every item passes the test.', false),
  aggregate: fold,
  reduce: fold,
  zip_with: scalar({
    help: 'The results of a lambda for the items at each position of two arrays. NULLs pad the shorter.',
    args: {
      left: arrayOrNull,
      right: arrayOrNull,
      body: lambdaOf((arrays) => arrays.map((items) => ({ type: elementOf(items), nullable: true }))),
    },
    returns: ({ body }) => arrayOf(body.type, body.nullable),
    nullable: ({ left, right }) => left.nullable || right.nullable,
    sql: ({ left, right, body }, { args }) =>
      tabulate(sql`GREATEST(ARRAY_SIZE(${left}), ARRAY_SIZE(${right}))`, (i) =>
        body(
          fromVariant(sql`${left}[${i}]`, elementOf(args.left)),
          fromVariant(sql`${right}[${i}]`, elementOf(args.right)),
        ),
      ),
  }),
  transform_keys: scalar({
    help: 'The map with each key replaced by the result of a lambda of key and value.',
    args: { map, body: keyAndValue },
    returns: ({ map, body }) => ({ ...mapTypeOf(map), key: checkKeyType(body.type) }),
    nullable: ({ map }) => map.nullable,
    sql({ map, body }, { args, call }) {
      const type = mapTypeOf(args.map);
      return mapFrom(keysOf(map, type), 'k', lastKeyWins(call.settings), (k) => {
        const key = fromVariant(k, type.key);
        const value = valueAt(map, key, type);
        return [checkedKey(body(key, value), args.body.type, args.body.nullable), value];
      });
    },
  }),
  transform_values: scalar({
    help: 'The map with each value replaced by the result of a lambda of key and value.',
    args: { map, body: keyAndValue },
    returns: ({ map, body }) => mapOf(mapTypeOf(map).key, body.type, body.nullable),
    nullable: ({ map }) => map.nullable,
    sql({ map, body }, { args }) {
      const type = mapTypeOf(args.map);
      return mapFrom(sql`OBJECT_KEYS(${map})`, 'k', false, (k) => {
        const key = sql`${k}::VARCHAR`;
        return [key, body(fromKey(key, type.key), fromVariant(sql`${map}[${key}]`, type.value))];
      });
    },
  }),
  map_filter: scalar({
    help: 'The entries that pass a test of key and value.',
    args: { map, test: keyAndValue },
    prepare: checkTest,
    returns: ({ map }) => map.type,
    nullable: ({ map }) => map.nullable,
    sql({ map, test }, { args }) {
      const type = mapTypeOf(args.map);
      const kept = filter(sql`OBJECT_KEYS(${map})`, 'k', (k) =>
        test(fromKey(sql`${k}::VARCHAR`, type.key), fromVariant(sql`${map}[${k}::VARCHAR]`, type.value)),
      );
      return sql`OBJECT_PICK(${map}, ${kept})`;
    },
  }),
  map_zip_with: scalar({
    help: "A map with the keys of two maps, and the results of a lambda of the key and each map's value.",
    args: {
      left: map,
      right: map,
      body: lambdaOf((both) => [
        { type: sharedKey(both), nullable: false },
        ...both.map((entries) => ({ type: mapTypeOf(entries).value, nullable: true })),
      ]),
    },
    prepare({ left, right, body }, call) {
      const rekeyed = (entries: Typed): Typed =>
        call.cast(entries, { ...mapTypeOf(entries), key: body.parameters[0]!.type });
      return { left: rekeyed(left), right: rekeyed(right), body };
    },
    returns: ({ left, body }) => mapOf(mapTypeOf(left).key, body.type, body.nullable),
    nullable: ({ left, right }) => left.nullable || right.nullable,
    sql: ({ left, right, body }, { args }) =>
      mapFrom(sql`ARRAY_DISTINCT(ARRAY_CAT(OBJECT_KEYS(${left}), OBJECT_KEYS(${right})))`, 'k', false, (k) => {
        const key = sql`${k}::VARCHAR`;
        const values = [
          fromVariant(sql`${left}[${key}]`, mapTypeOf(args.left).value),
          fromVariant(sql`${right}[${key}]`, mapTypeOf(args.right).value),
        ];
        return [key, body(fromKey(key, mapTypeOf(args.left).key), ...values)];
      }),
  }),
};

function sharedKey([left, right]: readonly Typed[]): Slot['type'] {
  const keys = [mapTypeOf(left!).key, mapTypeOf(right!).key] as const;
  const type = widerType(...keys, { ansi: false });
  if (type) return type;
  throw typeMismatch(
    'MAP_ZIP_WITH_DIFF_TYPES',
    'map_zip_with',
    `The keys must be of one type, but are ${keys.map(sqlName).join(' and ')}.`,
  );
}
