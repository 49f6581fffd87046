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
import { crateBuffers, MetadataLimitError } from '../../uniffi/metadata';
import type { Version } from '../../uniffi/versions';
import type { EngineJob, EngineResult, GeneratedFile, StagedCrate } from '../job';
import { readFailure } from './failure';

const MAX_ERROR_CHARACTERS = 20_000;

const OWN_SYSTEM_CALLS = {
  // UniFFI writes some lines in hash order. A fixed seed keeps the output the same on every run.
  random_get: () => system.ERRNO_SUCCESS,
  // "Not a link". The shim answers "not supported", on which rustup's `realpath` gives up.
  path_readlink: () => system.ERRNO_INVAL,
};

const LENGTH_BYTES = 4;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

type Entry = [name: string, content: Inode];

const textFile = (text: string): File => new File(encoder.encode(text));

function folderOf({ name, stem, udl, config }: StagedCrate): Entry {
  const entries: Entry[] = [
    ['Cargo.toml', textFile(`[package]\nname = ${JSON.stringify(name)}\n`)],
  ];
  if (udl !== undefined) entries.push(['src', new Directory([[`${stem}.udl`, textFile(udl)]])]);
  if (config !== undefined) entries.push(['uniffi.toml', textFile(config)]);
  return [name, new Directory(entries)];
}

function filesUnder(directory: Directory, prefix = ''): GeneratedFile[] {
  return [...directory.contents].flatMap(([name, inode]) => {
    const path = prefix + name;
    if (inode instanceof Directory) return filesUnder(inode, `${path}/`);
    return inode instanceof File ? [{ path, text: decoder.decode(inode.data) }] : [];
  });
}

function modeOf({ libraryOnly, libraryMode, allCrates }: EngineJob): string {
  if (libraryOnly) return 'library-only';
  if (!libraryMode) return 'udl';
  return allCrates ? 'all-crates' : 'main-crate';
}

/** engine/src/job.rs reads these. */
function argumentsOf(job: EngineJob): string[] {
  const [{ name, stem }] = job.crates;
  return ['udl-engine', job.target, '/', modeOf(job), name, stem];
}

function buffersOf(crate: StagedCrate, version: Version): readonly Uint8Array[] {
  const { name: crateName, namespace = crateName, stem: udlStem, metadata } = crate;
  return metadata ?? crateBuffers({ version, crateName, namespace, udlStem });
}

/** Each buffer follows its length, as engine/src/library.rs reads them. */
function metadataFileOf({ crates, version }: EngineJob): File {
  const buffers = crates.flatMap(crate => buffersOf(crate, version));
  const size = buffers.reduce((sum, buffer) => sum + LENGTH_BYTES + buffer.length, 0);
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  let offset = 0;
  for (const buffer of buffers) {
    view.setUint32(offset, buffer.length, true);
    bytes.set(buffer, offset + LENGTH_BYTES);
    offset += LENGTH_BYTES + buffer.length;
  }
  return new File(bytes);
}

export interface ModuleRun {
  readonly result: EngineResult;
  /** The memory that the instance holds until it is collected. */
  readonly bytes: number;
}

export function runModule(module: WebAssembly.Module, job: EngineJob): ModuleRun {
  const outputFolder = new Directory([]);
  const rootEntries: Entry[] = [
    ['crates', new Directory(job.crates.map(folderOf))],
    ['out', outputFolder],
  ];
  try {
    if (modeOf(job) !== 'udl') rootEntries.push(['metadata', metadataFileOf(job)]);
  } catch (error) {
    if (!(error instanceof MetadataLimitError)) throw error;
    const message = `A library's metadata cannot hold ${error.message}.`;
    return { result: { ok: false, reason: 'refused', message }, bytes: 0 };
  }
  let errors = '';
  const stdin = new OpenFile(textFile(''));
  const stdout = new ConsoleStdout(() => {});
  const stderr = new ConsoleStdout(bytes => {
    if (errors.length < MAX_ERROR_CHARACTERS) errors += decoder.decode(bytes);
  });
  const root = new PreopenDirectory('/', new Map(rootEntries));

  const wasi = new WASI(argumentsOf(job), [], [stdin, stdout, stderr, root], { debug: false });
  const instance = new WebAssembly.Instance(module, {
    wasi_snapshot_preview1: { ...wasi.wasiImport, ...OWN_SYSTEM_CALLS },
  });
  const exports = instance.exports as { memory: WebAssembly.Memory; _start: () => unknown };
  let result: EngineResult;
  try {
    const status = wasi.start({ exports });
    result = status === 0 ? { ok: true, files: filesUnder(outputFolder) } : readFailure(errors);
  } catch (trap) {
    result = readFailure(errors, trap);
  }
  return { result, bytes: exports.memory.buffer.byteLength };
}
