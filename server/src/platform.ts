import type { StartWorker } from './engine/engine';
import type { Host } from './project/host';

/** Everything that the core needs from the place where it runs: Node, a web worker, or a test. */
export interface Platform {
  readonly host: Host;
  readonly startEngineWorker: StartWorker;
  /** Reads a file that ships beside the bundle, such as a tree-sitter grammar. */
  readAsset(name: string): Promise<Uint8Array>;
  /** The URI of the folder with a page for each rule. */
  readonly rulePages?: string;
}
