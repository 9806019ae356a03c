import type { TableInfo } from '../../compiler/index.ts';
import { storedName } from '../../compiler/snowflake/identifiers.ts';
import type { Path } from '../../runtime/remote/catalog.ts';
import type { Connection } from './connection.svelte.ts';

/** What is at a path: the names below it, or a table's columns. Neither while it loads. */
export interface Entry {
  readonly children?: readonly string[];
  readonly columns?: TableInfo['columns'];
  readonly problem?: string;
}

/** A program can name any number of tables, and each costs a statement. */
const MOST_LOOKUPS = 10;

const keyOf = (path: Path) => JSON.stringify(path);

/** What the page has seen of the Snowflake account's databases, schemas and tables. */
export class Account {
  #entries = $state.raw<Readonly<Record<string, Entry>>>({});
  #loads: Partial<Record<string, Promise<Entry>>> = {};
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Each table whose columns are known, under every name by which a program can reach it. */
  get tables(): TableInfo[] {
    return Object.entries(this.#entries).flatMap(([key, { columns }]) => {
      const path = JSON.parse(key) as Path;
      const shortest = this.nameOf(path).length;
      return columns
        ? [1, 2, 3].filter((parts) => parts >= shortest).map((parts) => ({ name: path.slice(-parts), columns }))
        : [];
    });
  }

  /** The shortest name that a program can give a table. */
  nameOf(table: Path): Path {
    const { database, schema } = this.#connection.home ?? {};
    return table[0] !== database ? table : table.slice(table[1] === schema ? 2 : 1);
  }

  entry(path: Path): Entry | undefined {
    return this.#entries[keyOf(path)];
  }

  load(path: Path): Promise<Entry> {
    const loads = this.#loads;
    return (loads[keyOf(path)] ??= this.#fetch(path).then((entry) => {
      if (loads === this.#loads) this.#entries = { ...this.#entries, [keyOf(path)]: entry };
      return entry;
    }));
  }

  forget(): void {
    this.#entries = {};
    this.#loads = {};
  }

  /** Looks for tables by their Spark names. True if it learned the columns of any. */
  async lookUp(names: readonly (readonly string[])[]): Promise<boolean> {
    const { database, schema } = this.#connection.home ?? {};
    let hasLearned = false;
    for (const name of names.slice(0, MOST_LOOKUPS)) {
      const path = [database, schema].slice(0, Math.max(0, 3 - name.length)).concat(name.map(storedName)) as Path;
      if (path.length !== 3 || !path.every(Boolean) || this.entry(path)) continue;
      // A half-typed name is checked against its schema's list, which is fetched once.
      const { children } = await this.load(path.slice(0, 2));
      if (children?.includes(path[2]!) && (await this.load(path)).columns) hasLearned = true;
    }
    return hasLearned;
  }

  async #fetch(path: Path): Promise<Entry> {
    try {
      const { columnsOf, listChildren } = await import('../../runtime/remote/catalog.ts');
      const ask = (sql: string) => this.#connection.ask(sql);
      return path.length === 3 ? { columns: await columnsOf(ask, path) } : { children: await listChildren(ask, path) };
    } catch (error) {
      return { problem: (error as Error).message };
    }
  }
}
