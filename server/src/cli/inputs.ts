/** What `check` and `format` work on: files and folders, or standard input. */
import { Analysis } from '../analysis';
import { overlayHost } from '../features/overlay-host';
import { MAX_FILE_BYTES } from '../language/limits';
import { corePath } from '../node/host';
import { nodePlatform } from '../node/platform';
import type { Host } from '../project/host';
import type { Settings } from '../project/settings';
import { createAnalysis, readFailure, saveFile } from './context';
import { discoverFiles, type WalkOptions } from './discover';
import { CommandError, EXIT, exitWith } from './exit';
import { tell } from './terminal';

export interface InputOptions extends WalkOptions {
  readonly stdinFilename?: string;
}

export interface Inputs {
  readonly analysis: Analysis;
  /** The files that could be read; the others have been reported. */
  readonly paths: readonly string[];
  /** The bytes of standard input as they now stand, if that is the input. */
  readonly piped?: () => Uint8Array;
  /** Replaces a file's text. A failure is reported, and gives false. */
  save(path: string, text: string): boolean;
}

/** Stops past the size limit, so that endless input is refused like a large file. */
async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MAX_FILE_BYTES) break;
  }
  return Buffer.concat(chunks);
}

async function pipedInputs(name: string | undefined, settings: Settings): Promise<Inputs> {
  let bytes = await readStandardInput();
  // Nameless text gets the current folder's settings, and is no file of its crate, since that name does not end in `.udl`.
  const path = corePath(name ?? '<stdin>');
  const platform = nodePlatform(__dirname);
  const host: Host = overlayHost(new Map([[path, () => bytes]]), platform.host);
  return {
    analysis: new Analysis({ ...platform, host }, () => settings),
    paths: [path],
    // Input that was cut off at the limit must not be handed back as if it were whole.
    piped: () => (bytes.length > MAX_FILE_BYTES ? new Uint8Array() : bytes),
    save: (saved, text) => {
      if (saved === path) bytes = Buffer.from(text);
      return saved === path;
    },
  };
}

function saveOrReport(path: string, text: string): boolean {
  try {
    saveFile(path, text);
    return true;
  } catch (error) {
    tell((error as Error).message, 'error');
    exitWith(EXIT.usage);
    return false;
  }
}

/** Reports the files that cannot be read, and gives the others. */
export async function readableFiles(
  analysis: Analysis,
  paths: readonly string[],
): Promise<string[]> {
  const readable: string[] = [];
  for (const path of paths) {
    const failure = readFailure(await analysis.workspace.sources.read(path));
    if (failure === undefined) {
      readable.push(path);
    } else {
      tell(failure, 'error');
      exitWith(EXIT.usage);
    }
  }
  return readable;
}

export async function openInputs(
  given: readonly string[],
  options: InputOptions,
  settings: Settings,
): Promise<Inputs> {
  if (given.includes('-') || options.stdinFilename !== undefined) {
    if (given.some(path => path !== '-'))
      throw new CommandError(
        'Give either standard input (`-`, `--stdin-filename`) or paths, not both.',
      );
    return pipedInputs(options.stdinFilename, settings);
  }
  const analysis = createAnalysis(settings);
  const found = discoverFiles(given, options);
  if (found.length === 0) tell('No UDL files were found.', 'warning');
  return { analysis, paths: await readableFiles(analysis, found), save: saveOrReport };
}
