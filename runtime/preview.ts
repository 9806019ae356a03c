import { captureInspected } from './inspect/inspector.ts';
import type { Outcome } from './outcome.ts';
import type { PreviewOptions, Program } from './program.ts';
import { failureOf } from './session/failures.ts';
import { previewDatabase } from './session/preview-database.ts';
import { runScript } from './session/scripts.ts';
import { Session, SILENT } from './session/session.ts';

/** The preview of a SQL script. It needs no engine, Arrow or Python, so a page can call it on every key. */
export function previewSql(program: Program, options: PreviewOptions = {}): Outcome {
  const { language, source } = program;
  if (language === 'pyspark') throw new TypeError('PySpark is previewed by Runtime.preview.');
  try {
    const session = new Session(program, previewDatabase(options, program), SILENT);
    return { ...captureInspected(session, () => runScript(session, language, source), options.inspect), outputs: [] };
  } catch (error) {
    return { steps: [], outputs: [], diagnostics: [], failure: failureOf(error) };
  }
}
