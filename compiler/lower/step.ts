import type { Typed } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { identifier, meaningOf } from '../snowflake/identifiers.ts';
import { childrenOf, hasColumn, measure, sourcesOf } from '../snowflake/walk.ts';
import { changed } from '../syntax/fast.ts';
import { hasWindow, isLimited, type Block } from './block.ts';
import type { Context } from './context.ts';
import { ExpressionLowering, type Findings } from './expression.ts';
import { seal } from './seal.ts';

/** Extra nodes that writing a value out again may add, when its alias can stand in for it and when it cannot. */
const [ALIASED_BUDGET, REPEATED_BUDGET] = [80, 10];
/** A value this large is not built on further in the same SELECT. */
const INLINE_LIMIT = 120;

export interface Step<T> {
  /** The block that the expressions were lowered against: the one given, or a successor. */
  readonly block: Block;
  readonly result: T;
}

interface Options<T> {
  readonly lower: (lowering: ExpressionLowering, block: Block) => T;
  /** The SQL that the operator will add. */
  readonly added: (result: T) => readonly Sql[];
  /** Whether the block's values stay in its select list, as under a filter. */
  readonly keepsValues: boolean;
  /** False when the result cannot go into this block after all. */
  readonly fits?: (result: T, block: Block) => boolean;
  readonly firstOfKind?: ExpressionLowering['place']['firstOfKind'];
}

/** Whether using the block's computed values in place would repeat a random one, or bury the reader. */
function repeatsTooMuch(
  block: Block,
  computed: Findings['reused'],
  added: readonly Sql[],
  keepsValues: boolean,
): boolean {
  if (!computed.size) return false;
  const listed = new Set(keepsValues ? computed.keys() : added.filter((node) => computed.has(node)));
  const uses = new Map<Sql, number>();
  const whole = new Set(added);
  const count = (node: Sql): void => {
    if (computed.has(node)) uses.set(node, (uses.get(node) ?? 0) + 1);
    else for (const child of childrenOf(node)) if (!whole.has(child) || computed.has(child)) count(child);
  };
  added.forEach(count);
  const isSourceName = (name: string): boolean => hasColumn(sourcesOf(block.from), meaningOf(identifier(name)));
  return [...uses].some(([node, times]) => {
    const repeats = times - (keepsValues ? 0 : 1);
    const { size, volatile } = measure(node);
    if (volatile) return repeats > 0 || !listed.has(node);
    if (size > INLINE_LIMIT) return repeats > 0 || !listed.has(node);
    const cost = size > 2 ? size * repeats : 0;
    if (cost <= REPEATED_BUDGET || cost > ALIASED_BUDGET) return cost > ALIASED_BUDGET;
    return !block.groupBy && (!listed.has(node) || isSourceName(computed.get(node)!));
  });
}

function hoistedName(expression: Typed): string {
  const name = expression.kind === 'call' ? /^[a-z]\w+$/.exec(expression.function)?.[0] : undefined;
  return expression.name ?? (name ? `${name}_value` : 'value');
}

/** Lowers an operator's expressions against a block, first closing it as a CTE as often as they need. */
export function step<T>(start: Block, context: Context, options: Options<T>): Step<T> {
  let block = start.finished ? seal(start, context) : start;
  for (let isFresh = block !== start; ; isFresh = true) {
    const findings: Findings = { hoists: new Map(), reused: new Map(), gaps: 0, correlated: false };
    const { values, order } = block;
    const lowering = new ExpressionLowering({
      values,
      context,
      findings,
      canHoist: true,
      inputOrder: order,
      firstOfKind: options.firstOfKind,
    });
    const result = options.lower(lowering, block);
    const correlated = block.correlated || findings.correlated;
    if (findings.hoists.size) {
      const hoists = [...findings.hoists].map(
        ([key, { expression, sql }]) => [key, { name: hoistedName(expression), sql }] as const,
      );
      const addsWindow = hoists.some(([key, { sql }]) => !values.has(key) && measure(sql).window);
      const mustCloseFirst =
        block.distinct || (addsWindow && (isLimited(block) || (block.qualify && hasWindow(block))));
      const fresh = hoists.filter(([key]) => !values.has(key));
      block = seal(mustCloseFirst ? block : { ...block, correlated, values: new Map([...values, ...fresh]) }, context);
    } else if (
      isFresh ||
      ((options.fits?.(result, block) ?? true) &&
        !repeatsTooMuch(block, findings.reused, options.added(result), options.keepsValues))
    ) {
      return { block: correlated ? changed(block, { correlated }) : block, result };
    } else block = seal(block, context);
  }
}

/** Lowers expressions in a place that has no earlier step to lean on. */
export function directLowering(values: Block['values'], context: Context): ExpressionLowering {
  const findings: Findings = { hoists: new Map(), reused: new Map(), gaps: 0, correlated: false };
  return new ExpressionLowering({ values, context, findings, canHoist: false, inputOrder: [] });
}
