import type { Typed } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import { checkExpansion } from '../limits.ts';
import type { Expression, SelectItem } from '../parse/ast.ts';
import { bindExpression } from './expression.ts';
import { columnAt, starColumns, valueOf } from './names.ts';
import type { Aliases, Column, Scope } from './scope.ts';

/** One column of a SELECT: an expression, or a column that `*` or `$1` stands for. */
export interface Output {
  readonly name: string;
  readonly isAlias: boolean;
  readonly node: Expression;
  readonly column?: Column;
}

export function outputsOf(items: readonly SelectItem[], scope: Scope): Output[] {
  const outputs = items.flatMap(({ value: node, alias, text }): Output[] => {
    if (node.kind !== 'star') {
      const name = alias ?? (node.kind === 'column' ? node.parts.at(-1)! : text.toUpperCase());
      return [
        {
          name,
          node,
          isAlias: alias !== undefined,
          column: node.kind === 'position' ? at(node.span, () => columnAt(node, scope)) : undefined,
        },
      ];
    }
    return at(node.span, () => starColumns(node, scope)).map((column) => {
      const replacement = node.replace.find(({ name }) => name === column.name)?.value;
      const renamed = node.rename.find(({ name }) => name === column.name)?.alias;
      return {
        name: renamed ?? column.name,
        isAlias: renamed !== undefined,
        node: replacement ?? node,
        column: replacement ? undefined : column,
      };
    });
  });
  if (outputs.length === 0) throw compileError('SELECT with no columns', { code: '001080' });
  return outputs;
}

/** The select list, whose aliases every other clause, and every later item, may use. */
export class SelectList {
  readonly outputs: readonly Output[];
  /** Each item in the scope of the select list, once it has been bound there. */
  private readonly bound: { value: Typed; readonly windows: number }[] = [];
  private readonly inlined = new Map<string, Typed>();
  private scope: Scope | undefined;

  constructor(outputs: readonly Output[]) {
    this.outputs = outputs;
  }

  /** The aliases of the items before `end`. */
  aliases(end = this.outputs.length): Aliases {
    const indexOf = (name: string): number => {
      const matches = this.outputs.flatMap((output, index) =>
        index < end && output.isAlias && output.name === name ? [index] : [],
      );
      if (matches.length > 1) throw compileError(`ambiguous column name '${name}'`, { code: '002028' });
      return matches[0] ?? -1;
    };
    return {
      bind: (name, scope) => (indexOf(name) < 0 ? undefined : this.use(indexOf(name), scope)),
      expand: (name) => {
        const index = this.outputs.findIndex((output, place) => place < end && output.isAlias && output.name === name);
        const output = this.outputs[index];
        if (!output) return undefined;
        const value: Expression = output.column
          ? { kind: 'column', parts: [...output.column.qualifier, output.column.name], span: output.node.span }
          : output.node;
        return { value, aliases: this.aliases(index) };
      },
    };
  }

  bindItem(index: number, scope: Scope): Typed {
    const { node, column } = this.outputs[index]!;
    const inner = { ...scope, aliases: this.aliases(index), aliasesFirst: false, lambdaParameters: undefined };
    if (column) return at(node.span, () => valueOf(column, inner));
    return (node.kind === 'literal' && scope.grouping?.keyFor(node, inner, true)) || bindExpression(node, inner);
  }

  bindAll(scope: Scope & Required<Pick<Scope, 'windows'>>): void {
    this.scope = scope;
    for (const index of this.outputs.keys()) {
      const before = scope.windows.count;
      const value = this.bindItem(index, scope);
      this.bound.push({ value, windows: scope.windows.count - before });
    }
  }

  get values(): Typed[] {
    return this.bound.map(({ value }) => value);
  }

  /** An item for use in another expression. A costly one moves to a layer below, so that it is computed once. */
  use(index: number, scope: Scope): Typed {
    const bound = this.bound[index];
    const isSameRows = scope.layers === this.scope?.layers && scope.grouping === this.scope?.grouping;
    if (!bound || !isSameRows || (bound.windows > 0 && (!scope.windows || scope.lambdaParameters)))
      return this.inline(index, scope);
    if (scope.windows) scope.windows.count += bound.windows;
    const isCheap =
      bound.value.constant ||
      (scope.emitter.isRepeatable(bound.value.sql) && !/\b(SELECT|OVER)\b/.test(bound.value.sql));
    if (!isCheap) bound.value = scope.layers!.add(bound.value);
    return bound.value;
  }

  private inline(index: number, scope: Scope): Typed {
    const key = `${index} ${scope.clause} ${!!scope.grouping}`;
    const value =
      this.inlined.get(key) ?? this.bindItem(index, scope.lambdaParameters ? { ...scope, windows: undefined } : scope);
    checkExpansion(value.sql);
    this.inlined.set(key, value);
    return value;
  }
}
