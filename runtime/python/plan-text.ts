import { inputsOf, type Output, type TypedRelation } from '../../compiler/analyze/typed-relation.ts';

const listed = (items: readonly string[]) => `[${items.join(', ')}]`;
const outputText = ({ column: { name }, expression: { label } }: Output) =>
  label === name ? name : `${label} AS ${name}`;

function headline(relation: TypedRelation): string {
  const columns = listed(relation.columns.map(({ name }) => name));
  switch (relation.kind) {
    case 'table':
      return `Table ${relation.table.name.join('.')} ${columns}`;
    case 'values':
      return `LocalRelation ${columns}`;
    case 'stage':
      return `FileScan ${relation.files.location}`;
    case 'oneRow':
      return 'OneRowRelation';
    case 'range':
      return `Range (start=${relation.start}, step=${relation.step}, count=${relation.count})`;
    case 'passThrough':
      return `SnowflakeSql ${columns}`;
    case 'rename':
      return relation.alias === undefined ? `Rename ${columns}` : `SubqueryAlias ${relation.alias}`;
    case 'named':
      return `View ${relation.variable}`;
    case 'project':
      return `Project ${listed(relation.outputs.slice(0, relation.columns.length).map(outputText))}`;
    case 'filter':
      return `Filter ${relation.condition.label}`;
    case 'join':
      return `Join ${relation.type}${relation.condition ? `, ${relation.condition.label}` : ''}`;
    case 'aggregate':
      return `Aggregate ${listed(relation.groupBy.map(({ label }) => label))}, ${listed(relation.outputs.map(outputText))}`;
    case 'generate':
      return `Generate ${relation.generator.label}`;
    case 'sort':
      return `Sort ${listed(relation.order.map((key) => `${key.expression.label} ${key.descending ? 'DESC' : 'ASC'}`))}`;
    case 'limit':
      return `Limit ${relation.count ?? 'all'}${relation.offset ? `, offset ${relation.offset}` : ''}`;
    case 'setOperation':
      return `${relation.operator[0]!.toUpperCase()}${relation.operator.slice(1)}${relation.all ? ' all' : ''}`;
    case 'distinct':
      return `Deduplicate ${relation.keys ? listed(relation.keys.map(({ label }) => label)) : columns}`;
    case 'sample':
      return `Sample ${relation.fraction}`;
  }
}

/** A plan as a tree, drawn as Spark draws one. A reused part is written out once. */
export function planText(root: TypedRelation): string {
  const lines: string[] = [];
  const seen = new Set<TypedRelation>();
  function draw(relation: TypedRelation, branch: string, indent: string): void {
    const inputs = inputsOf(relation);
    const isRepeat = seen.has(relation) && inputs.length > 0;
    seen.add(relation);
    lines.push(`${branch}${headline(relation)}${isRepeat ? ' (as above)' : ''}`);
    if (isRepeat) return;
    inputs.forEach((input, index) => {
      const [fork, stem] = index === inputs.length - 1 ? ['+- ', '   '] : [':- ', ':  '];
      draw(input, indent + fork, indent + stem);
    });
  }
  draw(root, '', '');
  return lines.join('\n');
}

const COSMETIC = new Set(['label', 'span', 'variable', 'qualifier', 'formerIds', 'alias', 'listed']);

/** Equal for two plans that differ only in their names and column ids. */
export function planFingerprint(root: TypedRelation): string {
  const ids = new Map<unknown, number>();
  const seen = new Map<object, number>();
  return JSON.stringify(root, function (this: object, key, value: unknown) {
    if (COSMETIC.has(key) || (key === 'name' && ('id' in this || 'label' in this))) return undefined;
    if (key === 'id') return ids.get(value) ?? ids.set(value, ids.size).size - 1;
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null || !('columns' in value || 'args' in value)) return value;
    return seen.get(value) ?? (seen.set(value, seen.size), value);
  });
}
