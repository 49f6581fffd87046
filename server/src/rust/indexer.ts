/** Keeps an index for each crate, and renews it away from the keystroke path. */
import { getOrCreate } from '../base/collections';
import { isInside, isProjectFile } from '../base/paths';
import type { Crate } from '../project/cargo/crate';
import type { Project } from '../project/project';
import type { Workspace } from '../project/workspace';
import { ExpansionCache } from './index/expansion/cache';
import type { Extern } from './index/modules';
import { areSameSources, readCrates } from './index/read-crates';
import { RustIndex } from './index/rust-index';
import type { RustParser } from './source/parser';

/** Long enough for the first diagnostics to be sent, and for typing in Rust to pause. */
const RENEWAL_DELAY_MS = 100;

export interface IndexerOptions {
  readonly parser: RustParser;
  /**
   * `as-written` leaves every feature undecided, which suits checks that must hold for any build.
   * `configured` reads the library that one build gives.
   */
  readonly view: 'as-written' | 'configured';
  /** Gives the listener for new indexes. While there is none, nothing runs in the background. */
  readonly getListener: () => (() => void) | undefined;
}

/** Asks for the index of a project's crate. */
export interface IndexRequest {
  readonly project: Project;
  /** Gives the project again, since a manifest may change while the request waits. */
  readonly currentProject: () => Promise<Project>;
  /** Calls `requestDependency` for those that are needed. Runs again on each index that follows. */
  readonly requestDependencies?: (index: RustIndex) => Promise<void>;
}

/** What is kept for one crate. */
class Entry {
  index?: RustIndex;
  isStale = true;
  /** The keys of the dependencies that are read with the crate. */
  readonly requestedDependencies = new Set<string>();
  /** Some of them were requested for an earlier text, and may be needed no longer. */
  hasOldRequests = false;
  readonly expansions = new ExpansionCache();
  /** A change of one of these makes the index stale. Some do not exist. */
  readonly consultedPaths = new Set<string>();
  /** Renewals take turns, and this is the end of the last. It never rejects. */
  lastRenewal: Promise<unknown> = Promise.resolve();
  renewalTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly root: string,
    /** A renewal in the background repeats this. */
    public lastRequest: IndexRequest,
  ) {}
}

const hasContent = (index: RustIndex | undefined): boolean => index?.isEmpty === false;

const hasUnreadDependency = ({ crate, unread }: RustIndex): boolean =>
  unread.some(part => !crate.faults.includes(part));

export class RustIndexer {
  private readonly entriesByRoot = new Map<string, Entry>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: IndexerOptions,
  ) {
    workspace.onChange(path => this.invalidateReadersOf(path));
  }

  /** The last index that was finished, without waiting. Schedules a renewal if it is stale. */
  current(request: IndexRequest): RustIndex | undefined {
    const entry = this.entryFor(request);
    if (entry?.isStale && entry.renewalTimer === undefined) this.scheduleRenewal(entry);
    return entry?.index;
  }

  /** Waits for an index of the Rust as it is now. Undefined for a project that has no crate. */
  async settled(request: IndexRequest): Promise<RustIndex | undefined> {
    const entry = this.entryFor(request);
    return entry && this.renewInTurn(entry, request);
  }

  /** As `settled`, but does not wait for a first index, which can take seconds. */
  async refreshed(request: IndexRequest): Promise<RustIndex | undefined> {
    const entry = this.entryFor(request);
    return entry?.index && this.renewInTurn(entry, request);
  }

  /** The crates whose index holds this Rust file, which may be a dependency's. */
  cratesThatRead(path: string): Crate[] {
    const indexes = [...this.entriesByRoot.values()].flatMap(entry => entry.index ?? []);
    return indexes.filter(index => index.files.has(path)).map(index => index.crate.manifest);
  }

  dispose(): void {
    for (const entry of this.entriesByRoot.values()) clearTimeout(entry.renewalTimer);
  }

  private entryFor(request: IndexRequest): Entry | undefined {
    const root = request.project.crate?.root;
    if (root === undefined) return undefined;
    const entry = getOrCreate(this.entriesByRoot, root, () => new Entry(root, request));
    entry.lastRequest = request;
    return entry;
  }

  /** Without a path, anything may have changed. */
  private invalidateReadersOf(path: string | undefined): void {
    for (const entry of this.entriesByRoot.values()) {
      const wasRead = path !== undefined && entry.consultedPaths.has(path);
      const mayAffectAnyCrate = path === undefined || isProjectFile(path);
      if (!wasRead && !mayAffectAnyCrate) continue;
      entry.isStale = true;
      entry.hasOldRequests = entry.requestedDependencies.size > 0;
      // A renewal makes the editor ask for all findings again, so closed crates wait until used.
      if (wasRead || this.hasOpenFile(entry)) this.scheduleRenewal(entry);
    }
  }

  private hasOpenFile({ root, consultedPaths }: Entry): boolean {
    const { openPaths } = this.workspace.sources;
    return openPaths.some(path => isInside(root, path) || consultedPaths.has(path));
  }

  private scheduleRenewal(entry: Entry): void {
    if (!this.options.getListener()) return;
    clearTimeout(entry.renewalTimer);
    entry.renewalTimer = setTimeout(() => {
      entry.renewalTimer = undefined;
      // A failure is dropped here, and reported by the next request that waits for the index.
      this.renewInBackground(entry.lastRequest).catch(() => undefined);
    }, RENEWAL_DELAY_MS);
  }

  /** After a change of a manifest, the request may be for another crate. */
  private async renewInBackground(request: IndexRequest): Promise<void> {
    const project = await request.currentProject();
    await this.settled({ ...request, project });
  }

  private renewInTurn(entry: Entry, request: IndexRequest): Promise<RustIndex | undefined> {
    const renewal = entry.lastRenewal.then(() => this.renew(entry, request));
    entry.lastRenewal = renewal.catch(() => undefined);
    return renewal;
  }

  /** Reads until nothing has changed meanwhile, and no further dependency is requested. */
  private async renew(entry: Entry, request: IndexRequest): Promise<RustIndex | undefined> {
    const previous = entry.index;
    let index: RustIndex;
    do {
      const project = await request.currentProject();
      if (project.crate?.root !== entry.root) return undefined;
      const upToDate = entry.isStale ? undefined : entry.index;
      index = upToDate ?? (await this.read(entry, project, project.crate));
      if (!entry.isStale) this.reviewOldRequests(entry, index);
      if (!entry.isStale) await request.requestDependencies?.(index);
    } while (entry.isStale);

    const hasChanged = index !== previous && (hasContent(previous) || hasContent(index));
    if (hasChanged) this.options.getListener()?.();
    return index;
  }

  /**
   * Keeping a dependency that is no longer needed spares reading it again. But one that cannot be
   * read makes the checks quiet, so then all must be requested anew.
   */
  private reviewOldRequests(entry: Entry, index: RustIndex): void {
    if (entry.hasOldRequests && hasUnreadDependency(index)) {
      entry.requestedDependencies.clear();
      entry.isStale = true;
    }
    entry.hasOldRequests = false;
  }

  /** The index stays the same object if nothing in it differs, so that findings are kept. */
  private async read(entry: Entry, project: Project, crate: Crate): Promise<RustIndex> {
    clearTimeout(entry.renewalTimer);
    entry.renewalTimer = undefined;
    // A change during the reading sets this again.
    entry.isStale = false;
    try {
      const { workspace } = this;
      const { parser, view } = this.options;
      const sources = await readCrates(crate, {
        workspace,
        parser,
        project,
        library: view === 'configured' ? await workspace.library(project) : undefined,
        expansions: entry.expansions,
        requestedDependencies: new Set(entry.requestedDependencies),
        onConsult: path => entry.consultedPaths.add(path),
      });
      if (entry.index && areSameSources(entry.index.sources, sources)) return entry.index;
      entry.index = new RustIndex(sources, extern => this.addDependency(entry, extern));
      return entry.index;
    } catch (error) {
      entry.isStale = true;
      throw error;
    }
  }

  private addDependency(entry: Entry, { key }: Extern): void {
    if (entry.requestedDependencies.has(key)) return;
    entry.requestedDependencies.add(key);
    entry.isStale = true;
    this.scheduleRenewal(entry);
  }
}
