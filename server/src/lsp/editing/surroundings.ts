import type { Neighbour, UdlWorkspace, Unit } from '../../udl/workspace';

/** Keeps a file's neighbouring crates while only that file changes, so that typing in it does not look for them again. */
export class Surroundings {
  private readonly byPath = new Map<string, Promise<Neighbour[]>>();

  constructor(private readonly workspace: UdlWorkspace) {
    workspace.onChange(changed => {
      for (const path of this.byPath.keys()) if (path !== changed) this.byPath.delete(path);
    });
  }

  /** The unit is read again, since the one before the wait may be outdated. */
  async of(path: string): Promise<{ unit: Unit; neighbours: readonly Neighbour[] }> {
    const { workspace } = this;
    for (;;) {
      const finding =
        this.byPath.get(path) ??
        workspace.project(path).then(project => workspace.neighbours(project));
      this.byPath.set(path, finding);
      const neighbours = await finding;
      const unit = await workspace.unit(path);
      if (this.byPath.get(path) === finding) return { unit, neighbours };
    }
  }
}
