import type { TypedRelation } from '../../compiler/analyze/typed-relation.ts';
import type { Relation } from '../../compiler/plan/relation.ts';

type Metadata = Readonly<Record<string, unknown>>;

/** What only Python knows or shows of a column. */
export interface Facts {
  readonly metadata?: Metadata;
  /** Its values come straight from a Python UDF. */
  readonly isUdfResult?: boolean;
}

const metadataOf = (part: object) => (part as Facts).metadata;

/** The metadata that a node gives its columns, by name. */
function declaredIn(node: Relation): [string, Metadata | undefined][] {
  switch (node.kind) {
    case 'localRelation':
      return node.schema.map((field) => [field.name, metadataOf(field)]);
    case 'project':
    case 'aggregate':
      return node.expressions.flatMap((item) => (item.kind === 'alias' ? [[item.names[0]!, metadataOf(item)]] : []));
    case 'withColumns':
      return node.columns.map(({ name, expression }) => [name, metadataOf(expression)]);
    default:
      return [];
  }
}

/** Follows facts from column to column, for as long as the values pass unchanged. */
export class ColumnFacts {
  private readonly byId = new Map<number, Facts>();

  of(columnId: number): Facts | undefined {
    return this.byId.get(columnId);
  }

  learn(node: Relation, typed: TypedRelation): void {
    if ('outputs' in typed) {
      for (const { column, expression } of (typed.kind === 'project' && typed.appended) || typed.outputs) {
        if (expression.kind === 'call' && expression.isUdfResult) this.byId.set(column.id, { isUdfResult: true });
        else if (expression.kind === 'column') this.inherit(column.id, expression.id);
      }
    } else if (typed.kind === 'rename' || typed.kind === 'setOperation') {
      const before = typed.kind === 'rename' ? typed.input : typed.operands[0]!;
      typed.columns.forEach(({ id }, index) => this.inherit(id, before.columns[index]!.id));
    } else if (typed.kind === 'join') {
      for (const { id, formerIds = [] } of typed.columns) for (const former of formerIds) this.inherit(id, former);
    }
    for (const [name, metadata] of declaredIn(node)) {
      const column = metadata && typed.columns.findLast((candidate) => candidate.name === name);
      if (column) this.byId.set(column.id, { ...this.of(column.id), metadata });
    }
  }

  private inherit(id: number, from: number): void {
    const facts = this.byId.get(from);
    if (facts) this.byId.set(id, facts);
  }
}
