/** The first seconds of the network belong to what is on the screen. */
const DELAY_MS = 4000;

const savesData = () => (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;

/** Has the service worker keep every file, the engine and Python included. */
export class Offline {
  status = $state<'unavailable' | 'idle' | 'saving' | 'ready' | 'failed'>(isSecureContext ? 'idle' : 'unavailable');

  saveSoon(): void {
    if (this.status === 'idle' && !savesData()) setTimeout(() => this.save(), DELAY_MS);
  }

  async save(): Promise<void> {
    this.status = 'saving';
    try {
      const registration = await navigator.serviceWorker.register('service-worker.js');
      const worker = registration.installing ?? registration.waiting ?? registration.active!;
      const isSettled = () => worker.state !== 'installing' && worker.state !== 'activating';
      while (!isSettled())
        await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => (this.status = data === true ? 'ready' : 'failed');
      if (worker.state === 'redundant') this.status = 'failed';
      else worker.postMessage('keep everything', [port2]);
    } catch {
      this.status = navigator.serviceWorker ? 'failed' : 'unavailable';
    }
  }
}
