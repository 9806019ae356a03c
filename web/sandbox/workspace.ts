import { importTable } from '../../runtime/files/import.ts';
import { fileError } from '../../runtime/files/options.ts';
import type { WorkspaceFile } from '../../runtime/files/workspace.ts';
import type { Program } from '../../runtime/program.ts';
import type { Project, ProjectFile } from '../project.ts';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const ADD_AGAIN = 'Add it again under Files.';

function contentOf({ name, content }: ProjectFile): Uint8Array {
  if (!content) throw fileError(`The file ${name} is not in this browser.`, ADD_AGAIN);
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(content));
  } catch {
    throw fileError(`The file ${name} can no longer be read.`, ADD_AGAIN);
  }
}

function workspaceFile(file: ProjectFile): WorkspaceFile {
  const { name, size, options, table } = file;
  let bytes: Uint8Array | undefined;
  function rows() {
    const imported = importTable(name, bytes ?? contentOf(file), options);
    // The program was compiled for the columns that the draft remembers.
    if (JSON.stringify(imported.columns) === JSON.stringify(table?.columns)) return imported.rows();
    throw fileError(`This version of Sparkflake finds other columns in ${name}.`, 'Open Files to check them.');
  }
  return { name, size, read: () => (bytes ??= contentOf(file)), table: table ? { ...table, rows } : undefined };
}

/** Turns projects into programs. A file that stays the same is read only once. */
export function programMaker(): (project: Project) => Program {
  let known = new Map<string, WorkspaceFile>();
  return (project) => {
    const entries = project.files.map((file) => {
      const key = JSON.stringify([file, file.content !== undefined]);
      return [key, known.get(key) ?? workspaceFile(file)] as const;
    });
    known = new Map(entries);
    return { ...project, files: [...known.values()] };
  };
}
