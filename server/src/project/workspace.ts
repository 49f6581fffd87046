import { getOrCreate } from '../base/collections';
import {
  baseName,
  isInside,
  isProjectFile,
  isUdlPath,
  joinPath,
  parentOf,
  relativeTo,
} from '../base/paths';
import type { TextChange } from '../base/ranges';
import { CONFIG_NAMES } from './cargo/config';
import type { Crate } from './cargo/crate';
import { uniffiDependencies } from './cargo/dependency-crates';
import { Libraries } from './cargo/libraries';
import type { Library } from './cargo/library';
import { unknownFeatures, type UnknownFeature } from './cargo/stated-features';
import type { Host } from './files/host';
import { Listings, type Listing } from './files/listings';
import { Sources, type Source } from './files/sources';
import { VENDOR_MARKER } from './files/walk';
import { Notices } from './notices';
import { loadProject, type Project } from './project';
import type { Settings } from './settings';
import { bearsOnSurvey } from './targets/survey';
import { Surveys } from './targets/surveys';

/** Git's and cargo's files that decide what a search finds, or where a dependency comes from. */
const changesEverything = (path: string): boolean =>
  ['.gitignore', '.gitconfig', 'CACHEDIR.TAG', VENDOR_MARKER].includes(baseName(path)) ||
  /\/(?:info\/exclude|\.?git\/(?:config|ignore)|\.cargo\/config(?:\.toml)?)$/.test(path);

const isUsersCargoConfig = ({ cargoHome }: Host, path: string): boolean =>
  parentOf(path) === cargoHome && CONFIG_NAMES.includes(baseName(path));

const isCargoFile = (path: string): boolean =>
  ['Cargo.toml', 'Cargo.lock'].includes(baseName(path));

export interface WorkspaceOptions {
  /** Searches take what git ignores too. */
  readonly includeIgnored?: boolean;
  /** Spares the search of the repository, for work to which inferred targets make no difference. */
  readonly skipTargetSearch?: boolean;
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
  /** Goes up whenever the projects are forgotten. */
  private projectGeneration = 0;
  private readonly projectsByFile = new Map<string, Promise<Project>>();
  private readonly projectsByFolder = new Map<string, Promise<Project>>();
  private readonly sharedProjects = new Map<string, Project>();
  private readonly listings: Listings;
  private readonly dependencies = new Map<string, Promise<Crate[]>>();
  private readonly libraries = new Libraries(this);
  private readonly listeners: ((path: string | undefined) => void)[] = [];

  /** `userSettings` gives the flags or editor settings that hold for a file. */
  constructor(
    readonly host: Host,
    readonly userSettings: (path: string) => Settings | Promise<Settings> = () => ({}),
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
  setText(path: string, text: string, change?: TextChange): void {
    const before = this.sources.isOpen(path) ? this.sources.peek(path) : undefined;
    const after = this.sources.setUnsaved(path, text);
    if (before) this.edited?.(before, after, change);
    this.changed(path);
  }

  /** Lets a front end carry its work over from one text of a file to the next. */
  protected edited?(before: Source, after: Source, change: TextChange | undefined): void;

  close(path: string): void {
    this.sources.dropUnsaved(path);
    this.changedOnDisk(path);
  }

  /** A file was written, created or deleted. */
  changedOnDisk(path: string): void {
    if (changesEverything(path) || isUsersCargoConfig(this.host, path)) return this.reload();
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
    this.libraries.forget();
    this.surveys.refresh();
    this.changed(undefined);
  }

  private changed(path: string | undefined): void {
    this.revision++;
    if (path === undefined || isProjectFile(path)) {
      this.projectGeneration++;
      this.surveys.forgetWhichAreUsed();
      this.projectsByFile.clear();
      this.projectsByFolder.clear();
      this.sharedProjects.clear();
      this.dependencies.clear();
    }
    if (path !== undefined && isCargoFile(path)) this.libraries.forget();
    for (const listener of this.listeners) listener(path);
  }

  /**
   * The project that any file belongs to. Files of one crate with the same settings get the same
   * object.
   */
  project(path: string): Promise<Project> {
    return getOrCreate(this.projectsByFile, path, async () => {
      const user = await this.userSettings(path);
      const key = `${parentOf(path)}\n${JSON.stringify(user)}`;
      return getOrCreate(this.projectsByFolder, key, () => this.loadSharedProject(path, user));
    });
  }

  private async loadSharedProject(path: string, user: Settings): Promise<Project> {
    const { projectGeneration } = this;
    const project = await loadProject(this, path, user);
    const mayBeOutdated = projectGeneration !== this.projectGeneration;
    if (mayBeOutdated) return project;
    const key = `${project.manifests?.own.path}\n${JSON.stringify(user)}`;
    return getOrCreate(this.sharedProjects, key, () => project);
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

  /** The Cargo.toml files under a folder. */
  manifestsUnder(root: string): Promise<Listing> {
    return this.listings.get({ ...this.options, root, language: 'manifest', ownCrateOnly: false });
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

  /** Every UDL file in the editor's folders, and every open one. */
  async allUdlFiles(): Promise<string[]> {
    const listed = await Promise.all(this.folders.map(folder => this.udlFilesUnder(folder)));
    return [...new Set([...listed.flat(), ...this.sources.openPaths.filter(isUdlPath)])];
  }

  /** The same object until a manifest, a lock file or a setting changes. */
  library(project: Project): Promise<Library> {
    return this.libraries.get(project);
  }

  /** The features that none of these manifests has, nor any crate under `folders`. */
  async unknownFeatures(
    features: readonly string[] | undefined,
    manifestPaths: readonly string[],
    folders: readonly string[] = [],
  ): Promise<UnknownFeature[]> {
    const unknown = await unknownFeatures(this.sources, features ?? [], manifestPaths);
    if (unknown.length === 0 || folders.length === 0) return unknown;
    const listings = await Promise.all(folders.map(root => this.manifestsUnder(root)));
    if (listings.some(listing => !listing.isComplete)) return [];
    const allPaths = [...manifestPaths, ...listings.flatMap(listing => listing.files)];
    return unknownFeatures(this.sources, features ?? [], allPaths);
  }

  /**
   * Tells the user of each feature of a flag or of the editor that no crate has: neither those of
   * these files, nor any under `folders`.
   */
  async noticeUnknownFeatures(
    paths: readonly string[],
    folders: readonly string[] = [],
  ): Promise<void> {
    const settings = await Promise.all(paths.map(async path => this.userSettings(path)));
    const features = settings.flatMap(user => user.features ?? []);
    if (features.length === 0) return;
    const projects = await Promise.all(paths.map(path => this.project(path)));
    const manifestPaths = projects.flatMap(project => project.manifests?.own.path ?? []);
    for (const { message } of await this.unknownFeatures(features, manifestPaths, folders)) {
      this.notices.send(message);
    }
  }

  /** The crates that this one depends on and that use UniFFI. */
  async uniffiDependencies(project: Project): Promise<Crate[]> {
    const { crate } = project;
    if (!crate) return [];
    return getOrCreate(this.dependencies, crate.root, () =>
      uniffiDependencies(this.host, this.sources, project),
    );
  }
}
