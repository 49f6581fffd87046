import { Model } from '../udl/model/model';
import type { Change, SyntaxTree } from '../udl/syntax/syntax-tree';
import type { Crate } from './cargo/crate';
import { groupingOf } from '../udl/fragments';
import type { Host } from './files/host';
import { Listings, type Listing } from './files/listings';
import { uniffiDependencies, workspaceRootOf } from './cargo/dependency-crates';
import { Notices } from './notices';
import { baseName, isInside, isUdlPath, joinPath, parentOf, relativeTo } from '../base/paths';
import { loadProject, type Project } from './project';
import type { Settings } from './settings';
import { Sources, type Source } from './files/sources';
import { bearsOnSurvey } from './targets/survey';
import { Surveys } from './targets/surveys';
import { VENDOR_MARKER } from './files/walk';

/** A UDL file in its surroundings: what checks and features start from. Good until the next `await`. */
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

export const isProjectFile = (path: string): boolean =>
  ['Cargo.toml', 'Cargo.lock', 'uniffi.toml'].includes(baseName(path));

/** Git's and cargo's files that decide what a search finds, or where a dependency comes from. */
const changesEverything = (path: string): boolean =>
  ['.gitignore', '.gitconfig', 'CACHEDIR.TAG', VENDOR_MARKER].includes(baseName(path)) ||
  /\/(?:info\/exclude|\.?git\/(?:config|ignore)|\.cargo\/config\.toml)$/.test(path);

export interface WorkspaceOptions {
  /** Searches take what git ignores too. */
  readonly includeIgnored?: boolean;
  /** Spares the search of the repository, for work to which inferred targets make no difference. */
  readonly skipTargetSearch?: boolean;
}

function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

/** All files and projects that are known, read on demand and kept until told of a change. */
export class Workspace {
  readonly sources: Sources;
  readonly surveys: Surveys;
  readonly notices = new Notices();
  /** The editor's open folders, searched for UDL files that are not open. */
  folders: readonly string[] = [];
  /** Goes up on every change, so that a result can tell whether it is still current. */
  revision = 0;
  private readonly projectsByFile = new Map<string, Promise<Project>>();
  private readonly projectsByFolder = new Map<string, Promise<Project>>();
  private readonly sharedProjects = new Map<string, Project>();
  private readonly listings: Listings;
  private readonly dependencies = new Map<string, Promise<Crate[]>>();
  private readonly models = new Map<string, Model>();
  private readonly modelsWithIgnored = new Map<string, Model>();
  private readonly listeners: ((path: string | undefined) => void)[] = [];

  /** `userSettings` gives the flags or editor settings that hold for a file. */
  constructor(
    readonly host: Host,
    private readonly userSettings: (path: string) => Settings | Promise<Settings> = () => ({}),
    readonly options: WorkspaceOptions = {},
  ) {
    this.sources = new Sources(host);
    this.listings = new Listings(this.sources, this.notices);
    this.surveys = new Surveys(this.sources, { ...options, onNews: () => this.changed(undefined) });
  }

  /** Hears of each changed path; undefined means that anything may have changed. */
  onChange(listener: (path: string | undefined) => void): void {
    this.listeners.push(listener);
  }

  /** Sets a file's unsaved text. Without `change`, what changed is found by comparing. */
  setText(path: string, text: string, change?: Change): void {
    this.sources.setUnsaved(path, text, change);
    this.changed(path);
  }

  close(path: string): void {
    this.sources.dropUnsaved(path);
    this.models.delete(path);
    this.modelsWithIgnored.delete(path);
    this.changedOnDisk(path);
  }

  /** A file was written, created or deleted. */
  changedOnDisk(path: string): void {
    if (changesEverything(path)) return this.reload();
    this.sources.forget(path);
    if (isUdlPath(path) || isProjectFile(path)) this.listings.forget();
    if (path.endsWith('.rs')) this.listings.forget('rust');
    if (bearsOnSurvey(path)) this.surveys.refresh();
    this.changed(path);
  }

  /** Forgets all that was read, as after a change of settings or of a whole folder. */
  reload(): void {
    this.sources.forget();
    this.listings.forget();
    this.surveys.refresh();
    this.changed(undefined);
  }

  private changed(path: string | undefined): void {
    this.revision++;
    if (path === undefined || isProjectFile(path)) {
      for (const cache of [
        this.projectsByFile,
        this.projectsByFolder,
        this.sharedProjects,
        this.dependencies,
      ])
        cache.clear();
    }
    for (const listener of this.listeners) listener(path);
  }

  /** The project that any file belongs to. Files of one crate with the same settings get the same object. */
  project(path: string): Promise<Project> {
    return cached(this.projectsByFile, path, async () => {
      const user = await this.userSettings(path);
      const stated = JSON.stringify(user);
      return cached(this.projectsByFolder, `${parentOf(path)}\n${stated}`, async () => {
        const revision = this.revision;
        const project = await loadProject(this, path, user);
        return revision === this.revision
          ? cached(this.sharedProjects, `${project.manifests?.own.path}\n${stated}`, () => project)
          : project;
      });
    });
  }

  /**
   * The one path of a folder that a manifest names: as the disk spells it, and if a link leads
   * into an open folder, as the editor knows it.
   */
  identify(folder: string): string {
    const { canonicalPath, realPath } = this.host;
    const spelt = canonicalPath?.(folder) ?? folder;
    if (!realPath) return spelt;
    const real = realPath(spelt);
    for (const open of this.folders) {
      const realOpen = realPath(open);
      if (real === realOpen) return open;
      if (isInside(realOpen, real)) return joinPath(open, relativeTo(realOpen, real));
    }
    return spelt;
  }

  /** The UDL files under a folder, unsaved ones aside. */
  async udlFilesUnder(root: string): Promise<string[]> {
    const search = { ...this.options, root, language: 'udl', ownCrateOnly: false } as const;
    return (await this.listings.get(search)).files;
  }

  async udlFilesOf({ root }: Pick<Crate, 'root'>, options = this.options): Promise<string[]> {
    const search = { ...options, root, language: 'udl', ownCrateOnly: true } as const;
    return (await this.listings.get(search)).files;
  }

  /** The Rust files beside and below the crate's root source file. */
  rustFilesOf({ root, libPath }: Crate): Promise<Listing> {
    return this.listings.get({
      root: parentOf(libPath) ?? root,
      language: 'rust',
      ownCrateOnly: true,
      // Rust that a tool generates is ignored by git, and compiled all the same.
      includeIgnored: true,
    });
  }

  async unit(path: string): Promise<Unit> {
    const { project, files: read, siblings, withIgnored } = await groupingOf(this, path);
    // An edit may have come in while those were read.
    const files = read.map(each => this.sources.peek(each.path) ?? each);
    const source = files.find(each => each.path === path)!;
    // The same main file has another interface as seen from a file that git ignores.
    const models = withIgnored ? this.modelsWithIgnored : this.models;
    const model = cached(models, files[0]!.path, () => new Model());
    model.update(files);
    return { path, source, tree: source.tree, model, project, siblings };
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

  /** Every UDL file in the editor's folders, and every open one. */
  async allUdlFiles(): Promise<string[]> {
    const listed = await Promise.all(this.folders.map(folder => this.udlFilesUnder(folder)));
    return [...new Set([...listed.flat(), ...this.sources.openPaths.filter(isUdlPath)])];
  }

  /** The interfaces of the crate's dependencies, then those of the other crates in its Cargo workspace or open folder. */
  async neighbours(project: Project): Promise<Neighbour[]> {
    const { crate } = project;
    if (!crate) return [];
    const dependencies = await cached(this.dependencies, crate.root, () =>
      uniffiDependencies(this.host, this.sources, project),
    );
    const around =
      workspaceRootOf(project) ?? this.folders.find(folder => isInside(folder, crate.root));
    const listed = await Promise.all([
      ...dependencies.map(each => this.udlFilesOf(each)),
      around === undefined ? [] : this.udlFilesUnder(around),
    ]);
    const own = new Set(await this.udlFilesOf(crate));
    const units = await this.interfaces(listed.flat().filter(path => !own.has(path)));
    return units.flatMap(unit => {
      const other = unit.project.crate;
      if (!other || other.root === crate.root) return [];
      return [
        {
          ...unit,
          crate: other,
          isDependency: dependencies.some(each => each.root === other.root),
        },
      ];
    });
  }
}
