import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Platform } from '../../analysis/platform';
import { processStarter, threadStarter } from './engine-starters';
import { nodeHost } from './host';

/** `dist` is the folder that holds the built worker, the engine and the other assets. */
export function nodePlatform(dist: string): Platform {
  const engineScript = join(dist, 'engine-worker.js');
  return {
    host: nodeHost,
    startEngineWorker: threadStarter(engineScript),
    startEngineForOneRun: processStarter(engineScript),
    programs: async () => (await import('./installed/programs')).nodePrograms(),
    runCargo: async run => (await import('./cargo')).runCargo(run),
    readAsset: name => readFile(join(dist, name)),
    writeScratchFile: async (name, text) =>
      (await import('./scratch-files')).writeScratchFile(name, text),
    rulePages: pathToFileURL(join(dist, 'rules')).href,
  };
}
