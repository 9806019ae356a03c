import { gunzipSync } from 'fflate';
import { runtimeError, unsupported } from '../errors.ts';

const CHUNK = 8192;

export function gunzipped(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes);
  } catch {
    throw runtimeError('Invalid data encountered during decompression for compression type GZIP', '100076');
  }
}

/** TextDecoder reads this name as Windows-1252. */
function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return text;
}

function decoderFor(encoding: string, bytes: Uint8Array, options: TextDecoderOptions): TextDecoder {
  const name = encoding.replace(/^UTF16$/, bytes[0] === 0xff ? 'UTF16LE' : 'UTF16BE').replace('SHIFTJIS', 'SHIFT_JIS');
  try {
    return new TextDecoder(
      name.replace(/^ISO(8859|2022)/, 'ISO-$1-').replace(/^(UTF|WINDOWS|EUC|KOI8)/, '$1-'),
      options,
    );
  } catch {
    throw unsupported(`The encoding ${encoding} in the local engine`, 'Save the file as UTF-8.');
  }
}

/** A file's text. `encoding` is one of Snowflake's names, such as UTF8 or WINDOWS1252. */
export function fileText(file: Uint8Array, encoding: string, { replaces = true, keepsMark = false } = {}): string {
  const [bytes, name] = [gunzipped(file), encoding.toUpperCase().replace(/[-_]/g, '')];
  if (name === 'ISO88591') return latin1(bytes);
  const decoder = decoderFor(name, bytes, { fatal: !replaces, ignoreBOM: keepsMark });
  try {
    // Node 20 reads Windows-1252 as Latin-1 unless it streams.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw runtimeError(`Invalid ${name} detected in the file`, '100144');
  }
}
