import { fileError, type ImportNote } from './options.ts';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  readonly note?: ImportNote;
}

const SNIFFED_BYTES = 4096;
/** What the bytes 0x80 to 0x9F mean in Windows-1252. Some versions of Node decode them as Latin-1 instead. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** One character of UTF-8, in text that has a character for each byte. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw fileError(`There is no encoding named ${label}.`, 'Try utf-8, windows-1252, windows-1251 or shift_jis.');
  }
}

function strictly(bytes: Uint8Array, label: string): string | undefined {
  const decoder = decoderFor(label);
  try {
    return decoder.encoding === 'windows-1252' ? fromWindows(byteText(bytes)) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

const byteText = (bytes: Uint8Array) => new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
const fromWindows = (text: string) => text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]!);

/** By its byte-order mark, or by the zero that is half of each Latin letter. */
function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((half) => head.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (Math.max(even!, odd!) < head.length / 4 || Math.min(even!, odd!) >= head.length / 16) return undefined;
  return odd! > even! ? 'utf-16le' : 'utf-16be';
}

/** Text that is not UTF-8 throughout is Windows-1252, or UTF-8 with a few such bytes pasted in. */
function decodeLegacy(bytes: Uint8Array): DecodedText {
  const raw = byteText(bytes).replace(/^\xef\xbb\xbf/, '');
  const strays = raw.replace(UTF8_SEQUENCE, '');
  const highBytes = (text: string) => text.length - text.replace(/[\x80-\xff]+/g, '').length;
  const isMixed = highBytes(strays) * 2 < highBytes(raw);
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  const fromUtf8 = (part: string) => utf8.decode(Uint8Array.from(part, (char) => char.charCodeAt(0)));
  const text = fromWindows(isMixed ? raw.replace(UTF8_SEQUENCE, fromUtf8) : raw);

  const first = strays.search(/[\x80-\xff]/);
  let line = 1;
  for (let at = strays.indexOf('\n'); at >= 0 && at < first; at = strays.indexOf('\n', at + 1)) line++;
  const problem = `Line ${line} is not UTF-8, so ${isMixed ? 'such bytes were' : 'the file was'} read as Windows-1252`;
  const message = `${problem}, in which it has "${fromWindows(strays[first] ?? '')}". If letters look wrong, choose the encoding.`;
  return { text, encoding: isMixed ? 'utf-8' : 'windows-1252', note: { severity: 'warning', message } };
}

/** Without its byte-order mark. */
export function decodeText(bytes: Uint8Array, chosen?: string): DecodedText {
  const marked = chosen ?? utf16Kind(bytes);
  const encoding = marked ?? 'utf-8';
  const text = strictly(bytes, encoding);
  if (text !== undefined) return { text, encoding };
  if (marked) throw fileError(`The file is not valid ${marked} text.`, 'Choose another encoding, or save it as UTF-8.');
  return decodeLegacy(bytes);
}
