/** The engine's web worker. Each message is a job with its release's compiled module. */
import { runModule } from '../../generators/builtin/run-module';
import type { EngineJob } from '../../generators/job';

export interface JobMessage {
  readonly module: WebAssembly.Module;
  readonly job: EngineJob;
}

self.onmessage = ({ data }: MessageEvent<JobMessage>) => {
  self.postMessage(runModule(data.module, data.job).result);
};
