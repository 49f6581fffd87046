/**
 * The workspace as the UDL front end sees it: files joined into interfaces, each with its model.
 */
import { getOrCreate } from '../base/collections';
import { isInside } from '../base/paths';
import type { TextChange } from '../base/ranges';
import type { Crate } from '../project/cargo/crate';
import { workspaceRootOf } from '../project/cargo/dependency-crates';
import type { Source } from '../project/files/sources';
import type { Project } from '../project/project';
import { Workspace } from '../project/workspace';
import { groupingOf } from './fragments';
import { Model } from './model/model';
import type { SyntaxTree } from './syntax/syntax-tree';
import { carryTreeOver, treeOf } from './trees';

/**
 * A UDL file in its surroundings, which checks and features start from. Good until the next
 * `await`.
 */
export interface Unit {
  readonly path: string;
  readonly source: Source;
  readonly tree: SyntaxTree;
  /** Covers all of the interface's fragments. */
  readonly model: Model;
  readonly project: Project;
  /** The crate's UDL files that are not part of this interface. */
  readonly siblings: readonly Source[];
}

/** An interface of another crate. */
export interface Neighbour extends Unit {
  readonly crate: Crate;
  readonly isDependency: boolean;
}

export class UdlWorkspace extends Workspace {
  /** By the path of each interface's first file. */
  private readonly models = new Map<string, Model>();
  /** The same first file has another interface as seen from a file that git ignores. */
  private readonly modelsWithIgnored = new Map<string, Model>();

  protected override edited(before: Source, after: Source, change: TextChange | undefined): void {
    carryTreeOver(before, after, change);
  }

  override close(path: string): void {
    this.models.delete(path);
    this.modelsWithIgnored.delete(path);
    super.close(path);
  }

  async unit(path: string): Promise<Unit> {
    const grouping = await groupingOf(this, path);
    // An edit may have come in while the files were read.
    const newest = (read: Source): Source => this.sources.peek(read.path) ?? read;
    const source = newest(grouping.source);
    const files = grouping.files.map(file => ({ path: file.path, tree: treeOf(newest(file)) }));
    const models = grouping.withIgnored ? this.modelsWithIgnored : this.models;
    const model = getOrCreate(models, files[0]?.path ?? path, () => new Model());
    model.update(files);
    const { project, siblings } = grouping;
    return { path, source, tree: treeOf(source), model, project, siblings };
  }

  /** One unit for each interface that these files make up. */
  async interfaces(paths: Iterable<string>): Promise<Unit[]> {
    const units: Unit[] = [];
    const seen = new Set<string>();
    for (const path of paths) {
      if (seen.has(path)) continue;
      const unit = await this.unit(path);
      for (const file of unit.model.files) seen.add(file.path);
      units.push(unit);
    }
    return units;
  }

  /**
   * The interfaces of the crate's dependencies, then of the others in its workspace or open folder.
   */
  async neighbours(project: Project): Promise<Neighbour[]> {
    const { crate } = project;
    if (!crate) return [];
    const dependencies = await this.uniffiDependencies(project);
    const around =
      workspaceRootOf(project) ?? this.folders.find(folder => isInside(folder, crate.root));
    const listed = await Promise.all([
      ...dependencies.map(dependency => this.udlFilesOf(dependency)),
      around === undefined ? [] : this.udlFilesUnder(around),
    ]);
    const own = new Set(await this.udlFilesOf(crate));
    const units = await this.interfaces(listed.flat().filter(path => !own.has(path)));
    return units.flatMap(unit => {
      const other = unit.project.crate;
      if (!other || other.root === crate.root) return [];
      const isDependency = dependencies.some(dependency => dependency.root === other.root);
      return [{ ...unit, crate: other, isDependency }];
    });
  }
}
