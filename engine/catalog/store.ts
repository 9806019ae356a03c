import type { Table as Result } from 'apache-arrow';
import type { Database } from '../duckdb/database.ts';
import { runQuery } from '../duckdb/query.ts';
import type { Emitter } from '../emit/emitter.ts';
import { runtimeError } from '../errors.ts';
import { storageType, type SqlType } from '../types/sql-type.ts';
import type { Namespace, Table, TableColumn, View } from './objects.ts';

/** Whole numbers are kept in 64 bits, which is much faster, until a statement overflows and is run again wide. */
function columnStorage(type: SqlType, wide: boolean): string {
  return type.kind === 'NUMBER' && type.scale === 0 && !wide ? 'BIGINT' : storageType(type);
}

function numberIn(result: Result): number {
  return Number(result.getChildAt(0)?.get(0) ?? 0);
}

export function storedColumns(columns: readonly unknown[]): string[] {
  return columns.map((_, index) => `s${index}`);
}

/**
 * One session's writes. A change to existing rows builds a new DuckDB table and then swaps it in, so a statement that
 * fails changes nothing, and a transaction only has to keep the table that it replaced.
 */
export class Store {
  private readonly database: Database;
  private undo: Map<Namespace, Map<string, Table>> | undefined;

  constructor(database: Database) {
    this.database = database;
  }

  /** Runs a statement that gives one number. */
  count(sql: string): number {
    return numberIn(this.database.run(sql));
  }

  private write(command: string, query: string, emitter: Emitter): number {
    return numberIn(runQuery(this.database, query, emitter, command));
  }

  private checked(columns: readonly TableColumn[], values: readonly string[], emitter: Emitter): string[] {
    return columns.map(({ name, type, notNull }, index) => {
      const missing = () => runtimeError(`NULL result in a non-nullable column ${name}`, '100072');
      return notNull ? `coalesce(${values[index]}, ${emitter.raise(type, missing)})` : values[index]!;
    });
  }

  /** Stores `SELECT values FROM from` in a new DuckDB table, and gives its name. */
  create(columns: readonly TableColumn[], values: readonly string[], from: string, emitter: Emitter): string {
    const storage = this.database.freshName();
    const selected = this.checked(columns, values, emitter).map(
      (sql, index) => `CAST(${sql} AS ${columnStorage(columns[index]!.type, emitter.wide)}) AS s${index}`,
    );
    this.write(`CREATE TABLE ${storage} AS`, `SELECT ${selected.join(', ')} FROM ${from}`, emitter);
    return storage;
  }

  createEmpty(columns: readonly TableColumn[]): string {
    const storage = this.database.freshName();
    this.count(
      `CREATE TABLE ${storage} (${columns.map(({ type }, index) => `s${index} ${columnStorage(type, false)}`).join(', ')})`,
    );
    return storage;
  }

  /** Adds rows, and says how many. */
  append(namespace: Namespace, table: Table, values: readonly string[], from: string, emitter: Emitter): number {
    const rows = `SELECT ${this.checked(table.columns, values, emitter).join(', ')} FROM ${from}`;
    const mustKeep = this.undo && !this.undo.get(namespace)?.has(table.name);
    if (!emitter.wide && !mustKeep) return this.write(`INSERT INTO ${table.storage}`, rows, emitter);
    const before = this.rowCount(table.storage);
    const storage = this.create(
      table.columns,
      storedColumns(table.columns),
      `(SELECT * FROM ${table.storage} UNION ALL ${rows})`,
      emitter,
    );
    this.replace(namespace, { ...table, storage });
    return this.rowCount(storage) - before;
  }

  /** Keeps the result of a query in a DuckDB table for as long as `use` runs. */
  staged<Result>(query: string, emitter: Emitter, use: (name: string) => Result): Result {
    const name = this.database.freshName();
    this.write(`CREATE TABLE ${name} AS`, query, emitter);
    try {
      return use(name);
    } finally {
      this.count(`DROP TABLE ${name}`);
    }
  }

  rowCount(storage: string): number {
    return this.count(`SELECT count(*) FROM ${storage}`);
  }

  /** Puts a relation in the place of any other of its name. */
  replace(namespace: Namespace, relation: Table | View): void {
    const old = namespace.relations.get(relation.name);
    namespace.relations.set(relation.name, relation);
    if (old?.kind !== 'TABLE' || (relation.kind === 'TABLE' && relation.storage === old.storage)) return;
    const kept = this.undo?.get(namespace) ?? new Map<string, Table>();
    if (this.undo && !kept.has(old.name)) this.undo.set(namespace, kept.set(old.name, old));
    else this.free(old);
  }

  free(relation: Table | View): void {
    if (relation.kind === 'TABLE') this.count(`DROP TABLE IF EXISTS ${relation.storage}`);
  }

  clear({ relations }: Namespace): void {
    for (const relation of relations.values()) this.free(relation);
    relations.clear();
  }

  begin(): void {
    this.undo ??= new Map();
  }

  finish(outcome: 'COMMIT' | 'ROLLBACK'): void {
    const undo = this.undo ?? [];
    this.undo = undefined;
    for (const [namespace, tables] of undo) {
      for (const table of tables.values()) {
        if (outcome === 'ROLLBACK' && namespace.relations.has(table.name)) this.replace(namespace, table);
        else this.free(table);
      }
    }
  }
}
