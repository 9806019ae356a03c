import { bindExpression, bindPredicate } from '../bind/expression.ts';
import { bindQuery } from '../bind/query.ts';
import { scopeOf, type Scope } from '../bind/scope.ts';
import type { Located } from '../catalog/catalog.ts';
import type { Table } from '../catalog/objects.ts';
import { storedColumns } from '../catalog/store.ts';
import type { IntoClause, StatementOf } from '../parse/statement-ast.ts';
import { defaultOf, fullRow, isDefault, targetsOf } from './assign.ts';
import { counts, type Execution, type Outcome } from './state.ts';

function rowOf({ columns, values }: IntoClause, table: Table, scope: Scope): string {
  const targets = targetsOf(table, columns, (values ?? scope.columns).length);
  const bound = values?.map((node, index) =>
    isDefault(node) ? defaultOf(targets[index]!, scope) : bindExpression(node, scope),
  );
  return fullRow(table, targets, bound ?? scope.columns, scope)
    .map((sql, index) => `${sql} AS s${index}`)
    .join(', ');
}

/** INSERT ALL and INSERT FIRST. The query runs once, and no table changes until every one's new content is ready. */
export function insertMany(
  { overwrite, firstOnly, branches, query }: StatementOf<'insertMany'>,
  execution: Execution,
): Outcome {
  const { emitter } = execution;
  const { catalog, store } = execution.state;
  const source = bindQuery(query, execution);
  const scope = scopeOf(execution, source.columns, 'INSERT');
  const tests = branches.map(({ condition }) =>
    condition ? `coalesce(${bindPredicate(condition, scope)}, false)` : 'true',
  );
  return store.staged(source.sql, emitter, (staged) => {
    const additions = new Map<Table, Located<Table> & { readonly selects: string[] }>();
    branches.forEach(({ condition, targets }, index) => {
      const earlier = firstOnly || !condition ? tests.slice(0, index).map((test) => `NOT ${test}`) : [];
      for (const clause of targets) {
        const located = catalog.table(clause.name);
        if (!additions.has(located.item)) additions.set(located.item, { ...located, selects: [] });
        additions
          .get(located.item)!
          .selects.push(
            `SELECT ${rowOf(clause, located.item, scope)} FROM ${staged} WHERE ${[...earlier, tests[index]].join(' AND ')}`,
          );
      }
    });
    const rebuilt: Table[] = [];
    try {
      for (const { item, selects } of additions.values()) {
        const rows = [...(overwrite ? [] : [`FROM ${item.storage}`]), ...selects].join(' UNION ALL ');
        rebuilt.push({
          ...item,
          storage: store.create(item.columns, storedColumns(item.columns), `(${rows})`, emitter),
        });
      }
    } catch (error) {
      for (const table of rebuilt) store.free(table);
      throw error;
    }
    const totals = [...additions.values()].map(({ item, namespace }, index) => {
      const added = store.rowCount(rebuilt[index]!.storage) - (overwrite ? 0 : store.rowCount(item.storage));
      store.replace(namespace, rebuilt[index]!);
      return [`rows inserted into ${item.name}`, added] as const;
    });
    return counts(Object.fromEntries(totals));
  });
}
