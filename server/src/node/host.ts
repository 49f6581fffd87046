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
import { join, resolve, sep } from 'node:path';
import type { DirectoryEntry, Host } from '../project/host';

/** A path of this machine in the core's form: absolute, with `/`, and a small drive letter as in file URIs. */
export const corePath = (path: string): string =>
  sep === '/'
    ? resolve(path)
    : resolve(path)
        .replaceAll('\\', '/')
        .replace(/^[A-Z]:/, drive => drive.toLowerCase());

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'it is a loop of symbolic links',
};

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
    for (let read = 1; read > 0 && length < bytes.length; length += read)
      read = readSync(descriptor, bytes, length, bytes.length - length, length);
    return bytes.subarray(0, length);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw CAUSES[code] ? new Error(CAUSES[code]) : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function kindOf(folder: string, entry: Dirent): DirectoryEntry['kind'] {
  if (!entry.isSymbolicLink())
    return entry.isDirectory() ? 'directory' : entry.isFile() ? 'file' : 'other';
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
  } catch {
    return [];
  }
}

/** A URI of another scheme, such as `git://…`, names no file of this machine. */
const isLocal = (path: string): boolean => !/^[\w+.-]{2,}:/.test(path);

/** Reads synchronously: these files are small, and the thread pool's round trips cost more than the reads. */
export const nodeHost: Host = {
  readFile: (path, maxBytes) =>
    new Promise(done => done(isLocal(path) ? readBytes(path, maxBytes) : undefined)),
  readDirectory: path => Promise.resolve(isLocal(path) ? listFolder(path) : []),
  cargoHome: corePath(process.env.CARGO_HOME ?? join(homedir(), '.cargo')),
};
