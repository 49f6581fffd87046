/** Reads the files of a commit through the `git` program. Nothing is checked out, and no filter or hook runs. */
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { MAX_FILE_BYTES } from '../language/limits';
import { joinPath, parentOf } from '../project/paths';
import { corePath } from './host';

export class GitError extends Error {}

const MAX_LISTING_BYTES = 256 * 1024 * 1024;
const MAX_LINK_HOPS = 8;
const LINK_MODE = '120000';

/** A cloned repository can hold a folder that looks like a bare repository, with settings that name programs. */
const SAFE_SETTINGS = ['-c', 'safe.bareRepository=explicit', '-c', 'core.fsmonitor=false'];

/** Output past `maxBytes` is cut off. `silentFailure` is the message where git gives none. */
function git(
  folder: string,
  args: readonly string[],
  maxBytes = MAX_LISTING_BYTES,
  silentFailure = 'git failed.',
): Buffer {
  // Hooks run with these set, and they would overrule the folder.
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_TERMINAL_PROMPT: '0',
  };
  // Windows looks for a program in the current folder first, so that must not be the repository.
  const options = { cwd: dirname(process.execPath), env, maxBuffer: maxBytes };
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    [...SAFE_SETTINGS, '-C', folder, ...args],
    options,
  );
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOBUFS' && maxBytes !== MAX_LISTING_BYTES) return stdout;
  if (error)
    throw new GitError(
      code === 'ENOENT'
        ? 'git is not installed, or is not on the PATH.'
        : `git cannot be run: ${error.message}`,
    );
  if (status !== 0)
    throw new GitError(
      stderr.length > 0
        ? `git says: ${stderr
            .toString()
            .trim()
            .replace(/^fatal: /, '')}`
        : silentFailure,
    );
  return stdout;
}

const lineOf = (output: Buffer): string => output.toString().replace(/\r?\n$/, '');

/**
 * The wanted files of the repository around `folder`, as they are at `ref`. Each is listed by the real path that it
 * would have in the work tree, with a function that reads it.
 */
export function filesAt(
  folder: string,
  ref: string,
  isWanted: (path: string) => boolean,
): Map<string, () => Uint8Array> {
  if (ref === '' || ref.startsWith('-'))
    throw new GitError(`\`${ref}\` is not the name of a branch, tag or commit.`);
  const root = corePath(lineOf(git(folder, ['rev-parse', '--show-toplevel'])));
  const unknown = `This repository has no branch, tag or commit \`${ref}\`. In a shallow clone, fetch it first.`;
  const commit = lineOf(
    git(root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`], undefined, unknown),
  );
  if (!/^[0-9a-f]+$/.test(commit)) throw new GitError(unknown);

  const blobs = new Map<string, { mode: string; id: string }>();
  const prefix = root.replace(/\/?$/, '/');
  for (const entry of git(root, ['ls-tree', '-r', '-z', '--full-tree', commit])
    .toString()
    .split('\0')) {
    const [, mode, id, name] = /^(\d+) blob ([0-9a-f]+)\t(.+)$/s.exec(entry) ?? [];
    if (name !== undefined) blobs.set(prefix + name, { mode: mode!, id: id! });
  }
  const read = (path: string, hops: number): Uint8Array => {
    const blob = blobs.get(path);
    if (!blob || hops > MAX_LINK_HOPS)
      throw new GitError('it is a symbolic link to no file of that commit');
    const bytes = git(root, ['cat-file', 'blob', blob.id], MAX_FILE_BYTES + 1);
    return blob.mode === LINK_MODE
      ? read(joinPath(parentOf(path)!, bytes.toString()), hops + 1)
      : bytes;
  };
  return new Map([...blobs.keys()].filter(isWanted).map(path => [path, () => read(path, 0)]));
}
