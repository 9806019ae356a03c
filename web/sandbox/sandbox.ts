import type { Work } from '../../runtime/remote/client.ts';
import type { Downloads } from './downloads.svelte.ts';
import frameUrl from './frame.ts?worker&url';
import { FRAME_DOCUMENT } from './policy.ts';
import type { FromFrame, FromWorker, ToFrame, ToWorker } from './protocol.ts';
import workerUrl from './worker.ts?worker&url';

const CRASHED = 'The worker crashed, perhaps for want of memory. Your source is safe: run it again.';
const PING_MS = 1000;
/** A worker that runs out of memory takes the frame's process with it, and no event tells of that. */
const MAX_UNANSWERED_PINGS = 6;

export interface SandboxEvents {
  onMessage(message: FromWorker): void;
  onStatement(work: Work, reply: MessagePort): void;
  onBroken(reason: string): void;
}

/** A worker inside a frame that has no origin, and so no storage, and whose policy allows no network. */
export class Sandbox {
  readonly #frame = document.createElement('iframe');
  readonly #channel = new MessageChannel();
  readonly #events: SandboxEvents;
  #started = false;
  #closed = false;
  #unanswered = 0;
  #pinger?: ReturnType<typeof setInterval>;

  constructor(downloads: Downloads, events: SandboxEvents) {
    this.#events = events;
    this.#channel.port1.onmessage = ({ data }) => events.onMessage(data);
    addEventListener('message', this.#receive);
    this.#start(downloads).catch((error: Error) => this.#closed || events.onBroken(error.message));
  }

  /** Messages wait in the port until the worker has started. */
  send(message: ToWorker): void {
    this.#channel.port1.postMessage(message);
  }

  close(): void {
    this.#closed = true;
    this.#channel.port1.onmessage = null;
    this.#channel.port1.close();
    if (this.#started) this.#tellFrame({ kind: 'stop' });
    else this.#remove();
  }

  async #start(downloads: Downloads): Promise<void> {
    const frame = this.#frame;
    frame.sandbox.add('allow-scripts');
    frame.allow = 'cross-origin-isolated *';
    frame.hidden = true;
    frame.srcdoc = FRAME_DOCUMENT;
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    document.body.append(frame);
    const [code, script] = await Promise.all([
      downloads.get(frameUrl).then((blob) => blob.text()),
      downloads.get(workerUrl),
      loaded,
    ]);
    if (this.#closed) return;
    this.#tellFrame(code);
    this.#tellFrame({ kind: 'start', script }, [this.#channel.port2]);
    this.#started = true;
    this.#pinger = setInterval(() => this.#ping(), PING_MS);
  }

  #ping(): void {
    if (this.#unanswered++ < MAX_UNANSWERED_PINGS) return this.#tellFrame({ kind: 'ping' });
    if (!this.#closed) this.#events.onBroken(CRASHED);
    this.#remove();
  }

  #tellFrame(message: ToFrame | string, ports: MessagePort[] = []): void {
    this.#frame.contentWindow?.postMessage(message, '*', ports);
  }

  readonly #receive = ({ source, data, ports }: MessageEvent<FromFrame>): void => {
    if (source !== this.#frame.contentWindow) return;
    if (data.kind === 'stopped') this.#remove();
    else if (data.kind === 'pong') this.#unanswered = 0;
    else if (this.#closed) return;
    else if (data.kind === 'statement') this.#events.onStatement(data.work, ports[0]!);
    else this.#events.onBroken(CRASHED);
  };

  #remove(): void {
    clearInterval(this.#pinger);
    removeEventListener('message', this.#receive);
    this.#frame.remove();
  }
}
