import type { TableInfo } from '../../compiler/index.ts';
import type { PreviewOptions } from '../program.ts';
import { SAMPLE_TABLE_INFOS } from '../samples/schemas.ts';
import { PreviewStopped, type Database } from './database.ts';

/** Records statements, and runs them on a scratch database only once the program needs a value. */
export function previewDatabase(tables: readonly TableInfo[], openScratch: () => Database): Database {
  const deferred: string[] = [];
  let scratch: Database | undefined;
  return {
    tables,
    findTable: () => undefined,
    defer: (sql) => deferred.push(sql),
    execute(sql) {
      scratch ??= openScratch();
      for (const earlier of deferred.splice(0)) scratch.execute(earlier);
      return scratch.execute(sql);
    },
    close: () => scratch?.close(),
  };
}

export function stopAtValue(): never {
  throw new PreviewStopped({
    severity: 'note',
    code: 'PREVIEW_NEEDS_VALUE',
    message: 'The preview stops here, because the program needs a value from Snowflake.',
    suggestion: 'Press Run to see the rest of the SQL.',
  });
}

/** What a preview knows to be there. A table of the account hides the sample of the same name. */
export function previewTables({ target, accountTables = [] }: PreviewOptions): TableInfo[] {
  return [...SAMPLE_TABLE_INFOS, ...(target === 'snowflake' ? accountTables : [])];
}
