import type { StartWorker } from '../generators/builtin/engine';
import type { Programs } from '../generators/installed/programs';
import type { Host } from '../project/files/host';
import type { RunCargo } from '../scaffolding/cargo-check/runner';

/** Everything that the core needs from the place where it runs: Node, a web worker, or a test. */
export interface Platform {
  readonly host: Host;
  readonly startEngineWorker: StartWorker;
  /** For a run after which all its memory should be free again. Else the usual worker is used. */
  readonly startEngineForOneRun?: StartWorker;
  /**
   * Loads the means to run installed generators. Absent where no program can be started, as on the
   * web.
   */
  readonly programs?: () => Promise<Programs>;
  /** Absent where no program can be started. */
  readonly runCargo?: RunCargo;
  /** Reads a file that ships beside the bundle, such as a tree-sitter grammar. */
  readAsset(name: string): Promise<Uint8Array>;
  /** Writes a read-only file that is removed at exit, and gives its URI. Absent on the web. */
  readonly writeScratchFile?: (name: string, text: string) => Promise<string>;
  /** The URI of the folder with a page for each rule. */
  readonly rulePages?: string;
}
