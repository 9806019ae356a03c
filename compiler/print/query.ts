import type { From, Query, Select, SelectItem, Source, Sql } from '../snowflake/ast.ts';
import { meaningOf, type Identifier } from '../snowflake/identifiers.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { hasColumn, measure, sourcesOf } from '../snowflake/walk.ts';
import { clause, printExpression, printOrder } from './expression.ts';
import { bracketed, commas, group, hardLine, indent, joined, line, mapped, sequence, type Doc } from './layout.ts';
import { withSources, type PrintScope } from './scope.ts';

export function printQuery(query: Query, scope: PrintScope): Doc {
  switch (query.kind) {
    case 'select':
      return printSelect(query, scope);
    case 'verbatim':
      // The break keeps a closing bracket out of a comment on the last line.
      return mapped(
        query,
        query.text.includes('--') || query.text.includes('//') ? sequence(query.text, hardLine) : query.text,
      );
    case 'setOperation': {
      const operands = query.operands.map((operand) => {
        const doc = printQuery(operand, scope);
        return operand.kind === 'select' && !operand.limit && !operand.orderBy?.length ? group(doc) : bracketed(doc);
      });
      return joined(operands, hardLine, mapped(query, query.operator), hardLine);
    }
    case 'with': {
      const ctes = query.ctes.map((cte) =>
        sequence(mapped(cte, cte.name), ' AS (', indent(hardLine, printQuery(cte.query, scope)), hardLine, ')'),
      );
      return sequence('WITH ', joined(ctes, ',', hardLine), hardLine, printQuery(query.body, scope));
    }
  }
}

function printSelect(select: Select, outer: PrintScope): Doc {
  const sources = sourcesOf(select.from);
  const scope = withSources(outer, sources);

  // Snowflake prefers a column to an alias of the same name everywhere but in ORDER BY.
  const aliases = new Map<Sql, Identifier>();
  const orderAliases = new Map<Sql, Identifier>();
  const hidden = new Set(scope.shadows);
  const aliased = { ...scope, aliases };
  const plain = select.groupingSets || outer.sources.size ? scope : aliased;
  const items = select.items.map((item) => {
    const doc = printItem(item, plain);
    if (item.kind === 'item' && item.alias) {
      const name = meaningOf(item.alias);
      const { expression } = item;
      if (hasColumn(sources, name)) hidden.add(name);
      else if (isWorthNaming(expression) && !aliases.has(expression)) aliases.set(expression, item.alias);
      if (expression.kind !== 'column') orderAliases.set(expression, item.alias);
    }
    return doc;
  });

  const late = { ...plain, shadows: hidden };
  const condition = (keyword: string, node: Sql | undefined, where: PrintScope): Doc | undefined =>
    node && sequence(`${keyword} `, printExpression(node, where));
  const clauses = [
    condition('WHERE', select.where, select.groupBy ? scope : plain),
    printGrouping(select, late),
    condition('HAVING', select.having, late),
    condition('QUALIFY', select.qualify, late),
    select.orderBy?.length ? printOrder(select.orderBy, { ...late, aliases: orderAliases }) : undefined,
    select.limit &&
      sequence(condition('LIMIT', select.limit, scope)!, condition(' OFFSET', select.offset, scope) ?? ''),
  ];
  // FROM is printed last, when it is known which sources need their alias.
  const from = select.from && printFromClause(select, select.from, scope, outer);
  const head = clause(select.distinct ? 'SELECT DISTINCT' : 'SELECT', items);
  return joined(
    [mapped(select, head), from, ...clauses].filter((doc) => doc !== undefined),
    line,
  );
}

function isWorthNaming(expression: Sql): boolean {
  const { size, column, volatile, window } = measure(expression);
  return volatile || window || (size > 1 && (column || expression.kind === 'call')) || size > 3;
}

function printItem(item: SelectItem, scope: PrintScope): Doc {
  if (item.kind === 'star') return printExpression({ kind: 'column', source: item.source, name: '*' }, scope);
  return sequence(printExpression(item.expression, scope), item.alias ? ` AS ${item.alias}` : '');
}

function printGrouping({ groupBy, groupingSets }: Select, scope: PrintScope): Doc | undefined {
  if (!groupBy?.length) return undefined;
  const keys = groupBy.map((key) => printExpression(key, scope));
  if (!groupingSets) return clause('GROUP BY', keys);
  const distinctSets = new Set(groupingSets.map((set) => set.toSorted((a, b) => a - b).join()));
  const isEach = (count: number): boolean => groupingSets.length === count && distinctSets.size === count;
  if (isEach(keys.length + 1) && groupingSets.every((set) => set.every((index) => index < set.length))) {
    return bracketed(commas(keys), 'GROUP BY ROLLUP (');
  }
  if (isEach(2 ** keys.length)) return bracketed(commas(keys), 'GROUP BY CUBE (');
  const sets = groupingSets.map((set) => bracketed(commas(set.map((index) => keys[index]!))));
  return bracketed(commas(sets), 'GROUP BY GROUPING SETS (');
}

/** Tables that only WHERE joins are a plain list, as their author wrote them. */
function printFromClause({ where }: Select, from: From, scope: PrintScope, outer: PrintScope): Doc {
  let first = from;
  while (first.kind === 'join' && first.type === 'CROSS JOIN') first = first.left;
  if (!where || first.kind === 'join') return sequence('FROM ', printFrom(from, scope, outer));
  return clause(
    'FROM',
    sourcesOf(from).map((source) => printSource(source, scope, outer)),
  );
}

export function printFrom(from: From, scope: PrintScope, outer: PrintScope): Doc {
  if (from.kind !== 'join') return printSource(from, scope, outer);
  const left = printFrom(from.left, scope, outer);
  const right = printSource(from.right, scope, outer);
  if (from.type === ',') return sequence(left, ',', indent(hardLine, right));
  const on = from.on ? indent(line, 'ON ', printExpression(from.on, scope)) : '';
  return sequence(left, hardLine, group(mapped(from, from.type), ' ', right, on));
}

function printSource(source: Source, scope: PrintScope, outer: PrintScope): Doc {
  const name = scope.sources.get(source)!;
  const isNamed = scope.qualified.has(source) || source !== scope.sole;
  const alias = isNamed ? ` AS ${name}` : '';
  const sample = source.samplePercent === undefined ? '' : ` SAMPLE (${source.samplePercent})`;
  const finish = (doc: Doc, suffix = alias): Doc => mapped(source, sequence(doc, suffix + sample));
  switch (source.kind) {
    case 'table':
      // Without its alias, the table would hide an outer one of the same name.
      return finish(source.name.join('.'), name === source.name.at(-1) ? '' : ` AS ${name}`);
    case 'subquery':
      return finish(
        bracketed(printQuery(source.query, source.lateral ? scope : outer), source.lateral ? 'LATERAL (' : '('),
      );
    case 'stage': {
      const { location, pattern, format, stage } = source.files;
      for (const routine of stage ? [stage, format] : [format]) scope.routines.set(routine.name, routine);
      const only = pattern === undefined ? '' : `, PATTERN => ${stringLiteral(pattern)}`;
      return finish(`${location} (FILE_FORMAT => ${stringLiteral(format.name)}${only})`);
    }
    case 'values':
      return finish(bracketed(printValues(source.rows, outer)), ` AS ${name} (${source.columns.join(', ')})`);
    case 'function': {
      const call = printExpression(source.call, scope);
      return finish(source.lateral ? sequence('LATERAL ', call) : sequence('TABLE(', call, ')'));
    }
  }
}

export function printValues(rows: readonly (readonly Sql[])[], scope: PrintScope): Doc {
  const docs = rows.map((row) => bracketed(commas(row.map((cell) => printExpression(cell, scope)))));
  return group('VALUES', indent(line, commas(docs)));
}
