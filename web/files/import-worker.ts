// Looks at one file, away from the page's thread.
import { importTable } from '../../runtime/files/import.ts';
import { failureOf } from '../../runtime/session/failures.ts';
import { cellTextOrNull } from '../../runtime/values/text.ts';
import type { FromImporter, ImportReport, ImportRequest } from './inspect.ts';

const PREVIEW_ROWS = 20;
const PREVIEW_CHARACTERS = 200;

const send = (message: FromImporter) => postMessage(message);

async function report({ name: fileName, content, options }: ImportRequest): Promise<ImportReport> {
  const bytes = new Uint8Array(await content.arrayBuffer());
  const { name, columns, rowCount, detected, notes, rows } = importTable(fileName, bytes, options, (progress) =>
    send({ progress }),
  );
  const preview: (string | null)[][] = [];
  for (const row of rows()) {
    const texts = row.map((value, at) => cellTextOrNull(columns[at]!.type, value, 'UTC'));
    if (preview.push(texts.map((text) => text && text.slice(0, PREVIEW_CHARACTERS))) === PREVIEW_ROWS) break;
  }
  return { table: { name, columns, rowCount }, detected, notes, preview };
}

addEventListener('message', async ({ data }: MessageEvent<ImportRequest>) => {
  send({ report: await report(data).catch((error: unknown) => ({ failure: failureOf(error) })) });
});
