import type { Table } from 'apache-arrow';
import type { Definition, Emitter } from '../emit/emitter.ts';
import type { Database } from './database.ts';

/**
 * DuckDB plans a chain of CTEs in quadratic time, and one of subqueries in exponential time. So a longer chain than
 * this is run in steps, and a subquery counts as several links.
 */
const CHAIN = { longest: 32, subquery: 3 };
/** Beyond these, the optimizer would take longer than any plan that it could spare. */
const OPTIMIZED = { parentheses: 64, joins: 24 };

const TABLE_NAMES = /\bt\d+\b/g;

/** Parentheses in strings count too, which can only cost an optimization. */
function depthOf(sql: string): number {
  let [depth, deepest] = [0, 0];
  for (let at = 0; at < sql.length; at++) {
    if (sql[at] === '(') deepest = Math.max(deepest, ++depth);
    else if (sql[at] === ')') depth--;
  }
  return deepest;
}

function send(database: Database, sql: string, emitter: Emitter): Table {
  const disabled = [
    depthOf(sql) > OPTIMIZED.parentheses && 'common_subexpressions',
    emitter.mostJoins > OPTIMIZED.joins && 'join_order',
  ];
  return database.run(sql, emitter.functions, disabled.filter(Boolean).join());
}

/** A name inside a string also counts, which at worst defines a table that nothing reads. */
function usedBy(sql: string, { definitions }: Emitter): Definition[] {
  return [...new Set(sql.match(TABLE_NAMES))].flatMap((name) => definitions.get(name) ?? []);
}

/** The definitions that `sql` needs, each after those that it uses. The `stored` ones need no others. */
function closure(sql: string, emitter: Emitter, stored: ReadonlyMap<Definition, string>): Definition[] {
  const found = new Set(usedBy(sql, emitter));
  for (const definition of found) {
    if (!stored.has(definition)) for (const used of usedBy(definition.sql, emitter)) found.add(used);
  }
  return [...found].sort((a, b) => a.position - b.position);
}

/** Under a LIMIT, DuckDB would copy a CTE into each of its readers, which doubles the plan at each level of reuse. */
function withClause(sql: string, emitter: Emitter, stored: ReadonlyMap<Definition, string>): string {
  const definitions = closure(sql, emitter, stored);
  const mentions = new Map<string, number>();
  for (const text of [sql, ...definitions.filter((each) => !stored.has(each)).map((each) => each.sql)])
    for (const name of text.match(TABLE_NAMES) ?? []) mentions.set(name, (mentions.get(name) ?? 0) + 1);
  const clauses = definitions.map((definition) => {
    if (stored.has(definition)) return `${definition.name} AS NOT MATERIALIZED (FROM ${stored.get(definition)})`;
    // One mention is the definition's own.
    const isShared = mentions.get(definition.name)! > 2;
    return isShared ? definition.sql.replace(/^\w+ AS /, '$&MATERIALIZED ') : definition.sql;
  });
  return clauses.join(', ');
}

/** Runs `query` with the views and CTEs that it reads. `command` goes before it, as in `INSERT INTO t`. */
export function runQuery(database: Database, query: string, emitter: Emitter, command = ''): Table {
  if (emitter.definitions.size === 0) return send(database, `${command} ${query}`, emitter);
  const stored = new Map<Definition, string>();
  const run = (prefix: string, sql: string) => {
    const clauses = withClause(sql, emitter, stored);
    const whole = clauses ? `WITH RECURSIVE ${clauses} FROM (${sql})` : sql;
    return send(database, `${prefix} ${whole}`, emitter);
  };
  try {
    const depths = new Map<Definition, number>();
    for (const definition of closure(query, emitter, stored)) {
      const below = usedBy(definition.sql, emitter).reduce((most, used) => Math.max(most, depths.get(used) ?? 0), 0);
      const depth = below + (emitter.readBySubqueries.has(definition.name) ? CHAIN.subquery : 1);
      depths.set(definition, depth < CHAIN.longest ? depth : 0);
      if (depth < CHAIN.longest) continue;
      const table = database.freshName();
      run(`CREATE TABLE ${table} AS`, `FROM ${definition.name}`);
      stored.set(definition, table);
    }
    return run(command, query);
  } finally {
    for (const table of stored.values()) database.run(`DROP TABLE ${table}`);
  }
}
