// Holds the runtime, and so runs a stranger's code. It has no origin and no network: the page hands it every file.
import { loadBrowserEngine } from '../../runtime/browser-engine.ts';
import type { SourceFile } from '../../runtime/convert/conversion.ts';
import { PYTHON_SOURCES } from '../../runtime/python/bundled-sources.ts';
import { relayWarehouse } from '../../runtime/remote/relay.ts';
import { Runtime } from '../../runtime/runtime.ts';
import { failureOf } from '../../runtime/session/failures.ts';
import type { Warehouse } from '../../runtime/warehouse.ts';
import { blobUrl, loadPyodide, type GetAsset } from './loaders.ts';
import { outputStream } from './output-stream.ts';
import type { AssetName, Done, FromWorker, Job, ToWorker } from './protocol.ts';
import { programMaker } from './workspace.ts';

const keyOf = (message: { kind: 'asset'; name: AssetName } | { kind: 'wheels' }) =>
  message.kind === 'asset' ? message.name : message.kind;

const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

function serve(page: MessagePort): void {
  const send = (message: FromWorker) => page.postMessage(message);
  const awaited = new Map<AssetName | 'wheels', (content: unknown) => void>();
  const request = <Content>(message: Extract<FromWorker, { kind: 'asset' | 'wheels' }>) =>
    new Promise<Content>((resolve, reject) => {
      awaited.set(keyOf(message), (content) =>
        content instanceof Error ? reject(content) : resolve(content as Content),
      );
      send(message);
    });
  const asset: GetAsset = (name) => request({ kind: 'asset', name });

  const runtime = new Runtime({
    loadEngine: async () => loadBrowserEngine(await blobUrl(asset('duckdb.wasm'), 'application/wasm')),
    loadPyodide: () => loadPyodide(asset),
    pythonSources: async () => PYTHON_SOURCES,
    wheels: async () => Promise.all((await request<Blob[]>({ kind: 'wheels' })).map(bytesOf)),
    onProgress: ({ component, state }) => send({ kind: 'loading', component, active: state === 'loading' }),
  });

  const programOf = programMaker();
  let remote: { session: number; warehouse: Warehouse } | undefined;
  function warehouseOf(session: number): Warehouse {
    if (remote?.session !== session) remote = { session, warehouse: relayWarehouse((message) => postMessage(message)) };
    return remote.warehouse;
  }

  async function convert(file: SourceFile): Promise<Done> {
    const nothing = { steps: [], outputs: [], diagnostics: [] };
    try {
      return { ...nothing, converted: (await runtime.convert([file]))[0] };
    } catch (error) {
      return { ...nothing, failure: failureOf(error) };
    }
  }

  function perform(job: Job): Promise<Done> {
    send({ kind: 'started' });
    if (job.kind === 'convert') return convert(job.file);
    if (job.kind === 'preview') return runtime.preview(programOf(job.project), job.options);
    return runtime.run(programOf(job.project), {
      ...job.session,
      target: job.session && warehouseOf(job.session.id),
      maxRows: job.maxRows,
      returnsFiles: true,
      onOutput: outputStream((outputs) => send({ kind: 'outputs', outputs })),
    });
  }

  page.onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.kind !== 'job') awaited.get(keyOf(data))?.(data.content);
    // reportError reaches the frame, which has the page replace this worker.
    else
      perform(data.job)
        .then((outcome) => send({ kind: 'done', outcome }))
        .catch(reportError);
  };
}

addEventListener('message', ({ ports }) => serve(ports[0]!), { once: true });
