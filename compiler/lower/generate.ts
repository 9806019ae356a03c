import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Source, Sql } from '../snowflake/ast.ts';
import { NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { measure } from '../snowflake/walk.ts';
import { isRowwise, type Block } from './block.ts';
import type { Context } from './context.ts';
import { sealUnless } from './seal.ts';
import { step } from './step.ts';

const FLATTEN_COLUMNS = ['seq', 'key', 'path', 'index', 'value', 'this'];

export function lowerGenerate(relation: TypedRelation & { kind: 'generate' }, input: Block, context: Context): Block {
  const { generator, outer, generated, alias, span } = relation;
  const isSteady = [...input.values.values()].every((value) => !measure(value.sql).volatile);
  const { block, result } = step(sealUnless(isRowwise(input) && isSteady, input, context), context, {
    lower(lowering, open) {
      for (const arg of generator.args) {
        // FLATTEN's input is written more than once, and may not hold a subquery.
        const { gaps } = lowering.place.findings;
        const node = lowering.sql(arg);
        if (measure(node).volatile || measure(node).subquery) lowering.hoist(arg, node, gaps);
      }
      const { over, columns } = generator.expand(lowering);
      const call = over && (outer ? sql`FLATTEN(INPUT => ${over}, OUTER => TRUE)` : sql`FLATTEN(INPUT => ${over})`);
      const source: Source | undefined = call && {
        kind: 'function',
        call,
        columns: FLATTEN_COLUMNS,
        alias,
        span,
        lateral: !!open.from,
      };
      const column = (name: string): Sql => (source ? { kind: 'column', source, name } : NULL);
      const row = { key: column('key'), index: column('index'), value: column('value') };
      return { source, over, row, cells: columns(row) };
    },
    added: ({ over }) => (over ? [over] : []),
    keepsValues: true,
    fits: ({ source }, open) => !source || !!open.from || !open.values.size,
  });

  const { source, row, cells } = result;
  const values = new Map(block.values);
  generated.forEach(({ id, name }, index) => values.set(id, { name, sql: cells[index]! }));
  if (!source) return { ...block, values };
  const from: Block['from'] = block.from ? { kind: 'join', type: ',', left: block.from, right: source } : source;
  return { ...block, from, values, order: block.order.length ? [...block.order, { expression: row.index }] : [] };
}
