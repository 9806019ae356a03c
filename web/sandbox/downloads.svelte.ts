import type { Component } from '../../runtime/host.ts';
import assets from 'virtual:runtime-assets';
import wheels from 'virtual:wheels';
import { gunzipped } from './gunzip.ts';
import { ASSETS, type AssetName } from './protocol.ts';

/** Fetches what the sandbox needs, once: a worker that replaces a stopped one gets the same blobs. */
export class Downloads {
  #received = $state<Partial<Record<string, number>>>({});
  readonly #blobs: Partial<Record<string, Promise<Blob>>> = {};

  /** From 0 to 1. */
  progress(component: Component): number {
    const files = (Object.keys(ASSETS) as AssetName[])
      .filter((name) => ASSETS[name].component === component)
      .map((name) => assets[name]);
    const received = files.reduce((sum, { url }) => sum + (this.#received[url] ?? 0), 0);
    return Math.min(1, received / files.reduce((sum, { size }) => sum + size, 0));
  }

  asset(name: AssetName): Promise<Blob> {
    return this.get(assets[name].url);
  }

  wheels(): Promise<Blob[]> {
    return Promise.all(wheels.map((url) => this.get(url)));
  }

  get(url: string): Promise<Blob> {
    return (this.#blobs[url] ??= this.#fetch(url).catch((cause) => {
      delete this.#blobs[url];
      throw new Error('Part of Sparkflake could not be downloaded. Check the connection and try again.', { cause });
    }));
  }

  async #fetch(url: string): Promise<Blob> {
    this.#received[url] = 0;
    const isPacked = url.endsWith('.wasm');
    const response = await fetch(isPacked ? `${url}.gz` : url);
    if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`);
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform: (chunk, stream) => {
        this.#received[url] = (this.#received[url] ?? 0) + chunk.length;
        stream.enqueue(chunk);
      },
    });
    const content = isPacked ? await gunzipped(response.body) : response.body;
    // Not Response.blob(), which may spill to disk and fails where a private window has little room for that.
    return new Blob([await new Response(content.pipeThrough(counter)).arrayBuffer()]);
  }
}
