/** What `check` and `format` work on: files and folders, or standard input. */
import { Analysis } from '../analysis/state';
import { overlayHost } from '../project/files/overlay-host';
import { MAX_FILE_BYTES } from '../base/limits';
import { corePath } from '../hosts/node/disk-paths';
import { nodePlatform } from '../hosts/node/platform';
import { hasEndingOfOtherLanguage } from '../project/files/other-languages';
import { isUdlPath } from '../base/paths';
import type { Settings } from '../project/settings';
import type { Source } from '../project/files/sources';
import { whyUnused } from '../project/unused-files';
import { isProjectFile, type WorkspaceOptions } from '../project/workspace';
import { writeRefusal, type Change, type WriteRefusal } from '../analysis/write-gate';
import { createAnalysis, readFailure, tellNotices } from './context';
import { discoverFiles, type DiscoverOptions } from './discover';
import { CommandError, EXIT, exitWith } from './exit';
import { displayPath, plainLine, tell } from './terminal';
import { saveFiles } from './writing';

export interface InputOptions extends DiscoverOptions {
  readonly stdinFilename?: string;
  readonly skipTargetSearch?: boolean;
}

export interface UnusedFile {
  readonly path: string;
  readonly reason: string;
}

export interface Inputs {
  readonly analysis: Analysis;
  /** The files to work on. Those that cannot be read, or are not UDL, have been reported. */
  readonly paths: readonly string[];
  /** Files that were found in a folder, and that no build reads. */
  readonly unused: readonly UnusedFile[];
  /** The bytes of standard input as they now stand, if that is the input. */
  readonly piped?: () => Uint8Array;
  /** Why a file will not be saved, if so. */
  refusal(path: string): Promise<WriteRefusal | undefined>;
  /** Replaces a file's text. A failure is reported, and gives false. */
  save(path: string, text: string): Promise<boolean>;
}

const changeOf = (path: string): Change => (isProjectFile(path) ? 'text' : 'udl');

const workspaceOptions = ({ ignore, skipTargetSearch }: InputOptions): WorkspaceOptions => ({
  includeIgnored: ignore === false,
  skipTargetSearch,
});

function reportFailure(message: string): void {
  tell(message, 'error');
  exitWith(EXIT.usage);
}

/** Tells that a file was left as it is. That is a failure only where a write was asked for. */
export function reportRefusal(path: string, refusal: WriteRefusal, { dryRun = false } = {}): void {
  const message = `${plainLine(displayPath(path))}: ${refusal.message} It is left as it is.`;
  const isNotOurs = refusal.kind === 'other-language' || (dryRun && refusal.kind === 'dependency');
  if (isNotOurs) tell(message, 'note');
  else reportFailure(message);
}

/** A file of any name can be checked, unless nothing in it is UDL. */
function isOtherKindOfFile(source: Source): boolean {
  const { path } = source;
  if (isUdlPath(path) || isProjectFile(path)) return false;
  if (hasEndingOfOtherLanguage(path)) return true;
  if (source.fault) return false;
  return source.tree.definitions.every(({ loose, name }) => loose === true || name === undefined);
}

/** Reports a file that cannot be read or is not UDL. */
async function isUsable(analysis: Analysis, path: string): Promise<boolean> {
  const source = await analysis.workspace.sources.read(path);
  const failure = readFailure(source);
  if (failure !== undefined) {
    reportFailure(failure);
    return false;
  }
  if (!isOtherKindOfFile(source)) return true;
  reportFailure(`${plainLine(displayPath(path))}: This is not a UDL file, so it is skipped.`);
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
  // Nameless text gets the current folder's settings, and is no file of its crate, since that name does not end in `.udl`.
  const path = corePath(name ?? '<stdin>');
  const platform = nodePlatform(__dirname);
  const overlay = overlayHost(new Map([[path, () => bytes]]), platform.host);
  const host = { ...platform.host, ...overlay };
  const analysis = new Analysis({ ...platform, host }, () => settings, workspaceOptions(options));
  tellNotices(analysis);
  return {
    analysis,
    paths: name === undefined || (await isUsable(analysis, path)) ? [path] : [],
    unused: [],
    // Input that was cut off at the limit must not be handed back as if it were whole.
    piped: () => (bytes.length > MAX_FILE_BYTES ? new Uint8Array() : bytes),
    // An editor puts the output in the named file, so that file's answer holds here too.
    refusal: file =>
      writeRefusal(analysis.workspace.sources, file, name === undefined ? 'text' : changeOf(file)),
    save: async (saved, text) => {
      if (saved === path) bytes = Buffer.from(text);
      return saved === path;
    },
  };
}

async function saveOrReport(analysis: Analysis, path: string, text: string): Promise<boolean> {
  try {
    await saveFiles(analysis.workspace.sources, [{ path, text }], changeOf(path));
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
  const { workspace } = analysis;
  const found = await discoverFiles(workspace, given, options);
  if (found.length === 0) tell('No UDL files were found.', 'warning');

  const paths: string[] = [];
  const unused: UnusedFile[] = [];
  for (const { path, isNamed } of found) {
    if (!(await isUsable(analysis, path))) continue;
    const reason = isNamed ? undefined : await whyUnused(workspace, path);
    if (reason === undefined) paths.push(path);
    else unused.push({ path, reason });
  }
  return {
    analysis,
    paths,
    unused,
    refusal: path => writeRefusal(workspace.sources, path, changeOf(path)),
    save: (path, text) => saveOrReport(analysis, path, text),
  };
}
