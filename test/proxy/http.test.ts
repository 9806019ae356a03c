import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type RunningProxy, startProxy } from '../../proxy/server.ts';
import { ProxyClient, proxyStatus } from '../../runtime/remote/client.ts';

const folder = mkdtempSync(join(tmpdir(), 'sparkflake-'));
let proxy: RunningProxy;

beforeAll(async () => {
  mkdirSync(join(folder, 'web/assets'), { recursive: true });
  const files = {
    'secret.txt': 'outside',
    'web/.env': 'hidden',
    'web/index.html': `<meta\n http-equiv="Content-Security-Policy"\n content="default-src 'none';\n script-src 'self';" />`,
    'web/assets/a-1b2c.wasm': 'wasm',
    'web/assets/a-1b2c.wasm.gz': gzipSync('wasm'),
    'web/assets/b-3d4e.mjs': 'script',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  proxy = await startProxy({ webRoot: join(folder, 'web'), publicUrl: new URL('https://class.example') });
});

afterAll(async () => {
  await proxy.close();
  rmSync(folder, { recursive: true });
});

/** `fetch` would tidy the path and replace the Host header. */
async function send(path: string, headers: Record<string, string> = {}, method = 'GET') {
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request(proxy.url, { path, headers, method }, resolve).on('error', reject).end(),
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test('listens on loopback, and links to the public address', () => {
  expect(proxy.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(proxy.joinUrl).toMatch(/^https:\/\/class\.example\/#token=[\w-]{32}$/);
});

test('serves the page isolated, under its own policy', async () => {
  expect((await send('/')).headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-cache',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
    'content-security-policy': "default-src 'none'; script-src 'self'; frame-ancestors 'self'",
    'x-content-type-options': 'nosniff',
  });
});

test('serves assets compressed, typed and cached', async () => {
  const packed = await send('/assets/a-1b2c.wasm', { 'Accept-Encoding': 'br, gzip;q=0.5' });
  expect(packed.headers).toMatchObject({ 'content-type': 'application/wasm', 'content-encoding': 'gzip' });
  expect(packed.headers['cache-control']).toContain('immutable');
  expect(String(gunzipSync(packed.body))).toBe('wasm');
  expect(String((await send('/assets/a-1b2c.wasm', { 'Accept-Encoding': 'gzip;q=0' })).body)).toBe('wasm');

  const { headers } = await send('/assets/b-3d4e.mjs', {}, 'HEAD');
  expect(headers).toMatchObject({ 'content-type': expect.stringContaining('javascript'), 'content-length': '6' });
  expect((await send('/assets/b-3d4e.mjs', { 'If-None-Match': headers.etag! })).status).toBe(304);
});

test.each([
  '/../secret.txt',
  '/%2e%2e/secret.txt',
  '/assets/..%2f..%2fsecret.txt',
  '/..%5csecret.txt',
  '/.env',
  '/%00',
  '/%zz',
  '/assets',
  '/api/x',
])('has nothing at %s', async (path) => expect((await send(path)).status).toBeOneOf([400, 404]));

test.each<[Record<string, string>, number]>([
  [{ Host: 'localhost:5173', Origin: 'http://localhost:5173' }, 200],
  [{ Host: '[::1]:5173' }, 200],
  [{ Host: 'class.example', Origin: 'https://class.example' }, 200],
  [{ Origin: 'https://class.example' }, 200],
  [{ Host: 'other.example', Origin: 'http://other.example' }, 403],
  [{ Host: '127.0.0.1.other.example' }, 403],
  [{ Origin: 'https://other.example' }, 403],
  [{ Host: 'localhost:5173', Origin: 'http://localhost:3000' }, 403],
  [{ Origin: 'null' }, 403],
])('answers %j with %i', async (headers, status) => expect((await send('/api/health', headers)).status).toBe(status));

test.each([
  ['POST', '/api/sessions'],
  ['GET', '/api/sessions/a'],
  ['DELETE', '/api/sessions/a'],
  ['POST', '/api/sessions/a/query'],
])('%s %s needs the token', async (method, path) => {
  for (const Authorization of ['', 'Bearer wrong', proxy.token]) {
    expect((await send(path, { Authorization }, method)).status).toBe(401);
  }
});

test('with no connection, says so and how to get one', async () => {
  expect(await proxyStatus(proxy.url)).toMatchObject({ connected: false, limits: { rows: 100_000 } });
  expect(await new ProxyClient({ baseUrl: proxy.url, token: proxy.token }).query('SELECT 1')).toMatchObject({
    failure: { code: 'NOT_CONNECTED', suggestion: expect.stringContaining('--connection') },
  });
});

test('a static host has no status', async () => expect(await proxyStatus(`${proxy.url}/elsewhere`)).toBeUndefined());

test('says when its port is taken', async () => {
  await expect(startProxy({ port: Number(new URL(proxy.url).port) })).rejects.toThrow('EADDRINUSE');
});
