/** Keeps each crate's whole library, and renews it away from the keystroke path. */
import { getOrCreate, isNonEmpty } from '../../base/collections';
import { messageOf } from '../../base/errors';
import { isInside, joinPath } from '../../base/paths';
import { readToml } from '../../project/cargo/crate';
import { mayUseUniffi } from '../../project/cargo/library';
import type { ApiSettings } from '../../project/language-views';
import type { Project } from '../../project/project';
import { EarlierItems } from '../../rust/exports/earlier-items';
import { readLibraryExports } from '../../rust/exports/library';
import type { RustCrate } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { RustIndexer } from '../../rust/indexer';
import { lowerExports } from '../../rust/lowering';
import type { RustParser } from '../../rust/source/parser';
import type { Pausing } from '../../rust/source/skeleton/token-list';
import { WholeLibrary, type IncludedUdl, type LinkedCrate } from '../../scaffolding/whole-library';
import type { UdlWorkspace } from '../../udl/workspace';
import { findIncludedUdl } from './included-udl';

/** Long enough for the first diagnostics to be sent, and for typing to pause. */
const RENEWAL_DELAY_MS = 150;

export interface LibrariesOptions {
  readonly parser: RustParser;
  /** Gives the listener for new readings. While there is none, nothing runs in the background. */
  readonly getListener: () => (() => void) | undefined;
}

/** What a crate's exports depend on besides its Rust. */
interface Surroundings {
  readonly udl?: IncludedUdl;
  readonly settings: ApiSettings;
}

interface Reading {
  readonly library: WholeLibrary;
  /** By each crate's root. */
  readonly surroundings: ReadonlyMap<string, Surroundings>;
}

interface Entry {
  /** Any file of the crate, by which its project is found again. */
  path: string;
  /** The last that was finished. */
  reading?: Reading;
  /** Files of one crate may have other settings, and their readings must not replace each other. */
  readonly readingsByProject: WeakMap<Project, Reading>;
  readonly earlierItems: EarlierItems;
}

const newEntry = (path: string): Entry => ({
  path,
  readingsByProject: new WeakMap(),
  earlierItems: new EarlierItems(),
});

function areAlike(first: Surroundings | undefined, second: Surroundings): boolean {
  return (
    first?.settings.version === second.settings.version &&
    first.settings.config?.text === second.settings.config?.text &&
    first.udl?.model === second.udl?.model &&
    first.udl?.project === second.udl?.project &&
    JSON.stringify(first.udl?.summary) === JSON.stringify(second.udl?.summary)
  );
}

function isCurrent(reading: Reading, index: RustIndex, all: Reading['surroundings']): boolean {
  if (reading.library.index !== index) return false;
  return [...all].every(([root, now]) => areAlike(reading.surroundings.get(root), now));
}

function textReaderOf({ files }: RustIndex): (path: string) => string {
  const texts = new Map([...files].map(([path, file]) => [path, file.text]));
  return path => texts.get(path) ?? '';
}

export class Libraries {
  private readonly entriesByRoot = new Map<string, Entry>();
  private readonly indexer: RustIndexer;
  private readonly announced = new WeakSet<Reading>();
  private renewalTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly workspace: UdlWorkspace,
    private readonly options: LibrariesOptions,
  ) {
    const { parser } = options;
    this.indexer = new RustIndexer(workspace, {
      parser,
      view: 'configured',
      getListener: () => undefined,
    });
    workspace.onChange(() => this.scheduleRenewal());
  }

  /** The last reading that was finished, without waiting. The first call schedules one. */
  current({ project, path }: { project: Project; path: string }): WholeLibrary | undefined {
    const root = project.crate?.root;
    if (root === undefined) return undefined;
    if (!this.entriesByRoot.has(root)) {
      this.entriesByRoot.set(root, newEntry(path));
      this.scheduleRenewal();
    }
    const entry = this.entriesByRoot.get(root);
    return (entry?.readingsByProject.get(project) ?? entry?.reading)?.library;
  }

  /**
   * The library of the crate that any file is in, as it is now. The same object until it changes.
   */
  async settled(path: string): Promise<WholeLibrary | undefined> {
    const { workspace } = this;
    let reading: Reading | undefined;
    let hasChanged = false;
    let revision: number;
    do {
      revision = workspace.revision;
      const project = await workspace.project(path);
      if (!project.crate) return undefined;
      const entry = getOrCreate(this.entriesByRoot, project.crate.root, () => newEntry(path));
      const previous = entry.readingsByProject.get(project);
      reading = await this.read(entry, project, path);
      hasChanged ||= reading !== previous;
    } while (reading && revision !== workspace.revision);
    if (hasChanged) this.announce(reading);
    return reading?.library;
  }

  /** Whether a file's crate names UniFFI in its manifest, or has UDL. No Rust is read for this. */
  async isUsed(path: string): Promise<boolean> {
    const project = await this.workspace.project(path);
    if (!project.crate) return false;
    return mayUseUniffi(project) || (await this.workspace.udlFilesOf(project.crate)).length > 0;
  }

  /** As `settled`, but leaves a crate without UniFFI unread. */
  async settledIfUsed(path: string): Promise<WholeLibrary | undefined> {
    return (await this.isUsed(path)) ? this.settled(path) : undefined;
  }

  dispose(): void {
    clearTimeout(this.renewalTimer);
    this.indexer.dispose();
  }

  /** Only once, however many callers waited for it: the listener starts a further caller. */
  private announce(reading: Reading | undefined): void {
    if (reading && this.announced.has(reading)) return;
    if (reading) this.announced.add(reading);
    this.options.getListener()?.();
  }

  private scheduleRenewal(): void {
    if (this.entriesByRoot.size === 0 || !this.options.getListener()) return;
    clearTimeout(this.renewalTimer);
    this.renewalTimer = setTimeout(() => void this.renewAll(), RENEWAL_DELAY_MS);
  }

  /** Each renewal makes the editor ask for all findings again, so closed crates wait until used. */
  private async renewAll(): Promise<void> {
    const { openPaths } = this.workspace.sources;
    for (const [root, { path }] of [...this.entriesByRoot]) {
      if (!openPaths.some(open => open === path || isInside(root, open))) continue;
      await this.settled(path).catch((error: unknown) => {
        const cause = messageOf(error);
        this.workspace.notices.send(`Internal error: proc-macro exports were not read. ${cause}`);
      });
    }
  }

  /** Reading the exports may ask for a further dependency, and then both are read again. */
  private async read(entry: Entry, project: Project, path: string): Promise<Reading | undefined> {
    const requestDependencies = async (index: RustIndex): Promise<void> => {
      const surroundings = await this.surroundingsIn(index, project);
      const previous = entry.readingsByProject.get(project);
      if (previous && isCurrent(previous, index, surroundings)) return;
      const library = await this.options.parser.runInSlices(
        this.assemble(index, surroundings, project, entry.earlierItems),
      );
      entry.reading = library && { library, surroundings };
      if (entry.reading) entry.readingsByProject.set(project, entry.reading);
    };
    const currentProject = (): Promise<Project> => this.workspace.project(path);
    const index = await this.indexer.settled({ project, currentProject, requestDependencies });
    return index && entry.readingsByProject.get(project);
  }

  private async surroundingsIn(
    index: RustIndex,
    project: Project,
  ): Promise<Reading['surroundings']> {
    const all = new Map<string, Surroundings>();
    for (const crate of index.crates) {
      const isOwn = crate === index.crate;
      if (!isOwn && !crate.inLibrary?.usesUniffi) continue;
      const settings = isOwn ? project : await this.settingsOf(crate, project);
      all.set(crate.manifest.root, { settings, udl: await findIncludedUdl(this.workspace, crate) });
    }
    return all;
  }

  private async settingsOf({ manifest }: RustCrate, { version }: Project): Promise<ApiSettings> {
    const config = await readToml(this.workspace.sources, joinPath(manifest.root, 'uniffi.toml'));
    return { version, config };
  }

  private *assemble(
    index: RustIndex,
    surroundings: Reading['surroundings'],
    project: Project,
    earlier: EarlierItems,
  ): Pausing<WholeLibrary | undefined> {
    const { version } = project;
    const cargo = index.sources.library;
    const allExports = yield* readLibraryExports(index, {
      version,
      udlOf: crate => surroundings.get(crate.root)?.udl?.summary,
      earlier,
    });
    // Lowered items outlast this index, and must not keep it alive.
    const textOf = textReaderOf(index);
    const crates: LinkedCrate[] = [];
    for (const exports of allExports) {
      const { root } = exports.crate;
      const isEditable = index.crates.some(
        crate => crate.manifest.root === root && crate.isEditable,
      );
      const additions = lowerExports(exports, { version, isEditable, textOf });
      crates.push({ exports, additions, settings: { version }, ...surroundings.get(root) });
      yield;
    }
    return cargo && isNonEmpty(crates)
      ? new WholeLibrary(crates, index, cargo, project)
      : undefined;
  }
}
