import type { Span } from '../compiler/syntax/span.ts';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function byteSize(bytes: number): string {
  if (bytes < 1024) return counted(bytes, 'byte');
  return bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

export function duration(ms: number): string {
  return ms < 1000 ? `${Math.max(1, Math.round(ms))} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** A stretch of source on one line. */
export function excerpt(source: string, { start, end }: Span): string {
  return source
    .slice(start, Math.min(end, start + 300))
    .replace(/\s+/g, ' ')
    .replaceAll('( ', '(');
}
