import { fileTables } from '../files/workspace.ts';
import type { PreviewOptions, Settings } from '../program.ts';
import { SAMPLE_TABLE_INFOS } from '../samples/schemas.ts';
import { PreviewStopped, type Database } from './database.ts';

interface Contents extends Pick<Settings, 'files'> {
  readonly withSamples?: boolean;
  readonly openScratch?: () => Database;
}

/** Records statements, and runs them on a scratch database only once the program needs a value. */
export function previewDatabase(
  { target, account, accountTables = [] }: PreviewOptions,
  { withSamples = true, files, openScratch = stopAtValue }: Contents,
): Database {
  const deferred: string[] = [];
  const isAccount = target === 'snowflake';
  let scratch: Database | undefined;
  const unknownTables: (readonly string[])[] = [];
  return {
    // Of two with one name, a file's table hides the account's, which hides a sample.
    tables: [...(withSamples ? SAMPLE_TABLE_INFOS : []), ...(isAccount ? accountTables : []), ...fileTables(files)],
    account,
    findings: isAccount ? { unknownTables } : undefined,
    findTable: isAccount ? (name) => void unknownTables.push(name) : undefined,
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
