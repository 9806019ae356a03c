import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { runtimeError } from '../../errors.ts';
import { INTEGER, isSemiStructured, VARCHAR, VARIANT, type Field } from '../../types/sql-type.ts';
import { decimal } from '../../values/decimal.ts';
import { sortedEntries } from '../../values/json.ts';
import { extendPath, getItem, parsePath, type PathStep } from '../../values/path.ts';
import { isArray, isObject, type Nullable, type Value } from '../../values/value.ts';
import { boolean, constantOnly, optional, parameter, text, type Parameter } from '../parameters.ts';
import { split, tokens } from '../string/parts.ts';

/** A function that turns each input into rows. Its first column, SEQ, is added for it. */
export interface TableFunction {
  readonly parameters: Readonly<Record<string, Parameter>>;
  columns(args: readonly Typed[]): readonly Field[];
  rows(values: readonly Nullable[]): readonly (readonly Nullable[])[];
  /** A last change to the columns. */
  finish?<Column extends Typed>(columns: readonly Column[], args: readonly Typed[], emitter: Emitter): Column[];
}

function follow(input: Nullable, path: Nullable): Nullable {
  return parsePath((path as string | undefined) ?? '').reduce(getItem, input);
}

function childrenOf(container: Nullable, mode: string): (readonly [PathStep, Value])[] {
  if (isObject(container)) return mode === 'ARRAY' ? [] : sortedEntries(container);
  if (!isArray(container) || mode === 'OBJECT') return [];
  return container.flatMap((item, index) => (item === undefined ? [] : [[index, item] as const]));
}

const flatten: TableFunction = {
  parameters: {
    INPUT: parameter(({ type }) => (isSemiStructured(type) ? type : type.kind === 'NULL' ? VARIANT : undefined)),
    PATH: optional(constantOnly(text)),
    OUTER: optional(constantOnly(boolean)),
    RECURSIVE: optional(constantOnly(boolean)),
    MODE: optional(constantOnly(text)),
  },
  columns([input]) {
    const { type } = input!;
    const entries = type.kind === 'OBJECT' ? type.entries : undefined;
    return [
      { name: 'KEY', type: entries?.key ?? VARCHAR },
      { name: 'PATH', type: VARCHAR },
      { name: 'INDEX', type: INTEGER },
      { name: 'VALUE', type: (type.kind === 'ARRAY' ? type.element : entries?.value) ?? VARIANT },
      { name: 'THIS', type: VARIANT },
    ];
  },
  rows([input, path = '', outer, recursive, modeName = 'BOTH']) {
    const mode = String(modeName).toUpperCase();
    if (!['OBJECT', 'ARRAY', 'BOTH'].includes(mode))
      throw runtimeError(`Bad flattening mode '${String(modeName)}' (not 'BOTH', 'ARRAY', or 'OBJECT')`);
    const rowsOf = (container: Nullable, prefix: string, isRoot: boolean): Nullable[][] =>
      childrenOf(container, mode).flatMap(([step, value]) => {
        const place = extendPath(prefix, step);
        const row =
          typeof step === 'string' ? [step, place, undefined, value] : [undefined, place, decimal(step), value];
        return [[...row, isRoot ? undefined : container], ...(recursive ? rowsOf(value, place, false) : [])];
      });
    const root = follow(input, path);
    const rows = rowsOf(root, path as string, true);
    return rows.length > 0 || !outer ? rows : [[undefined, root === undefined ? undefined : path]];
  },
  // The outermost THIS is read from the input, because repeating it in every row would take quadratic space.
  finish(columns, [input, path], emitter) {
    const root = emitter.host([input!, path!], VARIANT, ([value, steps]) => {
      const found = follow(value, steps);
      return isArray(found) || isObject(found) ? found : undefined;
    });
    return columns.map((column, index) =>
      index === 4 ? { ...column, sql: `coalesce(${column.sql}, ${root.sql})` } : column,
    );
  },
};

function splitter(delimiter: Parameter, partsOf: (value: string, delimiter: string) => string[]): TableFunction {
  return {
    parameters: { STRING: text, DELIMITER: delimiter },
    columns: () => [
      { name: 'INDEX', type: INTEGER },
      { name: 'VALUE', type: VARCHAR },
    ],
    rows([value, separator = delimiter.optional ? ' ' : undefined]) {
      if (typeof value !== 'string' || typeof separator !== 'string') return [];
      return partsOf(value, separator).map((part, index) => [decimal(index + 1), part]);
    },
  };
}

export const TABLE_FUNCTIONS: ReadonlyMap<string, TableFunction> = new Map([
  ['FLATTEN', flatten],
  ['SPLIT_TO_TABLE', splitter(text, split)],
  ['STRTOK_SPLIT_TO_TABLE', splitter(optional(text), tokens)],
]);
