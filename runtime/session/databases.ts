import type { TableInfo } from '../../compiler/index.ts';
import { readRows } from '../../engine/arrow/decode.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { sampleStatements } from '../samples/statements.ts';
import { SAMPLE_TABLE_INFOS, SAMPLE_TABLES, type SampleTable } from '../samples/schemas.ts';
import type { Warehouse } from '../warehouse.ts';
import type { Database, Rows } from './database.ts';
import { describeTable } from './discovery.ts';

function query(warehouse: Warehouse, sql: string): Rows {
  const { columns, batches } = warehouse.execute(sql);
  function* rows(): Generator<Cell[]> {
    for (const batch of batches) yield* readRows(columns, batch);
  }
  return { columns, rows: rows(), timeZone: warehouse.timeZone };
}

function install(warehouse: Warehouse, sample: SampleTable, kind: 'TABLE' | 'TEMPORARY TABLE'): void {
  for (const sql of sampleStatements(sample, kind)) warehouse.execute(sql);
}

/** Statements that see tables without naming them, or that change where a new table would go. */
const SEES_ALL_TABLES = /^\s*(USE|SHOW|(CREATE|DROP|ALTER)\b[^(]*\b(SCHEMA|DATABASE))\b|\bINFORMATION_SCHEMA\b/i;

/** A clean database in the local engine. Each sample is loaded just before the first statement that could see it. */
export function localDatabase(warehouse: Warehouse, { withSamples }: { withSamples: boolean }): Database {
  const unloaded = new Set(withSamples ? SAMPLE_TABLES : []);
  return {
    tables: withSamples ? SAMPLE_TABLE_INFOS : [],
    execute(sql) {
      for (const sample of unloaded) {
        if (!sql.toLowerCase().includes(sample.name) && !SEES_ALL_TABLES.test(sql)) continue;
        install(warehouse, sample, 'TABLE');
        unloaded.delete(sample);
      }
      return query(warehouse, sql);
    },
    close: () => warehouse.close(),
  };
}

/** The samples that earlier runs left in each Snowflake session, which must not be taken for the account's tables. */
const samplesInSession = new WeakMap<Warehouse, Set<SampleTable>>();

/**
 * A Snowflake account. A sample becomes a temporary table only when the account has no table of that name, since a
 * temporary table would hide it. `found` collects the account's tables.
 */
export function accountDatabase(warehouse: Warehouse, found: TableInfo[]): Database {
  const installed = samplesInSession.get(warehouse) ?? new Set();
  samplesInSession.set(warehouse, installed);
  const undecided = new Set(SAMPLE_TABLES);

  function findTable(name: readonly string[]): TableInfo | undefined {
    const sample = [...undecided].find((candidate) => name.join('.').toLowerCase() === candidate.name);
    const table = sample && installed.has(sample) ? undefined : describeTable(warehouse, name);
    if (table) found.push(table);
    if (!sample) return table;
    if (!table) {
      install(warehouse, sample, 'TEMPORARY TABLE');
      installed.add(sample);
    }
    undecided.delete(sample);
    return table ?? { name, columns: sample.columns };
  }

  return {
    tables: [],
    findTable,
    execute(sql) {
      // Snowflake SQL that the user wrote does not pass through the catalog.
      for (const { name } of undecided) {
        const isRead = new RegExp(`\\b(FROM|JOIN)\\s+(\\w+(\\s+\\w+){0,2}\\s*,\\s*)*${name}\\b(?!\\.)`, 'i').test(sql);
        if (isRead && !new RegExp(`\\b${name}\\s+AS\\b\\s*(\\(|SELECT|WITH)`, 'i').test(sql)) findTable([name]);
      }
      return query(warehouse, sql);
    },
    close() {},
  };
}
