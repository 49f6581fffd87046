/** Reads a repository with `git`. Nothing is checked out, and no filter or hook runs. */
import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { dirname } from 'node:path';
import { MAX_FILE_BYTES } from '../../base/limits';
import { joinPath, relativeTo } from '../../base/paths';
import { BlobReader } from './git-blobs';

export class GitError extends Error {}

const MAX_LISTING_MEGABYTES = 256;

/** A clone can hold a folder that looks like a bare repository, whose settings name programs. */
const SAFE_SETTINGS = ['-c', 'safe.bareRepository=explicit', '-c', 'core.fsmonitor=false'];

/** Hooks run with these set, and they would overrule the folder. */
const WITHOUT_HOOK_VARIABLES = {
  GIT_DIR: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
};

interface RunOptions {
  /** Longer output is cut off. Without this, too much output is an error. */
  readonly truncateAt?: number;
}

const argumentsFor = (folder: string, args: readonly string[]): string[] => [
  ...SAFE_SETTINGS,
  '-C',
  folder,
  ...args,
];

const processOptions = (): { cwd: string; env: NodeJS.ProcessEnv } => ({
  // Windows looks for a program in the current folder first, so that must not be the repository.
  cwd: dirname(process.execPath),
  env: { ...process.env, ...WITHOUT_HOOK_VARIABLES, GIT_TERMINAL_PROMPT: '0' },
});

const errorFor = (message: string): GitError =>
  new GitError(message === '' ? 'git failed.' : `git says: ${message.replace(/^fatal: /, '')}`);

function spawnGit(
  folder: string,
  args: readonly string[],
  maxBuffer: number,
): SpawnSyncReturns<Buffer> {
  return spawnSync('git', argumentsFor(folder, args), { ...processOptions(), maxBuffer });
}

const codeOf = (error: Error): unknown => ('code' in error ? error.code : undefined);

const isTooMuchOutput = (error: Error): boolean => codeOf(error) === 'ENOBUFS';

function describeSpawnError(error: Error): string {
  if (isTooMuchOutput(error)) {
    const limit = `${MAX_LISTING_MEGABYTES} MB`;
    return `git's list of files is larger than ${limit}, which is this tool's limit.`;
  }
  if (codeOf(error) === 'ENOENT') return 'git is not installed, or is not on the PATH.';
  return `git cannot be run: ${error.message}`;
}

/** Undefined for status 1 without a message, which is how git's queries say "no". */
function runQuery(
  folder: string,
  args: readonly string[],
  { truncateAt }: RunOptions = {},
): Buffer | undefined {
  const maxBuffer = truncateAt ?? MAX_LISTING_MEGABYTES * 1024 * 1024;
  const { error, status, stdout, stderr } = spawnGit(folder, args, maxBuffer);
  if (error) {
    if (isTooMuchOutput(error) && truncateAt !== undefined) return stdout;
    throw new GitError(describeSpawnError(error));
  }
  if (status === 0) return stdout;
  const message = stderr.toString().trim();
  if (message !== '' || status !== 1) throw errorFor(message);
  return undefined;
}

function run(folder: string, args: readonly string[], options?: RunOptions): Buffer {
  const output = runQuery(folder, args, options);
  if (!output) throw new GitError('git failed.');
  return output;
}

/** With `-z`, each record ends in a NUL. */
const recordsOf = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);

export interface GitEntry {
  readonly kind: 'file' | 'link' | 'submodule';
  /** Of the blob, or of a submodule's commit. */
  readonly id: string;
}

export interface IndexEntry extends GitEntry {
  /** A sparse checkout leaves it out of the work tree. */
  readonly isSkipped: boolean;
}

const SUBMODULE_MODE = '160000';
const LINK_MODE = '120000';

function kindOf(mode: string): GitEntry['kind'] {
  if (mode === SUBMODULE_MODE) return 'submodule';
  return mode === LINK_MODE ? 'link' : 'file';
}

/** `fields separated by spaces<TAB>name` */
function splitRecord(record: string): { fields: string[]; name: string } {
  const tab = record.indexOf('\t');
  return { fields: record.slice(0, tab).split(' '), name: record.slice(tab + 1) };
}

/** One work tree. Its paths are absolute: `root`, then git's own spelling. */
export class Repository {
  private blobs?: BlobReader;
  private indexEntries?: ReadonlyMap<string, IndexEntry>;

  private constructor(readonly root: string) {}

  /** The innermost repository. `folder` must have no link in it. */
  static around(folder: string): Repository {
    // The way up, and not `--show-toplevel`, whose case or drive may differ from the caller's.
    const output = run(folder, ['rev-parse', '--is-inside-work-tree', '--show-cdup']);
    const [isInWorkTree, wayUp = ''] = output.toString().split(/\r?\n/);
    if (isInWorkTree !== 'true')
      throw new GitError('This is not in the work tree of a repository.');
    return new Repository(joinPath(folder, wayUp));
  }

  private pathOf(name: string): string {
    return this.root.replace(/\/?$/, '/') + name;
  }

  /** Undefined if there is no such commit here. */
  commitOf(ref: string): string | undefined {
    if (ref === '' || ref.startsWith('-'))
      throw new GitError(`\`${ref}\` is not the name of a branch, tag or commit.`);
    const output = runQuery(this.root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
    const commit = output?.toString().trim() ?? '';
    return /^[0-9a-f]+$/.test(commit) ? commit : undefined;
  }

  entriesAt(commit: string): Map<string, GitEntry> {
    const entries = new Map<string, GitEntry>();
    const output = run(this.root, ['ls-tree', '-r', '-z', '--full-tree', commit]);
    for (const record of recordsOf(output)) {
      const { fields, name } = splitRecord(record);
      const [mode = '', , id = ''] = fields;
      entries.set(this.pathOf(name), { kind: kindOf(mode), id });
    }
    return entries;
  }

  get index(): ReadonlyMap<string, IndexEntry> {
    this.indexEntries ??= this.readIndex();
    return this.indexEntries;
  }

  private readIndex(): Map<string, IndexEntry> {
    const entries = new Map<string, IndexEntry>();
    const output = run(this.root, ['ls-files', '-z', '-t', '--stage']);
    for (const record of recordsOf(output)) {
      const { fields, name } = splitRecord(record);
      const [tag, mode = '', id = ''] = fields;
      entries.set(this.pathOf(name), { kind: kindOf(mode), id, isSkipped: tag === 'S' });
    }
    return entries;
  }

  /** May stop one byte past the size limit. */
  readBlob(id: string): Promise<Buffer> {
    const args = argumentsFor(this.root, ['cat-file', '--batch']);
    const start = () => spawn('git', args, processOptions());
    this.blobs ??= new BlobReader({ start, maxBytes: MAX_FILE_BYTES + 1, errorFor });
    return this.blobs.read(id);
  }

  /** Where the link with this blob leads. */
  readLink(id: string): string {
    return run(this.root, ['cat-file', 'blob', id], { truncateAt: MAX_FILE_BYTES + 1 }).toString();
  }

  /** Whether a file is untracked and ignored, so that no commit would hold it. */
  ignores(path: string): boolean {
    const name = `./${relativeTo(this.root, path)}`;
    return runQuery(this.root, ['check-ignore', '--quiet', '--', name]) !== undefined;
  }

  /** From each UDL file's path in the index to its path at a commit, where git sees a rename. */
  renamesSince(commit: string): Map<string, string> {
    const options = ['--cached', '-z', '--name-status', '--find-renames', '--diff-filter=R'];
    const output = run(this.root, ['diff-index', ...options, commit, '--', '*.[uU][dD][lL]']);
    const records = recordsOf(output);
    const renames = new Map<string, string>();
    // Each rename is three records: its status, the old name and the new name.
    for (let start = 0; start < records.length; start += 3) {
      const [, from = '', to = ''] = records.slice(start, start + 3);
      renames.set(this.pathOf(to), this.pathOf(from));
    }
    return renames;
  }
}
