/** Runs the engine in a web worker that is nested in the server's. */
import type { Platform } from '../../analysis/platform';
import type { StartWorker, WorkerEvents } from '../../generators/builtin/engine';
import type { EngineResult } from '../../generators/job';

interface EngineAssets {
  /** A blob's URL. Extensions are served from another origin, from which no worker can start. */
  readonly script: string;
  readonly generator: WebAssembly.Module;
}

async function loadAssets(readAsset: Platform['readAsset']): Promise<EngineAssets> {
  const read = (name: string): Promise<Uint8Array<ArrayBuffer>> =>
    readAsset(name) as Promise<Uint8Array<ArrayBuffer>>;
  const [script, generator] = await Promise.all([
    read('web/engine-worker.js'),
    read('engine.wasm').then(bytes => WebAssembly.compile(bytes)),
  ]);
  return {
    script: URL.createObjectURL(new Blob([script], { type: 'text/javascript' })),
    generator,
  };
}

function createWorker({ script, generator }: EngineAssets, events: WorkerEvents): Worker {
  const worker = new Worker(script);
  worker.onmessage = ({ data }: MessageEvent<EngineResult>) => events.result(data);
  worker.onerror = error => {
    error.preventDefault();
    events.died(error.message);
  };
  worker.postMessage(generator);
  return worker;
}

/** The engine is downloaded on first use, and again only if that failed. */
export function engineStarter(readAsset: Platform['readAsset']): StartWorker {
  let loading: Promise<EngineAssets> | undefined;
  return events => {
    loading ??= loadAssets(readAsset).catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    const starting = loading.then(assets => createWorker(assets, events));
    const whenStarted = (use: (worker: Worker) => void): void => {
      starting.then(use).catch((error: unknown) => events.died(String(error)));
    };
    return {
      post: job => whenStarted(worker => worker.postMessage(job)),
      terminate: () => whenStarted(worker => worker.terminate()),
    };
  };
}
