/** Keeps a file's neighbouring crates, so that typing in it does not search for them again. */
import { getOrCreate } from '../../base/collections';
import type { Neighbour, UdlWorkspace, Unit } from '../../udl/workspace';

export interface UnitWithNeighbours {
  readonly unit: Unit;
  readonly neighbours: readonly Neighbour[];
}

export class NeighbourCache {
  private readonly searches = new Map<string, Promise<Neighbour[]>>();

  constructor(private readonly workspace: UdlWorkspace) {
    workspace.onChange(changedPath => {
      for (const path of this.searches.keys()) {
        if (path !== changedPath) this.searches.delete(path);
      }
    });
  }

  /** The unit is read after the search, since one from before it may be outdated. */
  async load(path: string): Promise<UnitWithNeighbours> {
    const search = getOrCreate(this.searches, path, () => this.search(path));
    const neighbours = await search;
    const unit = await this.workspace.unit(path);
    const hasOtherFileChanged = this.searches.get(path) !== search;
    return hasOtherFileChanged ? this.load(path) : { unit, neighbours };
  }

  private async search(path: string): Promise<Neighbour[]> {
    const project = await this.workspace.project(path);
    return this.workspace.neighbours(project);
  }
}
