import { expressionsOf, inputsOf, type TypedRelation } from '../../compiler/analyze/typed-relation.ts';
import { visitParts } from '../../compiler/analyze/typed.ts';
import type { Environment } from '../../compiler/index.ts';
import { reportedColumn } from '../../compiler/session/reported.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { PlanNode, TypedSpan } from './inspection.ts';

/** More would make no picture, and every edit would pay for them. */
const MAX_NODES = 200;
const MAX_DEPTH = 600;
const MAX_EXPRESSIONS = 5000;

/** One step may be several typed relations. The first of these kinds among them names it. */
const TITLES: Record<TypedRelation['kind'], string> = {
  join: 'Join',
  setOperation: 'Combine',
  aggregate: 'Aggregate',
  generate: 'Explode',
  sort: 'Sort',
  distinct: 'Distinct',
  filter: 'Filter',
  limit: 'Limit',
  sample: 'Sample',
  table: 'Table',
  stage: 'Files',
  values: 'Values',
  range: 'Range',
  passThrough: 'Snowflake SQL',
  project: 'Columns',
  rename: 'Alias',
  named: 'View',
  oneRow: 'One row',
};
const KINDS = Object.keys(TITLES);

const capitalized = (text: string) => text[0]!.toUpperCase() + text.slice(1);

function titleOf(parts: readonly TypedRelation[]): string {
  const main = parts.reduce((best, part) => (KINDS.indexOf(part.kind) < KINDS.indexOf(best.kind) ? part : best));
  if (main.kind === 'join' && main.type !== 'inner') return `${capitalized(main.type)} join`;
  return main.kind === 'setOperation' ? capitalized(main.operator) : TITLES[main.kind];
}

/** Whether `input` is a detail of the step that was written at `span`, and not a step of its own. */
function isPartOf(input: TypedRelation, span: Span, parent: TypedRelation): boolean {
  if (!input.span) return true;
  const isSamePlace = input.span.start === span.start && input.span.end === span.end;
  if (isSamePlace) return input.variable === undefined;
  const isRead = input.kind === 'table' || input.kind === 'values';
  return isRead && parent.kind === 'rename' && input.span.start === span.start;
}

/** Numbers the steps of typed plans. A DataFrame that is used twice is one node. */
export class PlanGraph {
  readonly nodes: PlanNode[] = [];
  /** The relation of each node. */
  readonly relations: TypedRelation[] = [];
  readonly expressions: TypedSpan[] = [];
  incomplete = false;
  private readonly ids = new Map<TypedRelation, readonly number[]>();

  constructor(private readonly env: Environment) {}

  /** Returns the nodes that stand for the relation: its own, or else those of its inputs. */
  add(relation: TypedRelation, depth = 0): readonly number[] {
    let ids = this.ids.get(relation);
    if (!ids) this.ids.set(relation, (ids = this.hasRoom(depth) ? this.addNew(relation, depth) : []));
    return ids;
  }

  private hasRoom(depth: number): boolean {
    return !(this.incomplete ||= depth > MAX_DEPTH || this.nodes.length >= MAX_NODES);
  }

  private addNew(relation: TypedRelation, depth: number): readonly number[] {
    const named = relation.kind === 'rename' ? relation.input : relation;
    if (named.kind === 'named') return this.name(this.add(named.input, depth + 1), named.variable);
    const { span, variable } = relation;
    const parts = new Set([relation]);
    const inputs = new Set<number>();
    for (const part of parts) {
      for (const input of inputsOf(part)) {
        if (span && input.kind !== 'named' && isPartOf(input, span, part)) parts.add(input);
        else for (const id of this.add(input, depth + 1)) inputs.add(id);
      }
      this.addExpressions(part, depth).forEach((id) => inputs.add(id));
    }
    if (!span || !this.hasRoom(depth)) return [...inputs];
    const id = this.relations.push(relation) - 1;
    const columns = relation.columns.map((column) => reportedColumn(column, this.env.profile, this.env.conf));
    this.nodes.push({ id, title: titleOf([...parts]), span, variable, inputs: [...inputs], columns });
    return [id];
  }

  /** Reading a view or a CTE is no step of its own: it gives a name to the last step of that query. */
  private name(ids: readonly number[], variable: string): readonly number[] {
    for (const id of ids) this.nodes[id] = { ...this.nodes[id]!, variable: this.nodes[id]!.variable ?? variable };
    return ids;
  }

  /** Returns the nodes of the subqueries among them. */
  private addExpressions(relation: TypedRelation, depth: number): number[] {
    const subqueries: number[] = [];
    visitParts(expressionsOf(relation), (part) => {
      const { span, nullable } = part;
      // A generator of one column, such as explode, is thought of as having that column's type.
      const { type } = part.kind === 'generator' && part.fields.length === 1 ? part.fields[0]! : part;
      if (span) this.expressions.push({ span, type, nullable });
      if (part.kind === 'subquery') subqueries.push(...this.add(part.query, depth + 1));
      return this.expressions.length < MAX_EXPRESSIONS;
    });
    return subqueries;
  }
}
