// The user's files as a Snowflake stage, and the stage as the compiler's file system.
import { WORKSPACE, type FileSystem, type StoredFile } from '../../compiler/files/file-system.ts';
import { locationText, wholeFileFormat } from '../../compiler/files/stage.ts';
import { stringLiteral } from '../../compiler/snowflake/strings.ts';
import { SparkflakeError, unsupported } from '../../compiler/syntax/errors.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import { fileText } from '../../engine/stages/text.ts';
import type { WorkspaceFile } from '../files/workspace.ts';
import type { Warehouse } from '../warehouse.ts';
import type { Database } from './database.ts';
import { stopAtValue } from './preview-database.ts';

const MENTION = new RegExp(
  String.raw`'@${WORKSPACE}(?:/((?:[^'\\]|''|\\.)*))?'|@${WORKSPACE}\b(?:/([^\s,;()]*))?`,
  'gi',
);
/** The most that Snowflake holds in one value. */
const MAX_FETCHED_BYTES = 16 * 2 ** 20;

/** The files of one run: the user's, and any that its Python code adds. */
export class Workspace {
  private readonly byName: Map<string, WorkspaceFile>;

  /** The Parquet reader is passed in, since it is large and a preview in the page does without. */
  constructor(
    files: readonly WorkspaceFile[] = [],
    readonly parquetFields: (bytes: Uint8Array) => readonly Field[] = stopAtValue,
  ) {
    this.byName = new Map(files.map((file) => [file.name, file]));
  }

  get files(): WorkspaceFile[] {
    return [...this.byName.values()];
  }

  file(name: string): WorkspaceFile | undefined {
    return this.byName.get(name);
  }

  add(name: string, bytes: Uint8Array): void {
    const old = this.file(name);
    const isSame = old?.size === bytes.length && old.read().every((byte, index) => byte === bytes[index]);
    if (!isSame) this.byName.set(name, { name, size: bytes.length, read: () => bytes });
  }

  /** A database in which each file is put in the stage just before the first statement that could read it. */
  staged(database: Database, warehouse: Warehouse): Database {
    let uploaded: Set<WorkspaceFile> | undefined;
    const execute = (sql: string) => {
      for (const [, quoted, bare] of sql.matchAll(MENTION)) {
        // An earlier run in the same Snowflake session may have left files.
        if (!uploaded) warehouse.execute(`CREATE OR REPLACE TEMPORARY STAGE ${WORKSPACE}`);
        uploaded ??= new Set();
        const prefix = (quoted ?? bare ?? '').replace(/['\\][^]*/, '');
        for (const file of this.files) {
          if (uploaded.has(file) || !file.name.startsWith(prefix)) continue;
          if (!warehouse.upload)
            throw unsupported('Sending a file to this warehouse', 'Run the program on the local engine.');
          warehouse.upload(WORKSPACE.toUpperCase(), file.name, file.read());
          uploaded.add(file);
        }
      }
      return database.execute(sql);
    };
    return { ...database, execute };
  }
}

const storedFiles = new WeakMap<WorkspaceFile, StoredFile>();

/** The same object for the same file, so that the compiler can keep what it has found in it. */
function stored(file: WorkspaceFile, workspace: Workspace): StoredFile {
  let fields: readonly Field[] | undefined;
  const known = storedFiles.get(file) ?? {
    path: file.name,
    text: (encoding: string) => fileText(file.read(), encoding),
    parquetFields: () => (fields ??= workspace.parquetFields(file.read())),
  };
  storedFiles.set(file, known);
  return known;
}

/** The text of each file under a prefix, by its path. */
function fetchTexts(database: Database, stage: string, prefix: string, encoding = 'UTF8'): Map<string, string> {
  const format = wholeFileFormat(encoding);
  database.execute(format.definition);
  const sql = `SELECT METADATA$FILENAME, $1 FROM ${locationText(stage, prefix)} (FILE_FORMAT => ${stringLiteral(format.name)})`;
  return new Map(
    Array.from(database.execute(sql).rows, ([path, text]) => [path as string, (text as string | null) ?? '']),
  );
}

function remote(database: Database, stage: string, path: string, size: number): StoredFile {
  const wayRound = 'Give the schema with .schema(...).';
  const texts = new Map<string, string>();
  return {
    path,
    text(encoding) {
      if (size > MAX_FETCHED_BYTES && stage !== WORKSPACE) {
        throw new SparkflakeError('limit', `${path} is too large to fetch for finding its schema.`, {
          suggestion: wayRound,
        });
      }
      if (!texts.has(encoding)) texts.set(encoding, fetchTexts(database, stage, path, encoding).get(path) ?? '');
      return texts.get(encoding)!;
    },
    parquetFields() {
      throw unsupported(`Finding the schema of the Parquet file ${path} in a stage`, wayRound);
    },
  };
}

export function fileSystemOf(workspace: Workspace, database: Database): FileSystem {
  return {
    get workspace() {
      return workspace.files.map((file) => stored(file, workspace));
    },
    list(stage, prefix) {
      const rows = [...database.execute(`LIST ${locationText(stage, prefix)}`).rows];
      return rows.map(([name, size]) => {
        const listed = name as string;
        if (listed.includes('://'))
          throw unsupported('Reading an external stage with spark.read', 'Select from it with SnowflakeSession.sql().');
        // An internal stage lists its files under its own name.
        const path = listed.slice(listed.indexOf('/') + 1);
        const own =
          stage === WORKSPACE && !/\/part-\d+_\d+_\d+_\d+\.[^/]+$/.test(path) ? workspace.file(path) : undefined;
        return own ? stored(own, workspace) : remote(database, stage, path, Number(size));
      });
    },
  };
}
