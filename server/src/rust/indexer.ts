/** Keeps an index for each crate, and renews it away from the keystroke path. */
import { isProjectFile } from '../base/paths';
import { counterpartsOf } from '../scaffolding/counterparts';
import { RustSide, scopeOf } from '../scaffolding/rust-side';
import type { UdlWorkspace, Unit } from '../udl/workspace';
import { CrateReader } from './index/read-crates';
import { RustIndex } from './index/rust-index';
import { RustParser } from './source/parser';

/** Long enough for the first diagnostics to be sent, and for typing in Rust to pause. */
const DELAY_MS = 100;

/** False for a crate without a library source. */
const hasSource = (index: RustIndex | undefined): boolean =>
  index !== undefined && index.files.size + index.unread.length > 0;

class Entry {
  index?: RustIndex;
  /** What the index was made from, besides its files. */
  manifests = '';
  stale = true;
  /** The revision and the UDL file whose items were last looked up. */
  lookedUp = '';
  readonly requested = new Set<string>();
  readonly consulted = new Set<string>();
  readonly sides = new Map<string, RustSide>();
  /** Renewals take turns. */
  queue: Promise<unknown> = Promise.resolve();
  timer?: ReturnType<typeof setTimeout>;

  constructor(public udlPath: string) {}
}

export class RustIndexer {
  private readonly entries = new Map<string, Entry>();
  private readonly parser: RustParser;

  constructor(
    private readonly workspace: UdlWorkspace,
    readAsset: (name: string) => Promise<Uint8Array>,
    /** Gives whom to tell of a new index. Without anyone, nothing runs in the background. */
    private readonly listener: () => (() => void) | undefined,
  ) {
    this.parser = new RustParser(readAsset);
    workspace.onChange(path => {
      for (const entry of this.entries.values()) {
        if (path === undefined || isProjectFile(path) || entry.consulted.has(path))
          this.outdate(entry);
      }
    });
  }

  /** The last index that was finished, without waiting. Undefined before the first, and for a crate without a library source. */
  current(unit: Unit): RustSide | undefined {
    const entry = this.entryOf(unit);
    if (entry?.stale && entry.timer === undefined) this.outdate(entry);
    return entry && hasSource(entry.index) ? this.sideOf(entry, unit) : undefined;
  }

  /** Waits for an index of the Rust as it is now. A crate without a library source gets an empty one. */
  async settled(path: string): Promise<RustSide | undefined> {
    const entry = this.entryOf(await this.workspace.unit(path));
    if (!entry) return undefined;
    const turn = entry.queue.then(() => this.renew(entry, path));
    entry.queue = turn.catch(() => undefined);
    return turn;
  }

  /** As `settled`, but does not wait for a first index, which can take seconds. */
  async refreshed(path: string): Promise<RustSide | undefined> {
    return this.entryOf(await this.workspace.unit(path))?.index ? this.settled(path) : undefined;
  }

  /** A UDL file of each crate whose index holds this Rust file. */
  readersOf(path: string): string[] {
    return [...this.entries.values()]
      .filter(entry => entry.index?.files.has(path))
      .map(entry => entry.udlPath);
  }

  dispose(): void {
    for (const entry of this.entries.values()) clearTimeout(entry.timer);
  }

  private entryOf({ project: { crate }, path }: Unit): Entry | undefined {
    if (!crate) return undefined;
    if (!this.entries.has(crate.root)) this.entries.set(crate.root, new Entry(path));
    const entry = this.entries.get(crate.root)!;
    entry.udlPath = path;
    return entry;
  }

  private outdate(entry: Entry): void {
    entry.stale = true;
    if (!this.listener()) return;
    clearTimeout(entry.timer);
    // A failure leaves the UDL without Rust findings here; a request that needs the index reports it.
    entry.timer = setTimeout(
      () => void this.settled(entry.udlPath).catch(() => undefined),
      DELAY_MS,
    );
  }

  private sideOf(entry: Entry, unit: Unit): RustSide {
    const index = entry.index!;
    const include = scopeOf(index, unit);
    const key = include?.stem ?? '';
    if (!entry.sides.has(key)) entry.sides.set(key, new RustSide(index, include));
    return entry.sides.get(key)!;
  }

  /** Reads until the UDL's names lead into no further dependency. */
  private async renew(entry: Entry, path: string): Promise<RustSide | undefined> {
    const before = entry.index;
    for (;;) {
      const unit = await this.workspace.unit(path);
      if (!unit.project.crate || this.entries.get(unit.project.crate.root) !== entry)
        return undefined;
      if (!entry.stale) {
        const side = this.sideOf(entry, unit);
        const state = `${this.workspace.revision} ${path}`;
        // Looking each item up requests the dependencies that it leads into.
        if (side.index.files.size > 0 && (entry.index !== before || entry.lookedUp !== state))
          counterpartsOf(side, unit.model);
        entry.lookedUp = state;
        if (entry.stale) continue;
        if (entry.index !== before && (hasSource(before) || hasSource(side.index)))
          this.listener()?.();
        return side;
      }
      await this.read(entry, unit);
    }
  }

  private async read(entry: Entry, { project }: Unit): Promise<void> {
    clearTimeout(entry.timer);
    entry.timer = undefined;
    entry.stale = false;
    const reader = new CrateReader(
      this.workspace,
      this.parser,
      project,
      new Set(entry.requested),
      entry.consulted,
    );
    try {
      await reader.read(project.crate!);
    } catch (error) {
      entry.stale = true;
      throw error;
    }
    const { files, skipped } = reader;
    const crates = [...reader.crates.values()];
    const manifests = JSON.stringify([
      skipped,
      crates.map(crate => [
        crate.manifest,
        [...crate.externs].map(([name, extern]) => [name, !extern.crate]),
      ]),
    ]);
    const old = entry.index?.files;
    if (
      manifests === entry.manifests &&
      old?.size === files.size &&
      [...files].every(([path, file]) => old.get(path) === file)
    )
      return;
    entry.manifests = manifests;
    entry.sides.clear();
    entry.index = new RustIndex(crates, files, skipped, ({ key }) => {
      if (entry.requested.has(key)) return;
      entry.requested.add(key);
      this.outdate(entry);
    });
  }
}
