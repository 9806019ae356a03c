// A link is `#v1=` and then, deflated and in base64url: one line of JSON, followed by the bytes of each small
// file. A large file has only its entry in that line, with the id under which the author's browser keeps it.
import { checkedOptions } from '../../runtime/files/options.ts';
import { isKeyOf, LANGUAGES, newFile, normalizeSource, PROFILES, type Project, type ProjectFile } from '../project.ts';
import { fromBase64Url, toBase64Url } from './base64.ts';

/** Browsers refuse addresses of about twice this length. */
export const MAX_LINK_CHARACTERS = 1_000_000;
export const MAX_LINK_CONTENT_BYTES = 4_000_000;
/** Of all the files together. Chat and mail programs cut off much longer links. */
export const MAX_LINKED_FILE_BYTES = 64 * 1024;

export class LinkError extends Error {}

const cutOff = () => new LinkError('This link is cut off or damaged. Ask for it again, and copy all of it.');
const tooLargeToOpen = () => new LinkError('This link is too large to open: a link holds at most 4 MB.');
const tooLargeToShare = () => new LinkError('This is too large for a link. Shorten the source.');

/** The files whose contents a link carries: the smallest, as far as they fit. */
export function linkedFiles(files: readonly ProjectFile[]): ProjectFile[] {
  let total = 0;
  const bySize = files.filter(({ content }) => content).sort((a, b) => a.size - b.size);
  const fitting = bySize.filter(({ size }) => (total += size) <= MAX_LINKED_FILE_BYTES);
  return files.filter((file) => fitting.includes(file));
}

/** The part of a link after `#`. */
export async function encodeLink({ language, profile, source, files }: Project): Promise<string> {
  const linked = linkedFiles(files);
  const entries = files.map((file) => {
    const { id, name, size, options } = file;
    return linked.includes(file) ? { name, size, options } : { id, name, size, options };
  });
  const header = JSON.stringify({ language, profile, source, files: entries });
  const content = new Blob([`${header}\n`, ...linked.map((file) => file.content!)]);
  if (content.size > MAX_LINK_CONTENT_BYTES) throw tooLargeToShare();
  const packed = await new Response(content.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const text = toBase64Url(new Uint8Array(packed));
  if (text.length > MAX_LINK_CHARACTERS) throw tooLargeToShare();
  return `v1=${text}`;
}

/** The project in the part of a link after `#`, if it has one. Throws only `LinkError`. */
export async function decodeLink(fragment: string): Promise<Project | undefined> {
  const [, version, text = ''] = /(?:^#?|&)v(\d+)(?:=([^&]*)|$)/.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== '1')
    throw new LinkError('This link was made by another version of Sparkflake, which this one cannot read.');
  if (text.length > MAX_LINK_CHARACTERS) throw tooLargeToOpen();
  try {
    return readProject(await inflate(fromBase64Url(text)));
  } catch (error) {
    throw error instanceof LinkError ? error : cutOff();
  }
}

/** Stops at the limit, so that a small link cannot unpack into all of memory. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  // The stream unpacks each piece whole, and a piece can grow a thousandfold.
  const PIECE = 4096;
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      offset < packed.length ? stream.enqueue(packed.subarray(offset, (offset += PIECE))) : stream.close(),
  });
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) =>
      (size += chunk.length) > MAX_LINK_CONTENT_BYTES ? stream.error(tooLargeToOpen()) : stream.enqueue(chunk),
  });
  try {
    const content = pieces.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    return new Uint8Array(await new Response(content).arrayBuffer());
  } catch {
    throw size > MAX_LINK_CONTENT_BYTES ? tooLargeToOpen() : cutOff();
  }
}

function readProject(content: Uint8Array): Project {
  let offset = content.indexOf(0x0a) + 1;
  const header: Record<string, unknown> = JSON.parse(new TextDecoder().decode(content.subarray(0, offset)));
  const { language, profile, source } = header;
  if (!isKeyOf(LANGUAGES, language) || !isKeyOf(PROFILES, profile)) throw cutOff();
  if (typeof source !== 'string' || !Array.isArray(header.files)) throw cutOff();
  const files = header.files.map(({ id, name, size, options }: Record<string, unknown>) => {
    if (typeof name !== 'string' || typeof size !== 'number' || !Number.isInteger(size) || size < 0) throw cutOff();
    const checked = checkedOptions({ ...(options as object) });
    if (typeof id === 'string') return { id, name, size, options: checked };
    return newFile(name, new Blob([content.slice(offset, (offset += size))]), checked);
  });
  if (offset !== content.length || new Set(files.map(({ name }) => name)).size < files.length) throw cutOff();
  return { language, profile, source: normalizeSource(source), files };
}
