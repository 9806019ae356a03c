// The driver is asynchronous, so it runs here while the program's own thread waits for each answer.
import { parentPort, workerData } from 'node:worker_threads';
import { errorData } from '../engine/arrow/protocol.ts';
import { publicError } from '../proxy/errors.ts';
import { createProxy } from '../proxy/server.ts';
import { findConnection } from '../proxy/snowflake/settings.ts';
import { ProxyClient } from '../runtime/remote/client.ts';
import { relayHost, type RelayMessage } from '../runtime/remote/relay-host.ts';
import type { ConnectionRequest, Login } from './connection.ts';

/** A person on their own account shares it with no room. */
const OWN_LIMITS = {
  rows: 10_000_000,
  resultMegabytes: 1024,
  uploadMegabytes: 256,
  statementSeconds: 3600,
  requestsPerMinute: 1e6,
  idleSeconds: 14_400,
};

const port = parentPort!;
const { name, allowWrites } = workerData as ConnectionRequest;

try {
  const { app, token } = createProxy({ connections: [findConnection(name)!], allowWrites, limits: OWN_LIMITS });
  const client = new ProxyClient({ token, baseUrl: 'http://localhost', fetch: (url, init) => app.request(url, init) });
  const context = await client.open();

  // If this thread died, the other would wait for ever. A fault inside the driver fails the statement instead.
  let fail: (error: unknown) => void = () => {};
  process.on('uncaughtException', (error) => fail(publicError(error)));
  const relay = relayHost(
    (work) =>
      new Promise((resolve, reject) => {
        fail = reject;
        void client.query(work).then(resolve);
      }),
  );

  port.on('message', async (message: RelayMessage | { kind: 'close'; loggedOut: Int32Array }) => {
    if (message.kind !== 'close') return relay(message);
    await client.close();
    Atomics.store(message.loggedOut, 0, 1);
    Atomics.notify(message.loggedOut, 0);
  });
  port.postMessage({ context } satisfies Login);
} catch (error) {
  port.postMessage({ failure: errorData(publicError(error)) } satisfies Login);
}
