import { openAccount, type Database } from '../engine/index.ts';
import type { LocalEngine } from './host.ts';

/** What `Host.loadEngine` returns, given the loaded DuckDB. */
export function localEngine(duckDb: Database): LocalEngine {
  return {
    open(python) {
      const account = openAccount(duckDb, { python });
      const session = account.openSession();
      return {
        execute: (sql) => session.execute(sql),
        load: (table) => session.load(table),
        upload: (stage, path, bytes) => session.upload(stage, path, bytes),
        get timeZone() {
          return session.timeZone;
        },
        close() {
          session.close();
          account.close();
        },
      };
    },
  };
}
