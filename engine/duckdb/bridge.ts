import type { DuckDBRuntime } from '@duckdb/duckdb-wasm/blocking';

/** An argument as DuckDB hands it over: text, a DOUBLE or INTEGER, or NULL. */
export type WireValue = string | number | null;
export type WireFunction = (args: readonly WireValue[]) => string | null;

export type Module = Parameters<DuckDBRuntime['callScalarUDF']>[0];

interface ArgumentLayout {
  readonly physicalType: string;
  readonly validityBuffer: number;
  readonly dataBuffer: number;
  readonly lengthBuffer: number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const DOUBLE_BYTES = 8;
const SHORT_TEXT = 24;

function readText(heap: Uint8Array, start: number, length: number): string {
  if (length > SHORT_TEXT) return decoder.decode(heap.subarray(start, start + length));
  // TextDecoder has a fixed cost that dwarfs a short ASCII value.
  let text = '';
  for (let at = start; at < start + length; at++) {
    const byte = heap[at]!;
    if (byte > 0x7f) return decoder.decode(heap.subarray(start, start + length));
    text += String.fromCharCode(byte);
  }
  return text;
}

function readColumn(heap: Uint8Array, buffers: Float64Array, layout: ArgumentLayout, rows: number): WireValue[] {
  const validity = buffers[layout.validityBuffer]!;
  const View = layout.physicalType === 'INT32' ? Int32Array : Float64Array;
  const data = new View(heap.buffer as ArrayBuffer, buffers[layout.dataBuffer]!, rows);
  const isText = layout.physicalType === 'VARCHAR';
  const lengths = isText ? new Float64Array(heap.buffer, buffers[layout.lengthBuffer], rows) : undefined;
  const values = new Array<WireValue>(rows);
  for (let row = 0; row < rows; row++) {
    if (!heap[validity + row]) values[row] = null;
    else values[row] = lengths ? readText(heap, data[row]!, lengths[row]!) : data[row]!;
  }
  return values;
}

/**
 * Lets DuckDB call TypeScript: `host(id, …)` runs `functions[id]` on each row and gives text.
 * It replaces the stock `callScalarUDF`, which stores offsets where DuckDB expects addresses, and keeps heap views
 * across allocations that may detach them.
 */
export class Bridge {
  functions: readonly WireFunction[] = [];
  /** What a function last threw. Only a marker passes through DuckDB, which would lose the error's kind and place. */
  failure: unknown;
  /** One bridge serves every DuckDB in the process, and an address means something only in its own. */
  private readonly textBuffers = new WeakMap<Module, number>();

  static readonly FAILED = 'host function failed';

  readonly call: DuckDBRuntime['callScalarUDF'] = (module, response, _id, layout, layoutSize, buffers, buffersSize) => {
    let outcome: number[];
    try {
      const heap = module.HEAPU8;
      const description = readText(heap, layout >>> 0, layoutSize);
      const { rows, args } = JSON.parse(description) as { rows: number; args: ArgumentLayout[] };
      const addresses = new Float64Array(heap.buffer, buffers >>> 0, buffersSize / DOUBLE_BYTES);
      const [ids = [], ...columns] = args.map((argument) => readColumn(heap, addresses, argument, rows));
      const results = ids.map((id, row) => this.functions[id as number]!(columns.map((column) => column[row]!)));
      outcome = [0, this.store(module, results), 0];
    } catch (error) {
      this.failure = error;
      const message = encoder.encode(Bridge.FAILED);
      const address = module._malloc(message.length) >>> 0;
      module.HEAPU8.set(message, address);
      outcome = [1, address, message.length];
    }
    module.HEAPF64.set(outcome, response >>> 3);
  };

  /** Allocates everything first and takes heap views afterwards, since memory may grow. */
  private store(module: Module, results: readonly (string | null)[]): number {
    const allocate = (bytes: number): number => {
      const address = module._malloc(Math.max(bytes, 1)) >>> 0;
      if (!address) throw new RangeError('Out of Memory');
      return address;
    };
    // DuckDB has copied the last call's text by now, and frees everything else itself.
    module._free(this.textBuffers.get(module) ?? 0);
    this.textBuffers.delete(module);
    const capacity = results.reduce((sum, text) => sum + (text?.length ?? 0) * 3, 0);
    let address = allocate(capacity);
    this.textBuffers.set(module, address);
    const data = allocate(results.length * DOUBLE_BYTES);
    const lengths = allocate(results.length * DOUBLE_BYTES);
    const validity = allocate(results.length);
    const header = allocate(3 * DOUBLE_BYTES);

    const { HEAPU8: bytes, HEAPF64: doubles } = module;
    results.forEach((text, row) => {
      const length = text ? encoder.encodeInto(text, bytes.subarray(address, address + text.length * 3)).written : 0;
      bytes[validity + row] = text === null ? 0 : 1;
      doubles[data / DOUBLE_BYTES + row] = address;
      doubles[lengths / DOUBLE_BYTES + row] = length;
      address += length;
    });
    doubles.set([data, validity, lengths], header / DOUBLE_BYTES);
    return header;
  }
}
