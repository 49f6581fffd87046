/** Gives a file of this machine one path in the core's form, however it was spelt. */
import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { baseName, joinPath, parentOf } from '../../base/paths';

/** What `spellingOnDisk` asks of a file system. */
export interface Disk {
  namesIn(folder: string): readonly string[];
  exists(path: string): boolean;
  /** The long form of a name such as `PROGRA~1`. */
  longNameOf(path: string): string;
}

/** A URI of another scheme, such as `git://…`, names no file of this machine. */
export const isLocal = (path: string): boolean => !/^[\w+.-]{2,}:/.test(path);

/** Absolute, with `/`, and with a small drive letter as in file URIs. */
function inCoreForm(path: string): string {
  if (sep === '/') return resolve(path);
  const slashed = resolve(path).replaceAll('\\', '/');
  const plain = slashed.replace(/^\/\/\?\/UNC\//i, '//').replace(/^\/\/\?\//, '');
  return plain.replace(/^[A-Z]:/, drive => drive.toLowerCase());
}

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

/** Each part of a path as its folder lists it. Parts that do not exist stay as they are. */
export function spellingOnDisk(disk: Disk, path: string): string {
  const parent = parentOf(path);
  if (parent === undefined) return path;
  const folder = spellingOnDisk(disk, parent);
  const name = baseName(path);
  const given = joinPath(folder, name);
  const names = disk.namesIn(folder);
  // On a disk that tells case apart, a name in another case is another file.
  if (names.includes(name) || !disk.exists(given)) return given;
  const listed = names.find(other => folded(other) === folded(name));
  return joinPath(folder, listed ?? disk.longNameOf(given));
}

function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const listings = new Map<string, { changedAt: number; names: string[] }>();

function namesIn(folder: string): string[] {
  const changedAt = statSync(folder).mtimeMs;
  const known = listings.get(folder);
  if (known?.changedAt === changedAt) return known.names;
  const names = readdirSync(folder);
  listings.set(folder, { changedAt, names });
  return names;
}

const localDisk: Disk = {
  namesIn: folder => orElse([], () => namesIn(folder)),
  exists: path => orElse(false, () => lstatSync(path) !== undefined),
  longNameOf: path =>
    orElse(baseName(path), () =>
      baseName(path.includes('~') ? inCoreForm(realpathSync.native(path)) : path),
    ),
};

/** On Linux a file has one spelling, so the folders need not be read. */
export function canonicalPath(path: string): string {
  const hasOneSpelling = process.platform === 'linux';
  if (hasOneSpelling || !isLocal(path) || parentOf(path) === undefined) return path;
  return spellingOnDisk(localDisk, inCoreForm(path));
}

/** A path from the command line or the environment, as the core names that file. */
export const corePath = (path: string): string => canonicalPath(inCoreForm(path));

/** With links resolved, as far as the path exists. */
export function realPath(path: string): string {
  const parent = parentOf(path);
  if (parent === undefined || !isLocal(path)) return path;
  const real = orElse(undefined, () => corePath(realpathSync(path)));
  return real ?? joinPath(realPath(parent), baseName(path));
}
