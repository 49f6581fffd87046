/** Which package a dependency means in one project's build, and where its source is. */
import { getOrCreate } from '../../base/collections';
import type { Sources } from '../files/sources';
import type { Crate, Manifests } from './crate';
import { findPatch, readPatches, type Dependency, type Patch } from './dependencies';
import { Downloads } from './downloads';
import { LockGraph } from './lock-graph';
import { recordsSources, type LockedPackage, type Lockfile } from './lockfile';
import { packageVersionIn } from './manifests';
import { isLockedAs, type PackageSource } from './package-sources';
import { allows } from './requirements';

export type PackageId =
  | { readonly kind: 'local'; readonly name: string; readonly folder: string }
  /** From a registry or from git. */
  | {
      readonly kind: 'locked';
      readonly name: string;
      readonly locked: LockedPackage;
      readonly source: PackageSource;
    }
  /** From a registry or from git, in a version that cargo has yet to choose. */
  | { readonly kind: 'unlocked'; readonly name: string };

type User = Pick<Crate, 'root' | 'packageName'>;

export class PackageFinder {
  private readonly lock: LockGraph;
  private readonly downloads: Downloads;
  private readonly checksSources: boolean;
  private patches?: Promise<Patch[]>;
  private readonly downloadedTo = new Map<string, PackageId & { kind: 'locked' }>();

  constructor(
    private readonly sources: Sources,
    private readonly manifests: Manifests,
    lockfile: Lockfile | undefined,
  ) {
    this.lock = new LockGraph(lockfile);
    this.downloads = new Downloads(sources, manifests.workspace ?? manifests.own);
    this.checksSources = lockfile !== undefined && recordsSources(lockfile);
  }

  /** Only the patches of the project that is built count, whichever crate has the dependency. */
  rootPatches(): Promise<Patch[]> {
    this.patches ??= readPatches(this.sources, this.manifests);
    return this.patches;
  }

  async identify(user: User, dependency: Dependency): Promise<PackageId> {
    const name = dependency.packageName;
    const source = this.sourceOf(user, dependency);
    if (source.kind === 'path') return { kind: 'local', name, folder: source.folder };

    const patch = await findPatch(
      this.sources,
      { ...dependency, source },
      await this.rootPatches(),
    );
    const unpatched = await this.findLocked(user, dependency, source);
    if (patch && !(await this.staysUnpatched(unpatched, patch))) {
      if (patch.kind === 'path') return { kind: 'local', name, folder: patch.folder };
      const locked = await this.findLocked(user, dependency, patch);
      if (locked) return { kind: 'locked', name, locked, source: patch };
    }
    if (unpatched) return { kind: 'locked', name, locked: unpatched, source };
    return { kind: 'unlocked', name };
  }

  /** Undefined if the source is not on this machine. A local folder may not exist. */
  async folderOf(id: PackageId): Promise<string | undefined> {
    if (id.kind !== 'locked') return id.kind === 'local' ? id.folder : undefined;
    const folder = await this.downloads.folderOf(id.locked);
    if (folder !== undefined) this.downloadedTo.set(folder, id);
    return folder;
  }

  /** Undefined if the lock file does not know the package. */
  leadsToUniffi(id: PackageId): boolean | undefined {
    const entries = id.kind === 'locked' ? [id.locked] : this.lock.named(id.name);
    if (entries.length === 0) return undefined;
    return entries.some(locked => this.lock.leadsToUniffi(locked));
  }

  /**
   * A path in a git dependency means that package of the same repository, which may be vendored.
   */
  private sourceOf(user: User, { source }: Dependency): PackageSource {
    const ofUser = this.downloadedTo.get(user.root)?.source;
    return source.kind === 'path' && ofUser?.kind === 'git' ? ofUser : source;
  }

  /** Before `cargo update`, a new patch displaces only a locked package of its own version. */
  private async staysUnpatched(
    locked: LockedPackage | undefined,
    patch: PackageSource,
  ): Promise<boolean> {
    if (!locked || !this.checksSources || patch.kind !== 'path') return false;
    const version = await packageVersionIn(this.sources, patch.folder);
    return version !== undefined && version !== locked.version;
  }

  private entriesOf(user: User): readonly LockedPackage[] {
    const downloaded = this.downloadedTo.get(user.root);
    if (downloaded) return [downloaded.locked];
    const named = this.lock.named(user.packageName);
    const local = named.filter(locked => locked.source === undefined);
    return local.length > 0 ? local : named;
  }

  /** Cargo keeps what this crate had, and else takes what another has locked. */
  private async findLocked(
    user: User,
    { packageName, requirement }: Dependency,
    source: PackageSource,
  ): Promise<LockedPackage | undefined> {
    const recorded = this.entriesOf(user)
      .flatMap(entry => this.lock.dependenciesOf(entry))
      .filter(locked => locked.name === packageName);
    for (const locked of [...this.lock.named(packageName), ...recorded].reverse()) {
      if (this.checksSources && !isLockedAs(source, locked.source)) continue;
      if (requirement === undefined || (await allows(requirement, locked.version))) return locked;
    }
    return undefined;
  }
}

const finders = new WeakMap<Manifests, PackageFinder>();

/** The one finder of a project. What it has found is kept until the project is read again. */
export function packageFinderFor(
  sources: Sources,
  manifests: Manifests,
  lockfile: Lockfile | undefined,
): PackageFinder {
  return getOrCreate(finders, manifests, () => new PackageFinder(sources, manifests, lockfile));
}
