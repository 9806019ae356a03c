export type Log = (event: string, fields?: Readonly<Record<string, unknown>>) => void;

/** One JSON object a line. Callers pass no SQL, rows, tokens or session ids. */
export function jsonLog(write: (line: string) => void): Log {
  return (event, fields) => write(`${JSON.stringify({ time: new Date().toISOString(), event, ...fields })}\n`);
}

export function withoutSecrets(text: string, secrets: readonly string[]): string {
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
}

/** An unforeseen error's name and frames. Its message may quote a request or a value, so it is left out. */
export function faultFields(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { error: typeof error };
  return { error: error.name, frames: error.stack?.match(/(?<=^ {4}at ).*/gm) };
}
