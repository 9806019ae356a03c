import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Lowering, Typed, TypedLambda } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { mapOf, arrayOf, structOf, type DataType } from '../../types/data-type.ts';
import { sameType, sqlName } from '../../types/names.ts';
import { storageName } from '../../types/storage.ts';
import { overloaded, scalar } from '../define.ts';
import type { Invocation, Slot } from '../definition.ts';
import { anything, array, lambdaOf } from '../parameters.ts';
import { callText } from '../signature.ts';
import { fromVariant } from '../stored.ts';
import { unlessNull } from './arguments.ts';
import { elementOf, holdsNulls, reduce } from './items.ts';

const PASS_NULL_ON = new Set(['+', '-', '*', '/', '%', 'cast', 'concat', '&', '|', '^']);
const NEVER_NULL = new Set(['struct', 'named_struct', 'array', 'map']);
const IDENTITY = 'lambdafunction(namedlambdavariable(), namedlambdavariable())';

/** Whether a NULL in this parameter makes the expression NULL. */
function passesNull(body: Typed, slot: number): boolean {
  if (body.kind === 'variable') return body.slot === slot;
  return body.kind === 'call' && PASS_NULL_ON.has(body.function) && body.args.some((arg) => passesNull(arg, slot));
}

function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayOf(allNullable(type.element));
  if (type.kind === 'map') return mapOf(allNullable(type.key), allNullable(type.value));
  return type.kind === 'struct'
    ? structOf(type.fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })))
    : type;
}

const totalSlot = (start: Typed): Slot => ({ type: allNullable(start.type), nullable: true });

interface Folding {
  readonly array: Typed;
  readonly start: Typed;
  readonly merge: TypedLambda;
}

function checkMerge<A extends Folding>(args: A, call: Invocation): A {
  if (sameType(args.merge.type, args.start.type)) return args;
  const problem = `The lambda must give the start's type "${sqlName(args.start.type)}", but gives "${sqlName(args.merge.type)}".`;
  throw typeMismatch('UNEXPECTED_INPUT_TYPE', callText(call), problem, {
    suggestion: 'Cast the start to the type that the lambda gives.',
  });
}

function folded({ array, start, merge }: Folding, lowering: Lowering): Sql {
  const [items, first, name] = [lowering.sql(array), lowering.sql(start), storageName(start.type)];
  const next = (total: Sql, x: Sql): Sql => lowering.apply(merge, total, fromVariant(x, elementOf(array)));
  const { body } = merge;
  const staysPresent = !start.nullable && (!merge.nullable || (body.kind === 'call' && NEVER_NULL.has(body.function)));
  if (staysPresent || passesNull(body, merge.parameters[0]!.slot)) {
    const typed = (value: Sql): Sql =>
      value.kind === 'call' && /^(ARRAY|OBJECT)_CONSTRUCT/.test(value.name) ? value : cast(value, name);
    return reduce(items, typed(first), 'total x', (total, x) => typed(next(total, x)));
  }
  const boxed = reduce(
    items,
    sql`ARRAY_CONSTRUCT(${first})`,
    'total x',
    (total, x) => sql`ARRAY_CONSTRUCT(${next(fromVariant(sql`${total}[0]`, start.type), x)})`,
  );
  return noted(
    fromVariant(sql`${boxed}[0]`, start.type),
    'A NULL would end REDUCE, so the running value travels in an array.',
  );
}

const help = 'Folds an array into one value: merge takes the value so far and an item, and finish the last value.';
const parameters = {
  array,
  start: anything,
  merge: lambdaOf(([items, start]) => [totalSlot(start!), { type: elementOf(items!), nullable: holdsNulls(items!) }]),
};

export const fold = overloaded(
  scalar({
    help,
    args: parameters,
    prepare: checkMerge,
    returns: ({ start }) => totalSlot(start).type,
    nullable: true,
    label: ({ array, start, merge }, { name }) =>
      `${callLabel(name, [array, start, merge]).slice(0, -1)}, ${IDENTITY})`,
    sql: (_, { args, lowering }) => folded(args, lowering),
  }),
  scalar({
    help,
    args: { ...parameters, finish: lambdaOf(([, start]) => [totalSlot(start!)]) },
    prepare: checkMerge,
    returns: ({ finish }) => finish.type,
    nullable: ({ array, finish }) => array.nullable || finish.nullable,
    sql: ({ array, finish }, { args, lowering }) => unlessNull([[args.array, array]], finish(folded(args, lowering))),
  }),
);
