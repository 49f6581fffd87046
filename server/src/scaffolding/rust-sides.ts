/** Pairs each UDL interface with the index of its crate's Rust. */
import { getOrCreate } from '../base/collections';
import type { RustIndex } from '../rust/index/rust-index';
import type { IndexRequest, RustIndexer } from '../rust/indexer';
import type { UdlWorkspace, Unit } from '../udl/workspace';
import { counterpartsOf } from './counterparts';
import { includeOf, RustSide } from './rust-side';

export class RustSides {
  /** By the stem that is included. The checker keeps findings for as long as it gets one object. */
  private readonly sides = new WeakMap<RustIndex, Map<string, RustSide>>();
  /** The revision and the UDL file whose items were last looked up in an index. */
  private readonly lastLookups = new WeakMap<RustIndex, string>();

  constructor(
    private readonly workspace: UdlWorkspace,
    readonly indexer: RustIndexer,
  ) {}

  /** Does not wait. Undefined before the first index, and for a crate without a library source. */
  current(unit: Unit): RustSide | undefined {
    const index = this.indexer.current(this.requestFor(unit));
    return index && !index.isEmpty ? this.sideOf(index, unit) : undefined;
  }

  /** Waits for the Rust as it is now. A crate without a library source gets an empty index. */
  async settled(path: string): Promise<RustSide | undefined> {
    const request = this.requestFor(await this.workspace.unit(path));
    const index = await this.indexer.settled(request);
    return index && this.sideOf(index, await this.workspace.unit(path));
  }

  /** As `settled`, but does not wait for a first index, which can take seconds. */
  async refreshed(path: string): Promise<RustSide | undefined> {
    const request = this.requestFor(await this.workspace.unit(path));
    const index = await this.indexer.refreshed(request);
    return index && this.sideOf(index, await this.workspace.unit(path));
  }

  dispose(): void {
    this.indexer.dispose();
  }

  private requestFor({ path, project }: Unit): IndexRequest {
    return {
      project,
      // A fragment has the project of the interface that it is part of.
      currentProject: async () => (await this.workspace.unit(path)).project,
      requestDependencies: index => this.lookUpItems(index, path),
    };
  }

  /** Looking an item up requests the dependency that its name leads into. */
  private async lookUpItems(index: RustIndex, path: string): Promise<void> {
    const lookup = `${this.workspace.revision} ${path}`;
    if (index.files.size === 0 || this.lastLookups.get(index) === lookup) return;
    const unit = await this.workspace.unit(path);
    counterpartsOf(this.sideOf(index, unit), unit.model);
    this.lastLookups.set(index, lookup);
  }

  private sideOf(index: RustIndex, unit: Unit): RustSide {
    const include = includeOf(index, unit);
    const sides = getOrCreate(this.sides, index, () => new Map());
    return getOrCreate(sides, include?.stem ?? '', () => new RustSide(index, include));
  }
}
