// A client never sends PUT. It sends bytes, and the proxy writes the one PUT that takes them from memory.
import type { Upload } from '../engine/arrow/protocol.ts';
import { proxyError } from './errors.ts';
import { objectKey, type Scope } from './policy/scope.ts';

const STAGE = /^[A-Z_][A-Z0-9_]*$/;
/** No quotes, backslashes, wildcards or percent signs: nothing that SQL, the driver or a URL would read a meaning into. */
const PATH_PART = /^[\p{L}\p{N}_(][\p{L}\p{M}\p{N}_.,=+() -]{0,199}$/u;

export interface UploadStatements {
  readonly put: string;
  /** The driver does not report every failed upload, so the file is looked for afterwards. */
  readonly list: string;
}

/** Throws unless the session may put a file there. */
export function uploadStatements({ stage, path }: Upload, { temporary, context }: Scope): UploadStatements {
  if (!STAGE.test(stage) || !temporary.has(objectKey({ family: 'stage', parts: [stage] }, context))) {
    const message = 'The proxy puts files only into a temporary stage that this session has created.';
    throw proxyError('STATEMENT_REFUSED', message, 'Use CREATE TEMPORARY STAGE first.');
  }
  const parts = path.split('/');
  if (!parts.every((part) => PATH_PART.test(part))) {
    const message = `The proxy cannot send a file named ${JSON.stringify(path.slice(0, 200))}.`;
    throw proxyError('STATEMENT_REFUSED', message, 'Rename it with letters, digits, spaces, dots and dashes only.');
  }
  const folder = [stage, ...parts.slice(0, -1)].join('/');
  return {
    put: `PUT 'file://${parts.at(-1)}' '@${folder}/' AUTO_COMPRESS = FALSE OVERWRITE = TRUE`,
    list: `LIST '@${stage}/${path}'`,
  };
}
