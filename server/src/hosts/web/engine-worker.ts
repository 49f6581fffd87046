/** The engine's web worker. Its first message is the compiled generator, and the rest are jobs. */
import { runModule } from '../../generators/builtin/run-module';
import type { EngineJob } from '../../generators/job';

let generator: WebAssembly.Module;

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | EngineJob>) => {
  if (data instanceof WebAssembly.Module) generator = data;
  else self.postMessage(runModule(generator, data).result);
};
