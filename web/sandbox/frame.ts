// Runs in the sandboxed frame. It starts the worker, and wakes it with the page's replies: only these two can share memory.
import { relayHost } from '../../runtime/remote/relay-host.ts';
import type { FromFrame, ToFrame } from './protocol.ts';

let worker: Worker | undefined;

function tellPage(message: FromFrame, ports: MessagePort[] = []): void {
  parent.postMessage(message, '*', ports);
}

const relay = relayHost(
  (work) =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => resolve(data);
      tellPage({ kind: 'statement', work }, [port2]);
    }),
);

addEventListener('message', ({ source, data, ports }: MessageEvent<ToFrame>) => {
  if (source !== parent) return;
  if (data.kind === 'ping') return tellPage({ kind: 'pong' });
  if (data.kind === 'stop') {
    worker?.terminate();
    tellPage({ kind: 'stopped' });
    return;
  }
  // A classic worker, because Chromium cannot start a module worker from an opaque origin.
  worker = new Worker(URL.createObjectURL(new Blob([data.script], { type: 'text/javascript' })));
  worker.onmessage = (event) => relay(event.data);
  worker.onerror = () => tellPage({ kind: 'crashed' });
  worker.postMessage(undefined, [...ports]);
});
