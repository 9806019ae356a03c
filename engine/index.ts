import { Catalog } from './catalog/catalog.ts';
import { newDatabase } from './catalog/objects.ts';
import { Store } from './catalog/store.ts';
import type { Database } from './duckdb/database.ts';
import { EngineSession } from './session.ts';
import type { PythonHost } from './statements/foreign-function.ts';

export type { Database, EngineSession };
export type { Load } from './statements/load.ts';
export type { PythonHost, PythonUdf } from './statements/foreign-function.ts';

const HOME = { database: 'SPARKFLAKE', schema: 'PUBLIC' };

export interface Account {
  openSession(): EngineSession;
  /** Ends every session and frees every table. */
  close(): void;
}

/** A new account that holds only the empty schema SPARKFLAKE.PUBLIC. */
export function openAccount(database: Database, { python }: { readonly python?: PythonHost } = {}): Account {
  const databases = new Map([[HOME.database, newDatabase(HOME.database)]]);
  const sessions: EngineSession[] = [];
  return {
    openSession() {
      sessions.push(new EngineSession(database, new Catalog(databases, HOME), python));
      return sessions.at(-1)!;
    },
    close() {
      for (const session of sessions.splice(0)) session.close();
      const store = new Store(database);
      for (const { schemas } of databases.values()) for (const { objects } of schemas.values()) store.clear(objects);
    },
  };
}
