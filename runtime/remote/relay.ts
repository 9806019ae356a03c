import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { type ErrorData, errorFrom, type Work } from '../../engine/arrow/protocol.ts';
import { readStream } from '../../engine/arrow/stream.ts';
import type { Warehouse } from '../warehouse.ts';
import { HEADER, type RelayMessage, STATE } from './relay-host.ts';

function sharedBuffer(bytes: number): SharedArrayBuffer {
  if (typeof SharedArrayBuffer === 'function') return new SharedArrayBuffer(bytes);
  throw new SparkflakeError('unsupported', 'Running on Snowflake needs a cross-origin isolated page.', {
    code: 'NOT_ISOLATED',
    suggestion: 'Open the page that `sparkflake serve` serves, on localhost or over HTTPS.',
  });
}

/** A `Warehouse` that blocks its thread while a `relayHost` on another thread, which `send` reaches, does the work. */
export function relayWarehouse(send: (message: RelayMessage) => void): Warehouse {
  function exchange(message: RelayMessage): { state: number; size: number } {
    const header = new Int32Array(message.header);
    send(message);
    Atomics.wait(header, HEADER.state, STATE.waiting);
    return { state: Atomics.load(header, HEADER.state), size: Atomics.load(header, HEADER.size) };
  }

  function perform(work: Work) {
    const { state, size } = exchange({ kind: 'execute', work, header: sharedBuffer(HEADER.bytes) });
    const body = sharedBuffer(size);
    exchange({ kind: 'collect', header: sharedBuffer(HEADER.bytes), body });
    // A copy, because TextDecoder refuses shared memory.
    const bytes = new Uint8Array(body).slice();
    if (state === STATE.failure) throw errorFrom(JSON.parse(new TextDecoder().decode(bytes)) as ErrorData);
    return readStream(bytes);
  }

  return {
    execute: perform,
    upload: (stage, path, bytes) => void perform({ stage, path, bytes }),
    // The session belongs to the client at the far end, and outlives a run.
    close() {},
  };
}
