import type { PreviewOptions } from '../program.ts';
import { SAMPLE_TABLE_INFOS } from '../samples/schemas.ts';
import { PreviewStopped, type Database } from './database.ts';

/** Records statements, and runs them on a scratch database only once the program needs a value. */
export function previewDatabase(
  { target, accountTables = [] }: PreviewOptions,
  { withSamples = true, openScratch = stopAtValue }: { withSamples?: boolean; openScratch?: () => Database } = {},
): Database {
  const deferred: string[] = [];
  const isAccount = target === 'snowflake';
  let scratch: Database | undefined;
  return {
    // A table of the account hides the sample of the same name.
    tables: [...(withSamples ? SAMPLE_TABLE_INFOS : []), ...(isAccount ? accountTables : [])],
    findTable: isAccount ? () => undefined : undefined,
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
