import type { Program } from '../../runtime/program.ts';
import { stopAtValue } from '../../runtime/session/preview-database.ts';
import type { Project } from '../project.ts';

/** A project for a preview on the page's thread, which knows each file's columns and reads none of its bytes. */
export function previewProgram(project: Project): Program {
  const files = project.files.map(({ name, size, table }) => ({
    name,
    size,
    read: stopAtValue,
    table: table ? { ...table, rows: stopAtValue } : undefined,
  }));
  return { ...project, files };
}
