import { WORKSPACE } from '../../compiler/files/file-system.ts';
import { parquetOf } from '../files/parquet.ts';
import type { Outcome, WrittenFile } from '../outcome.ts';
import { failureOf } from './failures.ts';
import type { Session } from './session.ts';

/**
 * The files that the program has written, read back with SQL so that it works on any warehouse. Snowflake's own Parquet
 * files hold decimals for integers and text for nested values, so those are written again with Spark's types.
 */
function readBack(session: Session): WrittenFile[] {
  const { files } = session.env.catalog;
  const folders = files.written.filter(({ stage }) => stage === WORKSPACE);
  return folders.flatMap((folder) =>
    files.system
      .list(WORKSPACE, folder.path)
      .filter(({ path }) => files.folderOf(WORKSPACE, path) === folder)
      .map((file) => {
        if (!file.path.endsWith('.parquet'))
          return { name: file.path.replace(/\.gz$/, ''), bytes: new TextEncoder().encode(file.text('UTF8')) };
        const paths = [file.path.replace(/[*?[{\\]/g, '\\$&')];
        const { columns, rows } = session.readAside({ kind: 'readFiles', format: 'parquet', paths });
        return {
          name: file.path,
          bytes: parquetOf(
            columns.map(({ reported }) => reported),
            rows,
          ),
        };
      }),
  );
}

export function writtenFiles(session: Session): Pick<Outcome, 'written' | 'failure'> {
  try {
    return { written: readBack(session) };
  } catch (error) {
    const failure = failureOf(error);
    return {
      failure: { ...failure, span: undefined, message: `The written files could not be fetched: ${failure.message}` },
    };
  }
}
