/** What a platform must offer for installed generators to run. */
import type { NonEmpty } from '../../base/collections';
import type { GeneratedFile } from '../job';

export interface ProgramQuery {
  /** A bare name, which is searched for, or an absolute path. */
  readonly program: string;
  /** An npm package that provides it, and the script in that package. */
  readonly npm?: { readonly name: string; readonly script: string };
  /** Trusted folders whose `node_modules` are searched first. */
  readonly localFolders: readonly string[];
}

/** A program's absolute path, or an interpreter's and its script's. */
export type Launcher = NonEmpty<string>;

export interface ProgramRun {
  readonly launcher: Launcher;
  /** Gets the temporary folder, in which the program starts. */
  readonly args: (folder: string) => readonly string[];
  /** What that folder holds, by relative path. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly timeLimitMs: number;
  readonly signal?: AbortSignal;
  /** Hears what the program writes to either stream. */
  readonly onOutput?: (text: string) => void;
}

export type ProgramOutcome =
  /** `output` is both streams, with paths in the temporary folder made relative. */
  | {
      readonly end: 'exited';
      readonly status: number;
      readonly output: string;
      readonly files: readonly GeneratedFile[];
    }
  | { readonly end: 'failed'; readonly cause: string }
  | { readonly end: 'cancelled' | 'time-limit' | 'output-limit' };

export interface Programs {
  /** Undefined if it is not installed. */
  find(query: ProgramQuery): Promise<Launcher | undefined>;
  /** Never rejects. When it settles, the folder and all the program's processes are gone. */
  run(run: ProgramRun): Promise<ProgramOutcome>;
  /** The user's own generators.toml, which no repository can supply. */
  readonly userFile: string;
  /** Whether this process has the private channel by which our extension starts it. */
  readonly startedByExtension: boolean;
}

/** Absent where no program can be started, as on the web. */
export type LoadPrograms = (() => Promise<Programs>) | undefined;

/** Where, in the temporary folder, the program is to write. */
export const OUTPUT_FOLDER = 'out';
export const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
export const MAX_OUTPUT_FILES = 10_000;
