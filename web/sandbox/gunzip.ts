/** Unpacks a `.gz` file, unless the browser has done so already, as it does when the host calls that an encoding. */
export async function gunzipped(body: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<ReadableStream<Uint8Array>> {
  const [probe, whole] = body.tee();
  const reader = probe.getReader();
  const { value: start } = await reader.read();
  void reader.cancel().catch(() => {});
  return start?.[0] === 0x1f ? whole.pipeThrough(new DecompressionStream('gzip')) : whole;
}
