import { createReadStream, type Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { Readable } from 'node:stream';
import type { Context, Handler } from 'hono';
import { getMimeType } from 'hono/utils/mime';

const TEXT = 'text/plain; charset=utf-8';
const MORE_TYPES: Readonly<Record<string, string>> = {
  '.py': TEXT,
  '.sql': TEXT,
  '.md': TEXT,
  '.whl': 'application/zip',
};
const ENCODINGS = [
  ['br', '.br'],
  ['gzip', '.gz'],
] as const;
const META_POLICY = /<meta\s+http-equiv="Content-Security-Policy"\s+content="([^"]*)"/i;
const FALLBACK_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; base-uri 'none'";

async function fileAt(path: string): Promise<Stats | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats : undefined;
}

/** Undefined for a path that is hidden or could lead out of the folder. */
function segmentsOf(pathname: string): string[] | undefined {
  try {
    const segments = decodeURIComponent(pathname.replace(/\/$/, '/index.html')).split('/');
    return segments.some((segment) => /^\.|[\\:\0]/.test(segment)) ? undefined : segments;
  } catch {
    return undefined;
  }
}

/** The page states its own policy, to have it on static hosts too. Only a header can add who may frame it. */
async function policyOf(htmlPath: string): Promise<string> {
  const stated = META_POLICY.exec(await readFile(htmlPath, 'utf8'))?.[1] ?? FALLBACK_POLICY;
  const policy = stated.replace(/&#39;|&#x27;|&apos;/g, "'").replace(/\s+/g, ' ');
  return `${policy.trim().replace(/;$/, '')}; frame-ancestors 'self'`;
}

/** The compressed copy that the build left beside the file, if the browser takes it. */
async function smallestCopy(c: Context, path: string, stats: Stats): Promise<{ path: string; stats: Stats }> {
  const accepted = (c.req.header('Accept-Encoding') ?? '')
    .split(',')
    .map((entry) => entry.replace(/\s|;\s*q=(1|0\.0*[1-9]).*/g, ''));
  for (const [encoding, suffix] of ENCODINGS) {
    const packed = accepted.includes(encoding) && (await fileAt(path + suffix));
    if (!packed) continue;
    c.header('Content-Encoding', encoding);
    return { path: path + suffix, stats: packed };
  }
  return { path, stats };
}

export function servePage(root: string): Handler {
  return async (c) => {
    const segments = segmentsOf(new URL(c.req.url).pathname);
    const path = join(root, ...(segments ?? []));
    const stats = segments && (await fileAt(path));
    if (!stats)
      return c.req.path === '/'
        ? c.text('The page is not built yet. Run: npm run build', 503)
        : c.text('Not found', 404);

    const copy = await smallestCopy(c, path, stats);
    const etag = `"${copy.stats.size.toString(36)}-${Math.floor(copy.stats.mtimeMs).toString(36)}"`;
    c.header('ETag', etag);
    c.header('Vary', 'Accept-Encoding');
    // The build puts a hash of their content in the names under assets/.
    c.header('Cache-Control', segments[1] === 'assets' ? 'public, max-age=31536000, immutable' : 'no-cache');
    // A script's policy binds it when it runs as a worker; one fetches our files, and one decodes with WASM.
    c.header('Content-Security-Policy', extname(path) === '.html' ? await policyOf(path) : FALLBACK_POLICY);
    if (c.req.header('If-None-Match')?.includes(etag)) return c.body(null, 304);

    c.header('Content-Type', MORE_TYPES[extname(path)] ?? getMimeType(path) ?? 'application/octet-stream');
    c.header('Content-Length', String(copy.stats.size));
    return c.req.method === 'HEAD'
      ? c.body(null)
      : c.body(Readable.toWeb(createReadStream(copy.path)) as ReadableStream);
  };
}
