import { keyOf, type Key } from '../analyze/keys.ts';
import {
  Has,
  partsOf,
  type Lowering,
  type Typed,
  type TypedCall,
  type TypedLambda,
  type TypedSort,
} from '../analyze/typed.ts';
import type { Over, SortItem, Sql } from '../snowflake/ast.ts';
import { located, NULL } from '../snowflake/build.ts';
import { childrenOf, measure } from '../snowflake/walk.ts';
import { spend } from '../syntax/budget.ts';
import { placedAt, SparkflakeError } from '../syntax/errors.ts';
import { lowerAggregateCall } from './aggregate-call.ts';
import type { Value } from './block.ts';
import type { Context } from './context.ts';
import { lowerLiteral } from './literal.ts';
import { isBarredFromLambda, withNamedPart } from './naming.ts';
import { sortItems } from './sort-keys.ts';
import { lowerSubquery } from './subquery.ts';
import { lowerWindow } from './window.ts';

/** A repeated argument with more nodes than this is computed once, a step earlier. */
const REPEAT_LIMIT = 40;
/** Under a condition the bar is higher, since computing it earlier also computes it for the rows that skip it. */
const CONDITIONAL_REPEAT_LIMIT = 600;
/** Where nothing can be computed earlier, a repeated argument with more nodes than this is named by a lambda. */
const NAMING_LIMIT = 60;
const CONDITIONALS = new Set(['when', 'if', 'coalesce', 'nvl', 'nvl2', 'ifnull']);

/** What one attempt at lowering some expressions found out. */
export interface Findings {
  /** Parts that must become columns of an earlier step. While there are any, the attempt's SQL is incomplete. */
  readonly hoists: Map<Key, { readonly expression: Typed; readonly sql: Sql }>;
  /** The block's computed values that were used in place, with their names. */
  readonly reused: Map<Sql, string>;
  /** How often an incomplete part has been handed out. */
  gaps: number;
  correlated: boolean;
}

interface Place {
  readonly values: ReadonlyMap<Key, Value>;
  readonly context: Context;
  readonly findings: Findings;
  /** False where there is no earlier step, as in a join's condition. */
  readonly canHoist: boolean;
  readonly inputOrder: readonly SortItem[];
  /** For a DISTINCT aggregate that Snowflake cannot do: the condition that keeps one row of each value. */
  readonly firstOfKind?: (call: TypedCall, values: ReadonlyMap<Key, Value>) => Sql;
}

interface Nesting {
  readonly variables?: ReadonlyMap<number, Sql>;
  readonly overrides?: ReadonlyMap<Key, Sql>;
  readonly filter?: Sql;
  readonly over?: Over;
}

/** Lowers the expressions of one operator. The same expression always gives the same node. */
export class ExpressionLowering implements Lowering {
  private readonly done = new Map<Key, Sql>();
  /** Parts that wait for a hoist. Lowering one anew at each use would take exponential time. */
  private readonly incomplete = new Map<Key, Sql>();
  private conditionalDepth = 0;

  constructor(
    readonly place: Place,
    private readonly nesting: Nesting = {},
    private readonly parent?: ExpressionLowering,
  ) {}

  get inputOrder(): readonly SortItem[] {
    return this.place.inputOrder;
  }

  get filter(): Sql | undefined {
    return this.nesting.filter;
  }

  get over(): Over | undefined {
    return this.nesting.over;
  }

  within(nesting: Nesting): ExpressionLowering {
    return new ExpressionLowering(this.place, { ...this.nesting, ...nesting }, this);
  }

  sql(expression: Typed): Sql {
    const key = keyOf(expression);
    if (expression.kind === 'column' && !this.parent) {
      const plain = this.place.values.get(key)?.sql;
      if (plain?.kind === 'column') return plain;
    }
    const known = this.nesting.overrides?.get(key) ?? this.done.get(key);
    if (known && expression.kind !== 'literal') return known;
    if (known && this.nesting.overrides?.has(key)) return known;
    if (this.incomplete.has(key)) {
      this.place.findings.gaps++;
      return this.incomplete.get(key)!;
    }
    const { gaps } = this.place.findings;
    const inherits = this.parent && !this.nesting.overrides && !(expression.has & Has.variable);
    const value = this.place.values.get(key);
    if (value && value.sql.kind !== 'column') this.place.findings.reused.set(value.sql, value.name);
    let node = inherits ? this.parent.sql(expression) : (value?.sql ?? this.lowerAnew(expression));
    if (inherits && this.nesting.variables && isBarredFromLambda(node)) node = this.hoist(expression, node, gaps);
    (gaps === this.place.findings.gaps ? this.done : this.incomplete).set(key, node);
    return node;
  }

  apply(lambda: TypedLambda, ...args: Sql[]): Sql {
    const variables = new Map(this.nesting.variables);
    lambda.parameters.forEach((parameter, index) => variables.set(parameter.slot, args[index]!));
    return this.within({ variables }).sql(lambda.body);
  }

  order(keys: readonly TypedSort[]): SortItem[] {
    return keys.flatMap((key) => sortItems(this.sql(key.expression), key));
  }

  /** Asks for `expression` to be computed a step earlier. `gaps` is the count from before it was lowered. */
  hoist(expression: Typed, node: Sql, gaps: number): Sql {
    const { findings, canHoist } = this.place;
    if (!canHoist || expression.has & Has.variable || this.nesting.overrides) return node;
    if (findings.gaps === gaps) findings.hoists.set(keyOf(expression), { expression, sql: node });
    findings.gaps++;
    return NULL;
  }

  private lowerAnew(expression: Typed): Sql {
    let node: Sql;
    try {
      node = this.lowerNode(expression);
    } catch (error) {
      throw placedAt(expression.span, error);
    }
    // A function that only passes its argument on must give that very node, so that its alias still applies.
    return node.span || !expression.span || node.kind === 'column' ? node : located(node, expression.span);
  }

  private lowerNode(expression: Typed): Sql {
    switch (expression.kind) {
      case 'literal':
        return lowerLiteral(expression.type, expression.value, this.place.context.singlePrecision);
      case 'column':
        this.place.findings.correlated = true;
        return this.place.context.outer?.(expression.id) ?? misplaced(expression);
      case 'variable':
        return this.nesting.variables?.get(expression.slot) ?? misplaced(expression);
      case 'call':
        return expression.role === 'scalar' ? this.lowerScalar(expression) : lowerAggregateCall(expression, this);
      case 'window':
        return lowerWindow(expression, this);
      case 'subquery':
        return lowerSubquery(expression, this);
      case 'lambda':
      case 'generator':
        return misplaced(expression);
    }
  }

  private lowerScalar(call: TypedCall): Sql {
    const { findings } = this.place;
    const { gaps } = findings;
    const isConditional = CONDITIONALS.has(call.function) ? 1 : 0;
    this.conditionalDepth += isConditional;
    spend(2);
    const node = call.emit(this);
    this.conditionalDepth -= isConditional;
    // AND and OR write each operand once.
    if (call.function === 'and' || call.function === 'or') return node;
    const { size, volatile } = measure(node);
    if (findings.gaps > gaps || (size <= REPEAT_LIMIT && !volatile && !isBarredFromLambda(node))) return node;

    const limit = this.conditionalDepth ? CONDITIONAL_REPEAT_LIMIT : REPEAT_LIMIT;
    const args = new Map<Sql, Typed>();
    for (const arg of [...call.args.flatMap(partsOf), ...call.args]) {
      const lowered = this.done.get(keyOf(arg));
      if (lowered && lowered.kind !== 'column') args.set(lowered, arg);
    }
    const seen = new Set<Sql>();
    const stuck = new Set<Sql>();
    const visit = (part: Sql, inLambda: boolean): void => {
      const arg = args.get(part);
      if (!arg) return childrenOf(part).forEach((child) => visit(child, inLambda || part.kind === 'lambda'));
      const cost = measure(part);
      const isRepeated = seen.has(part) || inLambda;
      if (
        (isRepeated && cost.volatile) ||
        (seen.has(part) && (cost.size > limit || (cost.routine && !this.conditionalDepth))) ||
        (inLambda && isBarredFromLambda(part))
      ) {
        const stays = this.hoist(arg, part, findings.gaps) === part;
        if (stays && cost.size > Math.max(limit, NAMING_LIMIT)) stuck.add(part);
      }
      seen.add(part);
    };
    visit(node, false);
    return [...stuck].reduce((whole, part) => withNamedPart(whole, call, part, args.get(part)!, args), node);
  }
}

function misplaced(expression: Typed): never {
  throw new SparkflakeError('internal', `"${expression.label}" cannot be reached where the SQL needs it.`);
}
