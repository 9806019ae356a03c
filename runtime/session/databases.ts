import type { TableInfo } from '../../compiler/index.ts';
import { readRows } from '../../engine/arrow/decode.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import type { Warehouse } from '../warehouse.ts';
import type { Database, Rows } from './database.ts';
import { describeTable } from './discovery.ts';
import { providedTables, type Provisions } from './provided-tables.ts';

function query(warehouse: Warehouse, sql: string): Rows {
  const { columns, batches, queryId: id, elapsedMs } = warehouse.execute(sql);
  function* rows(): Generator<Cell[]> {
    for (const batch of batches) yield* readRows(columns, batch);
  }
  const query = id && elapsedMs !== undefined ? { id, elapsedMs } : undefined;
  return { columns, rows: rows(), timeZone: warehouse.timeZone, query };
}

/** Statements that see tables without naming them, or that change where a new table would go. */
const SEES_ALL_TABLES = /^\s*(USE|SHOW|(CREATE|DROP|ALTER)\b[^(]*\b(SCHEMA|DATABASE))\b|\bINFORMATION_SCHEMA\b/i;

/** A clean database in the local engine. Each table is loaded just before the first statement that could see it. */
export function localDatabase(warehouse: Warehouse, provisions: Provisions): Database {
  const unloaded = providedTables(provisions);
  return {
    tables: Array.from(unloaded.values(), ({ name, columns }) => ({ name: [name], columns })),
    execute(sql) {
      for (const [name, table] of unloaded) {
        if (!sql.toUpperCase().includes(name.toUpperCase()) && !SEES_ALL_TABLES.test(sql)) continue;
        table.install(warehouse, 'TABLE');
        unloaded.delete(name);
      }
      return query(warehouse, sql);
    },
    close: () => warehouse.close(),
  };
}

/**
 * The tables that earlier runs loaded into each Snowflake session, which must not be taken for the account's. Each has
 * its source for as long as it is known to be unchanged.
 */
const loadedInSession = new WeakMap<Warehouse, Map<string, object | undefined>>();

/** Queries, and what the compiler sends before one in every run. */
const LEAVES_NO_TRACE =
  /^\s*(\(|(SELECT|WITH|SHOW|DESC|DESCRIBE|EXPLAIN|CREATE OR REPLACE TEMPORARY FUNCTION)\b|ALTER SESSION SET\n {2}TIMEZONE)/i;

/** Snowflake SQL that the user wrote does not pass through the catalog, so its text has to tell. */
function usesTable(sql: string, name: string): boolean {
  const before = String.raw`(FROM|JOIN)\s+(\w+(\s+\w+){0,2}\s*,\s*)*|(INTO|UPDATE|USING|DESC(RIBE)?\s+TABLE)\s+`;
  const isUsed = new RegExp(String.raw`\b(${before})"?${name}(?![\w.])`, 'i').test(sql);
  return isUsed && !new RegExp(String.raw`\b${name}\s+AS\b\s*(\(|SELECT|WITH)`, 'i').test(sql);
}

/**
 * A Snowflake account. A sample becomes a temporary table only when the account has no table of that name, since a
 * temporary table would hide it. The user's own file always does.
 */
export function accountDatabase(warehouse: Warehouse, provisions: Provisions): Database {
  const loaded = loadedInSession.get(warehouse) ?? new Map<string, object | undefined>();
  loadedInSession.set(warehouse, loaded);
  const undecided = providedTables(provisions);
  const findings = { changedSession: false };

  function findTable(name: readonly string[]): TableInfo | undefined {
    const key = name.join('.').toLowerCase();
    const provided = undecided.get(key);
    const isOurs = provided && (!provided.isSample || loaded.has(key));
    const table = isOurs ? undefined : describeTable(warehouse, name);
    if (!provided) return table;
    if (!table && loaded.get(key) !== provided.source) {
      loaded.set(key, undefined);
      provided.install(warehouse, 'TEMPORARY TABLE');
      loaded.set(key, provided.source);
    }
    undecided.delete(key);
    return table ?? { name, columns: provided.columns };
  }

  return {
    tables: [],
    findings,
    findTable,
    execute(sql) {
      for (const name of undecided.keys()) if (usesTable(sql, name)) findTable([name]);
      if (!LEAVES_NO_TRACE.test(sql)) {
        findings.changedSession = true;
        for (const name of loaded.keys()) loaded.set(name, undefined);
      }
      return query(warehouse, sql);
    },
    close() {},
  };
}
