import { displayName } from '../catalog/catalog.ts';
import { orderKey } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import type { Expression } from '../parse/ast.ts';
import { toCanonical } from '../values/json.ts';
import { findColumn, type Aliases, type Column, type Scope } from './scope.ts';

/** The keys and aggregates of one GROUP BY, or the outputs of a SELECT DISTINCT, which limit ORDER BY in the same way. */
export class Grouping {
  /** Where keys and the arguments of aggregates are bound. */
  readonly rows: Scope;
  private readonly role: string;
  private readonly keys = new Map<string, { readonly input: string; readonly output: Typed }>();
  private readonly aggregates = new Map<string, string>();
  private readonly shapes = new Map<string | object, string>();
  private readonly calls = new Map<string, Typed>();
  private hasComputedKeys = false;

  constructor(rows: Scope, role = 'group by') {
    this.rows = rows;
    this.role = role;
  }

  private intern(shape: string | object): string {
    if (!this.shapes.has(shape)) this.shapes.set(shape, `#${this.shapes.size}`);
    return this.shapes.get(shape)!;
  }

  /** The same for two expressions that are written alike, once names and aliases are resolved. */
  fingerprint(node: Expression, scope: Scope, aliases: Aliases | undefined = scope.aliases): string {
    if (node.kind === 'literal') return this.intern(`literal ${toCanonical(node.value)}`);
    if (node.kind === 'column') {
      const name = node.parts.length === 1 ? node.parts[0]! : '';
      const alias = aliases?.expand(name);
      const prefersAlias = alias && scope.aliasesFirst && aliases === scope.aliases;
      const found =
        scope.lambdaParameters?.get(name) ?? (prefersAlias ? undefined : findColumn(scope.columns, node.parts));
      if (found) return found.sql;
      if (alias) {
        if (!this.shapes.has(alias.value))
          this.shapes.set(alias.value, this.fingerprint(alias.value, scope, alias.aliases));
        return this.shapes.get(alias.value)!;
      }
    }
    const shape = JSON.stringify(node, (key, value: unknown) => {
      if (key === 'span') return undefined;
      if (key === 'query') return this.intern(value as object);
      if (typeof value === 'bigint') return String(value);
      const isChild = key !== '' && typeof value === 'object' && value !== null && 'span' in value;
      return isChild ? this.fingerprint(value as Expression, scope, aliases) : value;
    });
    return this.intern(shape);
  }

  private newKey(value: Typed): { input: string; output: Typed } {
    const { type, sql } = /^c\d+$/.test(value.sql) ? value : this.rows.layers!.add(value);
    if (type.kind !== 'TIMESTAMP_TZ') return { input: sql, output: { type, sql } };
    // One instant is one group, whatever its offsets.
    const input = this.rows.layers!.add({ type, sql: orderKey({ type, sql }, this.rows.emitter) }).sql;
    return { input, output: { type, sql: this.aggregate(`CASE WHEN grouping(${input}) = 0 THEN first(${sql}) END`) } };
  }

  /** Adds a key, and gives the SQL by which GROUP BY names it. */
  addKey(fingerprint: string, input: Typed, output?: Typed): string {
    if (!this.keys.has(fingerprint)) {
      this.hasComputedKeys ||= fingerprint.startsWith('#');
      this.keys.set(fingerprint, output ? { input: input.sql, output } : this.newKey(input));
    }
    return this.keys.get(fingerprint)!.input;
  }

  /** A constant is a key only where it is a whole select item. */
  keyFor(node: Expression, scope: Scope, isItem = false): Typed | undefined {
    if (!this.hasComputedKeys || (node.kind === 'literal' && !isItem)) return undefined;
    return this.keys.get(this.fingerprint(node, scope))?.output;
  }

  /** The SQL of the key that GROUPING(node) asks about. */
  keyInput(node: Expression, scope: Scope): string | undefined {
    return this.keys.get(this.fingerprint(node, scope))?.input;
  }

  column(column: Column): Typed {
    const key = this.keys.get(column.sql);
    if (key) return key.output;
    throw compileError(
      `[${displayName(...column.qualifier.slice(-1), column.name)}] is not a valid ${this.role} expression`,
      { code: '000979' },
    );
  }

  get allowsAggregates(): boolean {
    return this.role === 'group by';
  }

  /** Binds each distinct aggregate call once. */
  aggregateCall(node: Expression, bind: () => Typed): Typed {
    const fingerprint = this.fingerprint(node, this.rows);
    if (!this.calls.has(fingerprint)) this.calls.set(fingerprint, bind());
    return this.calls.get(fingerprint)!;
  }

  /** The column that will hold a DuckDB aggregate. */
  aggregate(sql: string): string {
    if (!this.aggregates.has(sql)) this.aggregates.set(sql, this.rows.emitter.freshName());
    return this.aggregates.get(sql)!;
  }

  /** `rows` is what follows FROM, and so is the result. */
  over(rows: string, groupBy: string): string {
    const keys = new Set([...this.keys.values()].map(({ input }) => input));
    const outputs = [...keys, ...[...this.aggregates].map(([sql, name]) => `${sql} AS ${name}`)];
    return `(SELECT ${outputs.join(', ') || 'count(*)'} FROM ${rows}${groupBy && ` GROUP BY ${groupBy}`})`;
  }
}
