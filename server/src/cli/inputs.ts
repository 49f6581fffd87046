/** What `check` and `format` work on: files and folders, or standard input. */
import {
  Analysis,
  overlayHost,
  type Settings,
  type WorkspaceOptions,
  type WriteKind,
  type WriteRefusal,
} from '../analysis';
import { MAX_FILE_BYTES } from '../base/limits';
import { isProjectFile, isRustPath } from '../base/paths';
import { corePath } from '../hosts/node/disk-paths';
import { nodePlatform } from '../hosts/node/platform';
import { createAnalysis, readFailure, printNotices } from './context';
import { discoverCrates, discoverFiles, type DiscoverOptions } from './discover';
import { CommandError, EXIT, exitWith } from './exit';
import { displayPath, plainLine, printMessage } from './terminal';
import { saveFiles } from './writing';

export interface InputOptions extends DiscoverOptions {
  readonly stdinFilename?: string;
  readonly skipTargetSearch?: boolean;
  /** The Rust of crates that use UniFFI is input too. */
  readonly takesRust?: boolean;
}

export interface UnusedFile {
  readonly path: string;
  readonly reason: string;
}

export interface Inputs {
  readonly analysis: Analysis;
  /** The files to work on. Those that cannot be read, or are not UDL, have been reported. */
  readonly paths: readonly string[];
  /** The Cargo.toml of each crate that was found in a folder and may use UniFFI. */
  readonly manifests: readonly string[];
  /** Files that were found in a folder, and that no build reads. */
  readonly unused: readonly UnusedFile[];
  /** The bytes of standard input as they now stand, if that is the input. */
  readonly piped?: () => Uint8Array;
  /** Why a file will not be saved, if so. */
  refusal(path: string): Promise<WriteRefusal | undefined>;
  /** Replaces a file's text. A failure is reported, and gives false. */
  save(path: string, text: string): Promise<boolean>;
}

const writeKindOf = (path: string): WriteKind => (isProjectFile(path) ? 'text' : 'udl');

const workspaceOptions = ({ ignore, skipTargetSearch }: InputOptions): WorkspaceOptions => ({
  includeIgnored: ignore === false,
  skipTargetSearch,
});

function reportFailure(message: string): void {
  printMessage(message, 'error');
  exitWith(EXIT.usage);
}

/** Tells that a file was left as it is. That is a failure only where a write was asked for. */
export function reportRefusal(path: string, refusal: WriteRefusal, { dryRun = false } = {}): void {
  const message = `${plainLine(displayPath(path))}: ${refusal.message} It is left as it is.`;
  const isNotOurs = refusal.kind === 'other-language' || (dryRun && refusal.kind === 'dependency');
  if (isNotOurs) printMessage(message, 'note');
  else reportFailure(message);
}

/** Reports a file that cannot be read or is not UDL. */
async function isUsable(
  analysis: Analysis,
  path: string,
  { takesRust }: InputOptions,
): Promise<boolean> {
  const failure = readFailure(await analysis.files.read(path));
  if (failure !== undefined) {
    reportFailure(failure);
    return false;
  }
  if (await analysis.files.canBeChecked(path)) return true;
  const isRust = takesRust && isRustPath(path);
  if (isRust && (await analysis.files.isInUniffiCrate(path))) return true;
  const reason = isRust
    ? 'This is not a UDL file, nor Rust of a crate that uses UniFFI'
    : 'This is not a UDL file';
  reportFailure(`${plainLine(displayPath(path))}: ${reason}, so it is skipped.`);
  return false;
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

async function pipedInputs(options: InputOptions, settings: Settings): Promise<Inputs> {
  const name = options.stdinFilename;
  let bytes = await readStandardInput();
  // Nameless text gets the current folder's settings, and is no file of its crate, since that name
  // does not end in `.udl`.
  const path = corePath(name ?? '<stdin>');
  const platform = nodePlatform(__dirname);
  const overlay = overlayHost(new Map([[path, () => bytes]]), platform.host);
  const host = { ...platform.host, ...overlay };
  const analysis = new Analysis({ ...platform, host }, () => settings, workspaceOptions(options));
  printNotices(analysis);
  return {
    analysis,
    paths: name === undefined || (await isUsable(analysis, path, options)) ? [path] : [],
    manifests: [],
    unused: [],
    // Input that was cut off at the limit must not be handed back as if it were whole.
    piped: () => (bytes.length > MAX_FILE_BYTES ? new Uint8Array() : bytes),
    // An editor puts the output in the named file, so that file's answer holds here too.
    refusal: file =>
      analysis.files.writeRefusal(file, name === undefined ? 'text' : writeKindOf(file)),
    save: async (saved, text) => {
      if (saved === path) bytes = Buffer.from(text);
      return saved === path;
    },
  };
}

async function saveOrReport(analysis: Analysis, path: string, text: string): Promise<boolean> {
  try {
    await saveFiles(analysis.files, [{ path, text }], writeKindOf(path));
    return true;
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    reportFailure(error.message);
    return false;
  }
}

export async function openInputs(
  given: readonly string[],
  options: InputOptions,
  settings: Settings,
): Promise<Inputs> {
  if (given.includes('-') || options.stdinFilename !== undefined) {
    if (given.some(path => path !== '-')) {
      throw new CommandError(
        'Give either standard input (`-`, `--stdin-filename`) or paths, not both.',
      );
    }
    return pipedInputs(options, settings);
  }
  const analysis = createAnalysis(settings, workspaceOptions(options));
  const { files } = analysis;
  const found = await discoverFiles(files, given, options);

  const paths: string[] = [];
  const unused: UnusedFile[] = [];
  for (const { path, isNamed } of found) {
    if (!(await isUsable(analysis, path, options))) continue;
    const reason = isNamed ? undefined : await files.whyUnused(path);
    if (reason === undefined) paths.push(path);
    else unused.push({ path, reason });
  }
  const { manifests, rustFiles } = options.takesRust
    ? await discoverCrates(analysis, { given, udlFiles: paths }, options)
    : { manifests: [], rustFiles: [] };
  if (found.length + rustFiles.length === 0) {
    const wanted = options.takesRust ? 'UDL files or proc-macro exports' : 'UDL files';
    printMessage(`No ${wanted} were found.`, 'warning');
  }
  return {
    analysis,
    paths: [...new Set([...paths, ...rustFiles])],
    manifests,
    unused,
    refusal: path => files.writeRefusal(path, writeKindOf(path)),
    save: (path, text) => saveOrReport(analysis, path, text),
  };
}
