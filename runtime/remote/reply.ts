import { errorFrom } from '../../engine/arrow/protocol.ts';
import { readStream, type RemoteResult } from '../../engine/arrow/stream.ts';
import type { Reply } from './client.ts';

/** The rows of a reply. Throws its failure, also one that struck after the first rows. */
export function readReply(reply: Reply): RemoteResult {
  if ('failure' in reply) throw errorFrom(reply.failure);
  return readStream(reply.arrow);
}
