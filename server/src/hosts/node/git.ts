/** Asks the `git` program about a repository. Nothing is checked out, and no filter or hook runs. */
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { MAX_FILE_BYTES } from '../../base/limits';
import { joinPath, relativeTo } from '../../base/paths';

export class GitError extends Error {}

const MAX_LISTING_BYTES = 256 * 1024 * 1024;

/** A cloned repository can hold a folder that looks like a bare repository, with settings that name programs. */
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

/** Undefined for status 1 without a message, which is how git's queries say "no". */
function ask(
  folder: string,
  args: readonly string[],
  { truncateAt }: RunOptions = {},
): Buffer | undefined {
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    [...SAFE_SETTINGS, '-C', folder, ...args],
    {
      // Windows looks for a program in the current folder first, so that must not be the repository.
      cwd: dirname(process.execPath),
      env: { ...process.env, ...WITHOUT_HOOK_VARIABLES, GIT_TERMINAL_PROMPT: '0' },
      maxBuffer: truncateAt ?? MAX_LISTING_BYTES,
    },
  );
  const code = error && 'code' in error ? error.code : undefined;
  if (code === 'ENOBUFS' && truncateAt !== undefined) return stdout;
  if (code === 'ENOBUFS')
    throw new GitError(
      `git's list of files is larger than ${MAX_LISTING_BYTES / 2 ** 20} MB, which is this tool's limit.`,
    );
  if (code === 'ENOENT') throw new GitError('git is not installed, or is not on the PATH.');
  if (error) throw new GitError(`git cannot be run: ${error.message}`);
  if (status === 0) return stdout;
  const complaint = stderr.toString().trim();
  if (status === 1 && complaint === '') return undefined;
  throw new GitError(complaint ? `git says: ${complaint.replace(/^fatal: /, '')}` : 'git failed.');
}

function run(folder: string, args: readonly string[], options?: RunOptions): Buffer {
  const output = ask(folder, args, options);
  if (!output) throw new GitError('git failed.');
  return output;
}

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

function kindOf(mode: string): GitEntry['kind'] {
  if (mode === '160000') return 'submodule';
  return mode === '120000' ? 'link' : 'file';
}

/** `fields separated by spaces<TAB>name` */
function splitRecord(record: string): { fields: string[]; name: string } {
  const tab = record.indexOf('\t');
  return { fields: record.slice(0, tab).split(' '), name: record.slice(tab + 1) };
}

/** One work tree. Its paths are absolute: `root`, then git's own spelling. */
export class Repository {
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
    const output = ask(this.root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
    const commit = output?.toString().trim() ?? '';
    return /^[0-9a-f]+$/.test(commit) ? commit : undefined;
  }

  entriesAt(commit: string): Map<string, GitEntry> {
    const entries = new Map<string, GitEntry>();
    for (const record of recordsOf(
      run(this.root, ['ls-tree', '-r', '-z', '--full-tree', commit]),
    )) {
      const { fields, name } = splitRecord(record);
      const [mode = '', , id = ''] = fields;
      entries.set(this.pathOf(name), { kind: kindOf(mode), id });
    }
    return entries;
  }

  get index(): ReadonlyMap<string, IndexEntry> {
    return (this.indexEntries ??= this.readIndex());
  }

  private readIndex(): Map<string, IndexEntry> {
    const entries = new Map<string, IndexEntry>();
    for (const record of recordsOf(run(this.root, ['ls-files', '-z', '-t', '--stage']))) {
      const { fields, name } = splitRecord(record);
      const [tag, mode = '', id = ''] = fields;
      entries.set(this.pathOf(name), { kind: kindOf(mode), id, isSkipped: tag === 'S' });
    }
    return entries;
  }

  /** May stop one byte past the size limit. */
  readBlob(id: string): Buffer {
    return run(this.root, ['cat-file', 'blob', id], { truncateAt: MAX_FILE_BYTES + 1 });
  }

  /** Whether a file is untracked and ignored, so that no commit would hold it. */
  ignores(path: string): boolean {
    const name = `./${relativeTo(this.root, path)}`;
    return ask(this.root, ['check-ignore', '--quiet', '--', name]) !== undefined;
  }

  /** From each UDL file's path in the index to its path at a commit, where git sees a rename. */
  renamesSince(commit: string): Map<string, string> {
    const options = ['--cached', '-z', '--name-status', '--find-renames', '--diff-filter=R'];
    const output = run(this.root, ['diff-index', ...options, commit, '--', '*.[uU][dD][lL]']);
    const records = recordsOf(output);
    const renames = new Map<string, string>();
    for (let start = 0; start < records.length; start += 3) {
      const [, from = '', to = ''] = records.slice(start, start + 3);
      renames.set(this.pathOf(to), this.pathOf(from));
    }
    return renames;
  }
}
