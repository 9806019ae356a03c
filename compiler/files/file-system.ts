import type { Field } from '../types/data-type.ts';

/** The temporary stage that holds the user's files, and those that the program writes. */
export const WORKSPACE = 'workspace';

/** A file as the compiler may look at it, which is only to find a schema and a file format. SQL reads the rows. */
export interface StoredFile {
  /** Inside its stage. */
  readonly path: string;
  /** `encoding` is one of Snowflake's names. */
  text(encoding: string): string;
  parquetFields(): readonly Field[];
}

export interface FileSystem {
  /** The user's own files. */
  readonly workspace: readonly StoredFile[];
  /** Asks the warehouse for the files whose paths start with `prefix`. */
  list(stage: string, prefix: string): readonly StoredFile[];
}

/** A folder that the program has written. */
export interface WrittenFolder {
  readonly stage: string;
  /** With a slash at its end. */
  readonly path: string;
  readonly format: string;
  /** Without those that partition it. */
  readonly columns: readonly Field[];
  /** How many times it has been written to. */
  readonly writes: number;
}

/** What a session knows of files. */
export class Files {
  system: FileSystem = { workspace: [], list: () => [] };
  private folders: WrittenFolder[] = [];

  get written(): readonly WrittenFolder[] {
    return this.folders;
  }

  /** The innermost written folder that holds `path`. */
  folderOf(stage: string, path: string): WrittenFolder | undefined {
    const holders = this.folders.filter((folder) => folder.stage === stage && `${path}/`.startsWith(folder.path));
    return holders.sort((a, b) => b.path.length - a.path.length)[0];
  }

  /** `replaces`: whatever was under the folder's path has gone. */
  record(folder: WrittenFolder, replaces: boolean): void {
    const isGone = ({ stage, path }: WrittenFolder) =>
      stage === folder.stage && (replaces ? path.startsWith(folder.path) : path === folder.path);
    this.folders = [...this.folders.filter((other) => !isGone(other)), folder];
  }

  /** Goes to the warehouse only for what the user's own files cannot answer. */
  list(stage: string, prefix: string): readonly StoredFile[] {
    const isTouched = this.folders.some(
      (folder) => folder.stage === stage && (folder.path.startsWith(prefix) || prefix.startsWith(folder.path)),
    );
    if (stage !== WORKSPACE || isTouched) return this.system.list(stage, prefix);
    return this.system.workspace.filter(({ path }) => path.startsWith(prefix));
  }
}

const surveys = new WeakMap<
  StoredFile,
  Map<string, { readonly files: readonly StoredFile[]; readonly result: unknown }>
>();
const MAX_SURVEYS = 16;

/** Looks through the files once for each `key`, since a preview compiles again on every edit. */
export function surveyed<Result>(files: readonly StoredFile[], key: string, survey: () => Result): Result {
  if (files.length === 0) return survey();
  const known = surveys.get(files[0]!) ?? new Map();
  surveys.set(files[0]!, known);
  const earlier = known.get(key);
  if (earlier?.files.length === files.length && files.every((file, index) => file === earlier.files[index]))
    return earlier.result as Result;
  const result = survey();
  if (known.size >= MAX_SURVEYS) known.clear();
  known.set(key, { files, result });
  return result;
}
