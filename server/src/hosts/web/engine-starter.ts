import type { Platform } from '../../analysis/platform';
import type { StartWorker } from '../../generators/builtin/engine';
import type { EngineResult } from '../../generators/job';

interface EngineAssets {
  /** A blob's URL, since a worker cannot be started from another origin, and extensions are served from one. */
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

/** Runs the engine in a worker nested in the server's. It is downloaded on first use, and once only. */
export function engineStarter(readAsset: Platform['readAsset']): StartWorker {
  let assets: Promise<EngineAssets> | undefined;
  return events => {
    assets ??= loadAssets(readAsset).catch((error: unknown) => {
      assets = undefined;
      throw error;
    });
    const starting = assets.then(({ script, generator }) => {
      const worker = new Worker(script);
      worker.onmessage = ({ data }: MessageEvent<EngineResult>) => events.result(data);
      worker.onerror = error => {
        error.preventDefault();
        events.died(error.message);
      };
      worker.postMessage(generator);
      return worker;
    });
    const whenStarted = (use: (worker: Worker) => void): void =>
      void starting.then(use).catch((error: unknown) => events.died(String(error)));
    return {
      post: job => whenStarted(worker => worker.postMessage(job)),
      terminate: () => whenStarted(worker => worker.terminate()),
    };
  };
}
