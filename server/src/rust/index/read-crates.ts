/** Reads a crate, and those of its dependencies that were requested. */
import { crateAt, rustName, type Crate, type Dependency } from '../../project/cargo/crate';
import { dependencyRoot } from '../../project/cargo/dependency-crates';
import type { Library } from '../../project/cargo/library';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import type { Configuration } from '../source/cfg';
import { configureFile } from '../source/configure';
import type { RustFile } from '../source/items';
import type { RustParser } from '../source/parser';
import type { ExpansionCache } from './expansion/cache';
import { expandCalls, type ExpansionWork } from './expansion/expand-calls';
import type { MacroTable } from './expansion/scope';
import { listUnexpanded } from './expansion/unexpanded';
import { RustCrate, type CrateOptions, type Extern, type UnreadPart } from './modules';
import { ModuleReader } from './read-modules';
import { removeRemoteDeclarations } from './remote-declarations';

/** Past these, further files are left unread, and what they might hold is not judged. */
export const MAX_INDEXED_FILES = 5000;
const MAX_INDEXED_MEGABYTES = 32;
const MAX_INDEXED_LENGTH = MAX_INDEXED_MEGABYTES * 2 ** 20;

/** All that an index is made from. */
export interface CrateSources {
  readonly crate: RustCrate;
  /** The crate itself first, then the dependencies that were read. */
  readonly crates: readonly RustCrate[];
  readonly files: ReadonlyMap<string, RustFile>;
  /** The files that are there, but that a limit or a failure kept from being read whole. */
  readonly skipped: readonly UnreadPart[];
  /** Present in a configured index. */
  readonly library?: Library;
}

export interface ReadOptions {
  readonly workspace: Workspace;
  readonly parser: RustParser;
  readonly project: Project;
  /** Lasts from one reading of a crate to the next. */
  readonly expansions: ExpansionCache;
  /** With this, all of the library's crates are read, with `cfg` decided and macros expanded. */
  readonly library?: Library;
  /** The keys of the dependencies to read. */
  readonly requestedDependencies: ReadonlySet<string>;
  /** Hears of every path that is looked at, missing ones too. */
  readonly onConsult: (path: string) => void;
}

class CrateReader {
  readonly cratesByRoot = new Map<string, RustCrate>();
  readonly files = new Map<string, RustFile>();
  readonly skipped: UnreadPart[] = [];
  private hasStopped = false;
  private fileCount = 0;
  private totalLength = 0;

  private readonly macroTables = new Map<RustCrate, MacroTable>();
  /** For each path dependency that was not read: what reads it after all. */
  private readonly lateReaders = new Map<Extern, () => Promise<void>>();
  private readonly expansionWork: ExpansionWork;

  constructor(private readonly options: ReadOptions) {
    this.expansionWork = {
      parser: options.parser,
      cache: options.expansions,
      tables: this.macroTables,
      readForMacros: extern => this.readLate(extern),
      steps: 0,
    };
  }

  async readCrate(manifest: Crate, options: CrateOptions): Promise<RustCrate> {
    const known = this.cratesByRoot.get(manifest.root);
    if (known) return known;
    const crate = new RustCrate(manifest, options);
    this.cratesByRoot.set(manifest.root, crate);
    const reader = new ModuleReader(crate, path => this.readFile(path, crate));
    this.macroTables.set(crate, reader.macros);
    await reader.readRoot();
    if (!crate.hasSource) return crate;
    for (const dependency of manifest.dependencies) {
      if (dependency.section === 'dependencies') await this.addExtern(crate, dependency);
    }
    if (crate.inLibrary) await this.expandMacros(crate, reader, crate.inLibrary);
    for (const { module, call } of reader.takeCalls()) module.calls.push(call);
    return crate;
  }

  private async expandMacros(
    crate: RustCrate,
    reader: ModuleReader,
    configuration: Configuration,
  ): Promise<void> {
    const left = await expandCalls(reader, configuration, this.expansionWork);
    for (const { pending } of left) pending.module.calls.push(pending.call);
    crate.unexpanded = listUnexpanded(crate, left, this.macroTables);
    removeRemoteDeclarations(crate);
  }

  /** A crate's macros can use UniFFI although the crate itself does not. */
  private async readLate(extern: Extern): Promise<boolean> {
    const read = this.lateReaders.get(extern);
    this.lateReaders.delete(extern);
    await read?.();
    return read !== undefined;
  }

  private async addExtern(dependent: RustCrate, dependency: Dependency): Promise<void> {
    const key = `${dependent.manifest.root} ${dependency.name}`;
    const inLibrary = dependent.inLibrary?.dependencies.get(dependency.name);
    const isRequested = inLibrary !== undefined || this.options.requestedDependencies.has(key);
    const isPathDependency = dependency.path !== undefined;
    // A path dependency's manifest is always read, for the name of its library.
    const needsManifest = isRequested || isPathDependency;
    const manifest =
      inLibrary?.crate ??
      (needsManifest ? await this.manifestOf(dependent, dependency) : undefined);
    const isRenamed = dependency.name !== rustName(dependency.packageName);
    const name = manifest && !isRenamed ? manifest.libName : dependency.name;

    const isEditable = inLibrary?.isEditable ?? (dependent.isEditable && isPathDependency);
    const unread: Extern = { key, dependency };
    dependent.externs.set(name, unread);
    if (!manifest) return;
    const read = async (): Promise<void> => {
      // The library may reach it by another way, and it is read only once.
      const crates = this.options.library?.crates ?? [];
      const member = inLibrary ?? crates.find(({ crate }) => crate.root === manifest.root);
      const crate = await this.readCrate(manifest, { isEditable, inLibrary: member });
      if (crate.hasSource) dependent.externs.set(name, { ...unread, crate });
    };
    if (isRequested) await read();
    else this.lateReaders.set(unread, read);
  }

  private async manifestOf(
    dependent: RustCrate,
    dependency: Dependency,
  ): Promise<Crate | undefined> {
    const { host, sources } = this.options.workspace;
    const project = { ...this.options.project, crate: dependent.manifest };
    const root = await dependencyRoot(host, sources, project, dependency);
    return root === undefined ? undefined : crateAt(sources, root);
  }

  private async readFile(path: string, { inLibrary }: RustCrate): Promise<RustFile | undefined> {
    if (this.hasStopped) return undefined;
    const { workspace, parser, onConsult } = this.options;
    onConsult(path);
    const { text, fault } = await workspace.sources.read(path);
    if (fault?.kind === 'missing') return undefined;
    if (fault) {
      const cause = fault.message.replace(/\.$/, '');
      this.skipped.push({ path, reason: `was not read (${cause})` });
      return undefined;
    }
    const limit = this.reachedLimit();
    if (limit !== undefined) {
      this.hasStopped = true;
      const reason = `and the files after it are past this tool's limit of ${limit}`;
      this.skipped.push({ path, reason });
      return undefined;
    }
    this.fileCount++;
    this.totalLength += text.length;
    const parsed = await parser.parse(path, text);
    const file = inLibrary ? configureFile(parsed, inLibrary) : parsed;
    this.files.set(path, file);
    if (file.whyUnread !== undefined) this.skipped.push({ path, reason: file.whyUnread });
    return file;
  }

  private reachedLimit(): string | undefined {
    if (this.fileCount >= MAX_INDEXED_FILES) return `${MAX_INDEXED_FILES} Rust files`;
    if (this.totalLength > MAX_INDEXED_LENGTH) return `${MAX_INDEXED_MEGABYTES} MB of Rust`;
    return undefined;
  }
}

export async function readCrates(manifest: Crate, options: ReadOptions): Promise<CrateSources> {
  options.expansions.startReading();
  const reader = new CrateReader(options);
  const { library } = options;
  const crate = await reader.readCrate(manifest, {
    isEditable: true,
    inLibrary: library?.crates[0],
  });
  const { cratesByRoot, files, skipped } = reader;
  return { crate, crates: [...cratesByRoot.values()], files, skipped, library };
}

/** All but the files, as text that can be compared. */
function fingerprintOf({ crates, skipped }: CrateSources): string {
  const manifests = crates.map(({ manifest, externs }) => ({
    manifest,
    externs: [...externs].map(([name, extern]) => ({ name, wasRead: extern.crate !== undefined })),
  }));
  return JSON.stringify({ skipped, manifests });
}

/** Whether two readings would give the same index. An unchanged file is the same object in both. */
export function areSameSources(first: CrateSources, second: CrateSources): boolean {
  if (first.library !== second.library || first.files.size !== second.files.size) return false;
  const haveSameFiles = [...first.files].every(([path, file]) => second.files.get(path) === file);
  return haveSameFiles && fingerprintOf(first) === fingerprintOf(second);
}
