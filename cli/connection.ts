import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { AccountSettings } from '../compiler/index.ts';
import { type ErrorData, errorFrom, type SessionContext } from '../engine/arrow/protocol.ts';
import { relayWarehouse } from '../runtime/remote/relay.ts';
import type { Warehouse } from '../runtime/warehouse.ts';

export interface ConnectionRequest {
  readonly name: string;
  readonly allowWrites: boolean;
}

export type Login = { readonly context: SessionContext } | { readonly failure: ErrorData };

export interface AccountWarehouse extends Warehouse {
  readonly account: AccountSettings;
}

function startThread(workerData: ConnectionRequest): Worker {
  const isSource = import.meta.url.endsWith('.ts');
  const thread = new URL(`connection-thread.${isSource ? 'ts' : 'js'}`, import.meta.url);
  if (!isSource) return new Worker(thread, { workerData });
  // On Node 20, a worker does not inherit the loader that reads TypeScript.
  const bootstrap = `import(${JSON.stringify(import.meta.resolve('tsx/esm/api'))}).then(({ register }) => {
    register();
    return import(${JSON.stringify(thread.href)});
  })`;
  return new Worker(bootstrap, { eval: true, execArgv: [], workerData });
}

/** Logs in with a connection of connections.toml. The proxy's policy applies, but it opens no port. */
export async function openConnection(name: string, { allowWrites = false } = {}): Promise<AccountWarehouse> {
  const thread = startThread({ name, allowWrites });
  const [login] = (await once(thread, 'message')) as [Login];
  if ('failure' in login) {
    await thread.terminate();
    throw errorFrom(login.failure);
  }
  thread.unref();
  let isClosed = false;
  const relay = relayWarehouse((message) => {
    if (isClosed) throw new Error('The connection is closed.');
    thread.postMessage(message);
  });

  return {
    ...relay,
    account: { schema: login.context.schema, temporaryOnly: !allowWrites },
    close() {
      if (isClosed) return;
      isClosed = true;
      // Blocks until the logout, since the process may exit next.
      const loggedOut = new Int32Array(new SharedArrayBuffer(4));
      thread.postMessage({ kind: 'close', loggedOut });
      Atomics.wait(loggedOut, 0, 0, 10_000);
      void thread.terminate();
    },
  };
}
