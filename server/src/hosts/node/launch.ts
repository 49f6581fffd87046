/**
 * Starts a large bundle from V8's compiled form of it, kept in the user's cache folder. Compiling
 * is otherwise half of the start-up time. Node has this built in only from version 22. Any trouble
 * with the cache only costs that time.
 */
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { cacheFolder } from './cache-folder';

/**
 * By then a server has answered its first requests, so their code is compiled and gets into the
 * cache.
 */
const SAVE_AFTER_MS = 800;
const KEPT_FILES = 8;
const CHECKSUM_BYTES = 32;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * V8 does not verify cached code, and aborts the process on a damaged byte. The name ties the code
 * to its bundle.
 */
function checksumOf(file: string, code: Uint8Array): Buffer {
  return createHash('sha256').update(basename(file)).update(code).digest();
}

/** A file holds the code, then its checksum. Undefined if they disagree. */
function load(file: string): Buffer | undefined {
  const content = readFileSync(file);
  const code = content.subarray(0, -CHECKSUM_BYTES);
  return checksumOf(file, code).equals(content.subarray(-CHECKSUM_BYTES)) ? code : undefined;
}

function save(script: Script, file: string): void {
  const folder = dirname(file);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const arriving = `${file}.${process.pid}`;
  const code = script.createCachedData();
  writeFileSync(arriving, Buffer.concat([code, checksumOf(file, code)]));
  renameSync(arriving, file);
  const files = readdirSync(folder).map(name => ({
    path: join(folder, name),
    time: statSync(join(folder, name)).mtimeMs,
  }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(KEPT_FILES))
    rmSync(path, { force: true });
}

/** A bundle's first line holds a hash of the rest. V8 itself compares only lengths. */
function cacheFileFor(source: string, tag: number): string | undefined {
  const hash = /^\/\/ ([\da-f]+)\n/.exec(source)?.[1];
  return hash && join(cacheFolder(), 'compiled', `${hash}-${process.arch}-${tag}`);
}

/** `path` is a CommonJS bundle in ASCII. */
export function launch(path: string, saveAt: 'exit' | 'start-up'): void {
  const source = readFileSync(path, 'latin1');
  const tag = cachedDataVersionTag();
  const file = attempt(() => cacheFileFor(source, tag));
  const cachedData = file === undefined ? undefined : attempt(() => load(file));
  const script = new Script(`(function (require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData,
  });
  if (file !== undefined && (!cachedData || script.cachedDataRejected)) {
    // V8 rejects what was saved under other flags, and the tag covers those.
    const saveOnce = (): void => {
      if (cachedDataVersionTag() === tag) attempt(() => save(script, file));
    };
    if (saveAt === 'exit') process.once('exit', saveOnce);
    else setTimeout(saveOnce, SAVE_AFTER_MS).unref();
  }
  const runBundle: (...context: unknown[]) => void = script.runInThisContext();
  runBundle(createRequire(path), path, dirname(path));
}
