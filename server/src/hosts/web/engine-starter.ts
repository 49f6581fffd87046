/** Runs the engine in a web worker that is nested in the server's. */
import type { Platform } from '../../analysis/platform';
import type { StartWorker, WorkerEvents } from '../../generators/builtin/engine';
import { modulePathOf } from '../../generators/builtin/modules';
import type { EngineJob, EngineResult } from '../../generators/job';
import type { JobMessage } from './engine-worker';

type Bytes = Uint8Array<ArrayBuffer>;

/** An asset is downloaded on first use, and again only if that failed. */
function loaderOf<Asset>(
  readAsset: Platform['readAsset'],
  prepare: (bytes: Bytes) => Asset | Promise<Asset>,
): (name: string) => Promise<Asset> {
  const loadingByName = new Map<string, Promise<Asset>>();
  return name => {
    let loading = loadingByName.get(name);
    if (!loading) {
      loading = (readAsset(name) as Promise<Bytes>).then(prepare);
      loadingByName.set(name, loading);
      loading.catch(() => loadingByName.delete(name));
    }
    return loading;
  };
}

/** Extensions are served from another origin, from which no worker can start. */
const toScriptUrl = (script: Bytes): string =>
  URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));

function createWorker(scriptUrl: string, events: WorkerEvents): Worker {
  const worker = new Worker(scriptUrl);
  worker.onmessage = ({ data }: MessageEvent<EngineResult>) => events.result(data);
  worker.onerror = error => {
    error.preventDefault();
    events.died(error.message);
  };
  return worker;
}

export function engineStarter(readAsset: Platform['readAsset']): StartWorker {
  const loadScript = loaderOf(readAsset, toScriptUrl);
  const loadModule = loaderOf(readAsset, bytes => WebAssembly.compile(bytes));
  return events => {
    const starting = loadScript('web/engine-worker.js').then(url => createWorker(url, events));
    const reportDeath = (error: unknown): void => events.died(String(error));
    const post = async (job: EngineJob): Promise<void> => {
      const [worker, module] = await Promise.all([starting, loadModule(modulePathOf(job.version))]);
      worker.postMessage({ module, job } satisfies JobMessage);
    };
    return {
      post: job => void post(job).catch(reportDeath),
      terminate: () => void starting.then(worker => worker.terminate()).catch(reportDeath),
    };
  };
}
