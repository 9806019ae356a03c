import type { Handler } from 'hono';
import { proxyError } from '../errors.ts';
import type { Room } from '../room.ts';
import { answerQuery } from './query.ts';

/** The driver takes a file whole, so the proxy holds at most this many of the largest size at once. */
const FILES_IN_MEMORY = 8;

async function bodyUpTo(request: Request, take: (bytes: number) => void): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) take(chunk.length);
  return Buffer.concat(chunks);
}

export function receiveFile(room: Room): Handler {
  const { uploadMegabytes } = room.options.limits;
  const mostBytes = uploadMegabytes * 2 ** 20;
  let held = 0;

  function checkSize(size: number): void {
    if (size <= mostBytes) return;
    const message = `The file is larger than the proxy's limit of ${uploadMegabytes} MB.`;
    throw proxyError(
      'FILE_TOO_LARGE',
      message,
      'Run it in the browser, or start the proxy with a higher --max-upload-mb.',
    );
  }

  return async (c) => {
    const learner = room.find(c.req.param('id')!);
    const { stage = '', path = '' } = c.req.query();
    checkSize(Number(c.req.header('Content-Length') ?? 0));
    let size = 0;
    try {
      const bytes = await bodyUpTo(c.req.raw, (more) => {
        held += more;
        checkSize((size += more));
        if (held > FILES_IN_MEMORY * mostBytes)
          throw proxyError(
            'TOO_MANY_QUERIES',
            'The proxy is busy with other files.',
            'Wait a moment, then run it again.',
          );
      });
      return await answerQuery(room, learner, { stage, path, bytes }, c.req.raw.signal);
    } finally {
      held -= size;
    }
  };
}
