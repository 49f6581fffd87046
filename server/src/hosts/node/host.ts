import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DirectoryEntry, Host, UserGitFiles } from '../../project/files/host';
import { canonicalPath, corePath, isLocal, realPath } from './disk-paths';

export { corePath };

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'it is a loop of symbolic links',
};

function throwUnlessMissing(error: unknown): void {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return;
  throw CAUSES[code] ? new Error(CAUSES[code]) : error;
}

function readBytes(path: string, maxBytes: number): Uint8Array | undefined {
  let descriptor: number | undefined;
  try {
    // Without blocking, since a named pipe would otherwise wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(descriptor);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    const bytes = new Uint8Array(Math.min(stats.size, maxBytes + 1));
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throwUnlessMissing(error);
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function kindOf(folder: string, entry: Dirent): DirectoryEntry['kind'] {
  if (entry.isDirectory()) return 'directory';
  if (!entry.isSymbolicLink()) return entry.isFile() ? 'file' : 'other';
  try {
    return statSync(join(folder, entry.name)).isFile() ? 'file' : 'other';
  } catch {
    return 'other';
  }
}

function listFolder(folder: string): DirectoryEntry[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map(entry => ({
      name: entry.name,
      kind: kindOf(folder, entry),
    }));
  } catch (error) {
    throwUnlessMissing(error);
    return [];
  }
}

/** Cargo and git take an empty variable as one that is not set. */
function pathFromEnvironment(name: string): string | undefined {
  const value = process.env[name];
  return value ? corePath(value) : undefined;
}

function userGitFiles(): UserGitFiles {
  const home = pathFromEnvironment('HOME') ?? corePath(homedir());
  const settings = pathFromEnvironment('XDG_CONFIG_HOME') ?? `${home}/.config`;
  const stated = pathFromEnvironment('GIT_CONFIG_GLOBAL');
  return {
    home,
    configFiles: stated === undefined ? [`${settings}/git/config`, `${home}/.gitconfig`] : [stated],
    defaultIgnoreFile: `${settings}/git/ignore`,
  };
}

/**
 * Reads synchronously: these files are small, and the thread pool's round trips cost more than the
 * reads.
 */
export const nodeHost: Host = {
  readFile: (path, maxBytes) =>
    new Promise(done => done(isLocal(path) ? readBytes(path, maxBytes) : undefined)),
  readDirectory: path => new Promise(done => done(isLocal(path) ? listFolder(path) : [])),
  canonicalPath,
  realPath,
  cargoHome: pathFromEnvironment('CARGO_HOME') ?? corePath(join(homedir(), '.cargo')),
  git: userGitFiles(),
};
