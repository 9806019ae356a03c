import { structOf } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';
import { importTable } from '../../runtime/files/import.ts';
import type { ImportOptions } from '../../runtime/files/options.ts';
import type { WorkspaceFile } from '../../runtime/files/workspace.ts';
import { cellTextOrNull } from '../../runtime/values/text.ts';

const bytesOf = (content: string | Uint8Array) => (typeof content === 'string' ? Buffer.from(content) : content);

/** A file's table as Spark would print it, and its notes as one text. */
export function imported(name: string, content: string | Uint8Array, options?: ImportOptions) {
  const table = importTable(name, bytesOf(content), options);
  const rows = Array.from(table.rows(), (row) =>
    row.map((value, at) => cellTextOrNull(table.columns[at]!.type, value, 'UTC')),
  );
  if (rows.length !== table.rowCount) throw new Error(`It counted ${table.rowCount} rows, and gave ${rows.length}.`);
  const notes = table.notes.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
  return {
    schema: simpleString(structOf(table.columns)),
    rows,
    notes,
    fixes: table.notes.flatMap(({ fixes = [] }) => fixes),
  };
}

export function workspaceFile(name: string, content: string | Uint8Array): WorkspaceFile {
  const bytes = bytesOf(content);
  return { name, size: bytes.length, read: () => bytes, table: importTable(name, bytes) };
}
