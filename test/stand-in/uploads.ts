// PUT, for a stage on Google's storage with a signed address: the one kind that the driver will send over plain HTTP.
import { randomUUID } from 'node:crypto';
import type { BackendSession } from './backend.ts';

const PUT = /^PUT 'file:\/\/([^']+)' '@(\w+)\/([^']*)' AUTO_COMPRESS = FALSE/;

export class Uploads {
  readonly #awaited = new Map<string, (bytes: Uint8Array) => void>();
  readonly #latest = new WeakMap<BackendSession, object>();

  /** Tells the driver where to send the file. Undefined for any other statement. */
  instructions(sql: string, session: BackendSession, baseUrl: string): object | undefined {
    const [, name, stage, folder] = PUT.exec(sql) ?? [];
    if (!name) return undefined;
    // For this kind of stage the driver asks twice, and has lost the name of a file from memory by the second time.
    if (name.startsWith('undefined')) return this.#latest.get(session);
    const path = `/uploads/${randomUUID()}`;
    this.#awaited.set(path, (bytes) => session.upload(stage!, folder + name, bytes));
    this.#latest.set(session, {
      ...{ command: 'UPLOAD', src_locations: [name], parallel: 1, overwrite: true },
      ...{ autoCompress: false, sourceCompression: 'none', encryptionMaterial: null },
      stageInfo: {
        locationType: 'GCS',
        region: 'loopback',
        location: `stand-in/${stage}/`,
        creds: {},
        presignedUrl: baseUrl + path,
      },
    });
    return this.#latest.get(session);
  }

  /** False if no PUT gave out that address. */
  receive(path: string, bytes: Uint8Array): boolean {
    this.#awaited.get(path)?.(bytes);
    return this.#awaited.delete(path);
  }
}
