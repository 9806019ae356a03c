import type { Reply, Work } from './client.ts';

/**
 * A blocked thread can receive no message, so it sends the memory that it will wait on. The answer to `execute` is the
 * size of the reply; the answer to `collect` is the reply itself, in a buffer of that size.
 */
export type RelayMessage =
  | { readonly kind: 'execute'; readonly work: Work; readonly header: SharedArrayBuffer }
  | { readonly kind: 'collect'; readonly header: SharedArrayBuffer; readonly body: SharedArrayBuffer };

/** The 32-bit slots of a header. */
export const HEADER = { state: 0, size: 1, bytes: 8 } as const;
export const STATE = { waiting: 0, rows: 1, failure: 2 } as const;

/** The half of the relay that does not block. Give each message of one `relayWarehouse` to the function it returns. */
export function relayHost(ask: (work: Work) => Promise<Reply>): (message: RelayMessage) => Promise<void> {
  let held: { state: number; bytes: Uint8Array } | undefined;

  async function replyTo(work: Work): Promise<Reply> {
    try {
      return await ask(work);
    } catch (error) {
      return { failure: { kind: 'internal', message: error instanceof Error ? error.message : String(error) } };
    }
  }

  return async (message) => {
    if (message.kind === 'execute') {
      const reply = await replyTo(message.work);
      held =
        'arrow' in reply
          ? { state: STATE.rows, bytes: reply.arrow }
          : { state: STATE.failure, bytes: new TextEncoder().encode(JSON.stringify(reply.failure)) };
    }
    if (!held) return;
    const { state, bytes } = held;
    if (message.kind === 'collect') {
      new Uint8Array(message.body).set(bytes);
      held = undefined;
    }
    const header = new Int32Array(message.header);
    Atomics.store(header, HEADER.size, bytes.length);
    Atomics.store(header, HEADER.state, state);
    Atomics.notify(header, HEADER.state);
  };
}
