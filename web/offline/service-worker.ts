// Keeps the page working without a network. It imports nothing, so that it is built as one classic script.

/** Filled in by `web/build/offline.ts`. Paths are relative to the page. */
declare const BUILD: { readonly version: string; readonly shell: readonly string[]; readonly heavy: readonly string[] };

interface WorkerEvent extends MessageEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** Bad Wi-Fi more often hangs than fails. */
const PATIENCE_MS = 3000;
const { version, shell, heavy } = BUILD;
const home = scope.registration.scope;
/** The names under `assets/` hold a hash of the content, so versions can share those files. Nothing else is shared. */
const ASSET_CACHE = `sparkflake.v1.assets ${home}`;
const PAGE_CACHE = `sparkflake.v1.page.${version} ${home}`;
const downloads = new Map<string, Promise<unknown>>();

const isAsset = (url: string) => url.startsWith(`${home}assets/`);
const cacheFor = (url: string) => caches.open(isAsset(url) ? ASSET_CACHE : PAGE_CACHE);
const stored = async (url: string) => (await cacheFor(url)).match(url, { ignoreVary: true });

async function keep(url: string): Promise<void> {
  await downloads.get(url);
  if (!(await stored(url))) await (await cacheFor(url)).add(new Request(url, isAsset(url) ? {} : { cache: 'reload' }));
}

async function fetchAndKeep(url: string, event: WorkerEvent): Promise<Response> {
  const response = await fetch(event.request);
  // A host may answer any unknown path with its home page, and so may the login page of a hotel's Wi-Fi.
  if (response.status === 200 && !response.headers.get('Content-Type')?.startsWith('text/html')) {
    const copy = response.clone();
    const kept = cacheFor(url)
      .then((cache) => cache.put(url, copy))
      .catch(() => {});
    downloads.set(url, kept);
    event.waitUntil(kept);
  }
  return response;
}

async function answer(url: string, event: WorkerEvent): Promise<Response> {
  const old = await stored(url).catch(() => undefined);
  if (old && isAsset(url)) return old;
  const fresh = fetchAndKeep(url, event);
  if (!old) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, old));
  return Promise.race([
    fresh.then(
      (response) => (response.status >= 500 ? old : response),
      () => old,
    ),
    late,
  ]);
}

async function removeOldVersions(): Promise<void> {
  for (const name of await caches.keys()) {
    const isOurs = name.startsWith('sparkflake.') && name.endsWith(` ${home}`);
    if (isOurs && name !== ASSET_CACHE && name !== PAGE_CACHE) await caches.delete(name);
  }
  const wanted = new Set([...shell, ...heavy].map((path) => home + path));
  const assets = await caches.open(ASSET_CACHE);
  for (const request of await assets.keys()) if (!wanted.has(request.url)) await assets.delete(request);
}

/** One at a time, to leave the line free for what the user asks for. */
async function keepAll(paths: readonly string[]): Promise<boolean> {
  for (const path of paths) await keep(home + path);
  return true;
}

// A new version takes over only when the tabs of the old one have closed, since they may still load its files.
scope.addEventListener('install', (event) => event.waitUntil(Promise.all(shell.map((path) => keep(home + path)))));
scope.addEventListener('activate', (event) => event.waitUntil(removeOldVersions().then(() => scope.clients.claim())));

scope.addEventListener('message', (event) => {
  const done = keepAll([...shell, ...heavy]).catch(() => false);
  event.waitUntil(done.then((isReady) => event.ports[0]?.postMessage(isReady)));
});

scope.addEventListener('fetch', (event) => {
  const url = event.request.url.replace(/[?#].*/, '').replace(/\/index\.html$/, '/');
  if (event.request.method !== 'GET' || !url.startsWith(home) || url.startsWith(`${home}api/`)) return;
  event.respondWith(answer(url, event));
});
