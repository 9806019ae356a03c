import { reachable } from '../analyze/columns.ts';
import { keyOf, type Key } from '../analyze/keys.ts';
import type { Output, TypedProject, TypedRelation } from '../analyze/typed-relation.ts';
import { Has } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { UniqueNames } from '../snowflake/identifiers.ts';
import { changed } from '../syntax/fast.ts';
import { isLimited, plainSource, repointed, takeValues, type Block, type Value } from './block.ts';
import type { Context } from './context.ts';
import { seal, sealUnless } from './seal.ts';
import { step, type Step } from './step.ts';

function lowerOutputs(outputs: readonly Output[], input: Block, context: Context, keepsValues: boolean): Step<Sql[]> {
  const addsWindow = outputs.some(({ expression }) => expression.has & Has.window);
  const canContinue = !input.distinct && !(addsWindow && (input.qualify || isLimited(input)));
  return step(sealUnless(canContinue, input, context), context, {
    lower: (lowering) => outputs.map(({ expression }) => lowering.sql(expression)),
    added: (items) => items,
    keepsValues,
  });
}

function appendOutputs(outputs: readonly Output[], input: Block, context: Context): Block {
  const { block, result } = lowerOutputs(outputs, input, context, true);
  const isJustColumns = block.values.size === input.values.size;
  const values = isJustColumns
    ? takeValues(block)
    : new Map<Key, Value>(input.columns.map(({ id }) => [id, block.values.get(id)!]));
  outputs.forEach(({ column }, index) => values.set(column.id, { name: column.name, sql: result[index]! }));
  return changed(block, { values, holdsOnlyColumns: undefined });
}

export function selectOutputs(outputs: readonly Output[], input: Block, context: Context): Block {
  const { block, result } = lowerOutputs(outputs, input, context, false);
  const values = new Map<Key, Value>(
    outputs.map(({ column }, index) => [column.id, { name: column.name, sql: result[index]! }]),
  );
  for (const { column, standsFor } of outputs) if (standsFor) values.set(keyOf(standsFor), values.get(column.id)!);
  return { ...block, values };
}

export function lowerProject(relation: TypedProject, input: Block, context: Context): Block {
  const isUnchanged =
    relation.outputs.length === input.columns.length &&
    relation.outputs.every(({ column }, index) => column.id === input.columns[index]!.id);
  if (isUnchanged && (input.finished || input.distinct)) return input;
  const appended =
    input.values.size === input.columns.length && input.columns === relation.input.columns && relation.appended;
  const block = appended ? appendOutputs(appended, input, context) : selectOutputs(relation.outputs, input, context);
  return {
    ...block,
    listed: relation.listed || block.listed,
    span: relation.listed ? relation.span : (block.span ?? relation.span),
  };
}

export function lowerRename(relation: TypedRelation & { kind: 'rename' }, input: Block, context: Context): Block {
  const [before, after] = [reachable(relation.input), reachable(relation)];
  const name = relation.alias ?? input.name;
  const keepsNames = relation.columns.every((column, index) => column.name === before[index]!.name);
  if (input.finished && keepsNames) return { ...input, name };
  const opened = input.finished ? seal({ ...input, name: relation.variable ?? name }, context) : input;
  const values = new Map<Key, Value>(
    after.map((column, index) => [column.id, { name: column.name, sql: opened.values.get(before[index]!.id)!.sql }]),
  );
  const block = { ...opened, values, name };
  const source = plainSource(block);
  if (!source || block.order.some((key) => key.expression.kind !== 'column')) return block;
  const aliased = { ...source, alias: relation.alias ?? source.alias };
  if (source.kind !== 'values' || relation.input.kind !== 'values') return repointed(block, aliased);
  // VALUES names its own columns, so there is nothing to rename afterwards.
  const unique = new UniqueNames();
  const columns = relation.columns.map((column) => unique.take(column.name));
  return repointed(block, { ...aliased, columns }, (old) => columns[source.columns.indexOf(old)]!);
}
