import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { WEB_ROOT } from './places.ts';

const SUB_PATH = '/courses/spark/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A server on loopback that notes the path of each request. */
export async function startServer(listener: RequestListener) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? '');
    listener(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, close };
}

/** The plainest host: the built page under a sub-path, with no special headers and no API. */
export async function startStaticHost() {
  const host = await startServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '', 'http://host');
    const file = pathname.slice(SUB_PATH.length) || 'index.html';
    const content = pathname.startsWith(SUB_PATH) && (await readFile(join(WEB_ROOT, file)).catch(() => undefined));
    if (content)
      response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' }).end(content);
    else response.writeHead(404).end();
  });
  return { ...host, url: host.url + SUB_PATH };
}

/** A static host that lasts for this file's tests. */
export function useStaticHost() {
  const host = {} as Awaited<ReturnType<typeof startStaticHost>>;
  beforeAll(async () => void Object.assign(host, await startStaticHost()));
  afterAll(() => host.close());
  return host;
}
