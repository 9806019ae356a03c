import { castTo } from '../casts/index.ts';
import type { Settings } from '../session/conf.ts';
import type { Field } from '../types/data-type.ts';
import { withMoreColumns } from './column-index.ts';
import type { Column, Output, TypedProject, TypedRelation } from './typed-relation.ts';
import { Has, type Typed, type TypedColumn } from './typed.ts';

let lastId = 0;

/** Columns that are made later have higher ids. */
export const latestColumnId = (): number => lastId;

export function newColumn({ name, type, nullable }: Field, qualifier: readonly string[] = []): Column {
  return { id: ++lastId, name, type, nullable, qualifier, formerIds: undefined };
}

export function reference({ id, type, nullable, name }: Column, spelled = name): TypedColumn {
  return { kind: 'column', type, nullable, label: spelled, has: Has.column, name: spelled, span: undefined, id };
}

export const passed = (column: Column): Output => ({ column, expression: reference(column) });

export function output(name: string, expression: Typed): Output {
  return { column: newColumn({ name, type: expression.type, nullable: expression.nullable }), expression };
}

export function project(input: TypedRelation, outputs: readonly Output[], listed = false): TypedProject {
  return { kind: 'project', input, outputs, listed, columns: outputs.map(({ column }) => column) };
}

const passedLists = new WeakMap<readonly Column[], readonly Output[]>();

export function appending(input: TypedRelation, appended: readonly Output[]): TypedProject {
  const before = passedLists.get(input.columns) ?? input.columns.map(passed);
  const added = appended.map(({ column }) => column);
  const columns = withMoreColumns(input.columns, added);
  passedLists.set(columns, [...before, ...added.map(passed)]);
  return { kind: 'project', input, outputs: [...before, ...appended], appended, listed: false, columns };
}

/** For an operator that only drops or reorders rows. */
export function shapeOf(input: TypedRelation): Pick<TypedProject, 'input' | 'columns' | 'hidden'> {
  return { input, columns: input.columns, hidden: input.hidden };
}

export function reachable(relation: TypedRelation): readonly Column[] {
  return relation.hidden?.length ? [...relation.columns, ...relation.hidden] : relation.columns;
}

/** The same rows with new column ids, so that one relation can stand twice in a query. */
export function withNewIds(input: TypedRelation, qualifier?: readonly string[]): TypedRelation & { kind: 'rename' } {
  const renew = (column: Column): Column => ({
    ...newColumn(column, qualifier ?? column.qualifier),
    formerIds: qualifier ? undefined : [...(column.formerIds ?? []), column.id],
  });
  return {
    kind: 'rename',
    input,
    columns: input.columns.map(renew),
    hidden: qualifier ? [] : input.hidden?.map(renew),
  };
}

/** Casts each column to its field's type, adding no step when none needs it. */
export function conformed(input: TypedRelation, fields: readonly Field[], settings: Settings): TypedRelation {
  const outputs = input.columns.map((column, index) => {
    const value = castTo(reference(column), fields[index]!.type, settings);
    return value.kind === 'column' ? passed(column) : output(column.name, value);
  });
  return outputs.every(({ expression }) => expression.kind === 'column') ? input : project(input, outputs);
}
