import type { Program } from '../../runtime/program.ts';
import { stopAtValue } from '../../runtime/session/preview-database.ts';
import type { Project } from '../project.ts';

/** Python runs only in the worker, and so does SQL that reads a file by its name and needs its bytes for the schema. */
export function needsWorker({ language, source, files }: Project): boolean {
  return language === 'pyspark' || (language === 'spark-sql' && files.some(({ name }) => source.includes(name)));
}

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
