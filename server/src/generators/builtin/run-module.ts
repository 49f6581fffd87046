/** Runs the WebAssembly generator once, on files in memory. This is the worker's side. */
import {
  ConsoleStdout,
  Directory,
  File,
  OpenFile,
  PreopenDirectory,
  WASI,
  wasi as system,
  type Inode,
} from '@bjorn3/browser_wasi_shim';
import { minorOf } from '../../uniffi/versions';
import type { EngineJob, EngineResult, GeneratedFile, StagedCrate } from '../job';
import { readFailure } from './failure';

const OWN_SYSTEM_CALLS = {
  // UniFFI writes some lines in hash order, so a fixed seed keeps the output the same from run to run.
  random_get: () => system.ERRNO_SUCCESS,
  // "Not a link". The shim answers "not supported", on which the `realpath` of rustup's C library gives up.
  path_readlink: () => system.ERRNO_INVAL,
};

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const file = (text: string): File => new File(encoder.encode(text));
const folder = (entries: [string, Inode][]): Directory => new Directory(entries);

function stage(crate: StagedCrate): [string, Inode] {
  const entries: [string, Inode][] = [
    ['Cargo.toml', file(`[package]\nname = ${JSON.stringify(crate.name)}\n`)],
    ['src', folder([[`${crate.stem}.udl`, file(crate.udl)]])],
  ];
  if (crate.config !== undefined) entries.push(['uniffi.toml', file(crate.config)]);
  return [crate.name, folder(entries)];
}

function filesUnder(directory: Directory, prefix = ''): GeneratedFile[] {
  return [...directory.contents].flatMap(([name, inode]) =>
    inode instanceof Directory
      ? filesUnder(inode, `${prefix}${name}/`)
      : [{ path: prefix + name, text: decoder.decode((inode as File).data) }],
  );
}

export interface Run {
  readonly result: EngineResult;
  /** The memory that the instance holds until it is collected. */
  readonly bytes: number;
}

export function runModule(module: WebAssembly.Module, job: EngineJob): Run {
  const out = folder([]);
  const root = new PreopenDirectory(
    '/',
    new Map([
      ['crates', folder(job.crates.map(stage))],
      ['out', out],
    ]),
  );
  let errors = '';
  const streams = [
    new OpenFile(file('')),
    new ConsoleStdout(() => {}),
    new ConsoleStdout(bytes => (errors += errors.length < 20_000 ? decoder.decode(bytes) : '')),
  ];
  const crates = job.crates.flatMap(crate => [
    crate.name,
    crate.namespace ?? crate.name,
    crate.stem,
  ]);
  const mode = job.libraryOnly ? 'library-only' : job.libraryMode ? 'library' : 'udl';
  const args = ['udl-engine', String(minorOf(job.version)), job.target, '/', mode, ...crates];
  const wasi = new WASI(args, [], [...streams, root], { debug: false });
  const instance = new WebAssembly.Instance(module, {
    wasi_snapshot_preview1: { ...wasi.wasiImport, ...OWN_SYSTEM_CALLS },
  });
  const exports = instance.exports as { memory: WebAssembly.Memory; _start: () => unknown };
  let result: EngineResult;
  try {
    result =
      wasi.start({ exports }) === 0 ? { ok: true, files: filesUnder(out) } : readFailure(errors);
  } catch (trap) {
    result = readFailure(errors, trap);
  }
  return { result, bytes: exports.memory.buffer.byteLength };
}
