/** Reads the packages of one project's dependency graph, each once, and only when asked. */
import { getOrCreate } from '../../base/collections';
import { stringAt, stringsAt, valueAt } from '../../base/tables';
import { withThousands } from '../../base/wording';
import type { Sources } from '../files/sources';
import type { TomlDocument } from '../toml';
import { crateOf, withOnePathEach, type Crate, type PathReader } from './crate';
import { applyPatches, declaredDependencies, type Dependency } from './dependencies';
import { readFeatureTable, type FeatureTable } from './features';
import type { LockedPackage } from './lockfile';
import { manifestFilesIn, type ManifestFiles } from './manifests';
import type { PackageFinder, PackageId } from './package-finder';

/** Only local packages and those that can lead to UniFFI are read, and real builds have dozens. */
export const MAX_PACKAGES_READ = 2000;
const READS_BETWEEN_PAUSES = 20;

export interface Package {
  readonly crate: Crate;
  readonly files: ManifestFiles;
  readonly features: FeatureTable;
  /** It runs in the compiler, so it is no part of the library. */
  readonly isProcMacro: boolean;
}

export interface Unreadable {
  /** A clause that can follow "because". */
  readonly reason: string;
  /** It is reported whatever the lock file says. */
  readonly mayUseUniffi?: boolean;
}

export const isReadable = (result: Package | Unreadable): result is Package => 'crate' in result;

function isProcMacro({ value }: TomlDocument): boolean {
  const isFlagged = ['proc-macro', 'proc_macro'].some(key => valueAt(value, 'lib', key) === true);
  return isFlagged || (stringsAt(value, 'lib', 'crate-type') ?? []).includes('proc-macro');
}

export function packageOf(crate: Crate, files: ManifestFiles): Package {
  const features = readFeatureTable(files.own.value, crate.dependencies);
  return { crate, files, features, isProcMacro: isProcMacro(files.own) };
}

export function editionOf({ own, workspace }: ManifestFiles): string {
  const isInherited = valueAt(own.value, 'package', 'edition', 'workspace') === true;
  const stated = isInherited
    ? stringAt(workspace?.value, 'workspace', 'package', 'edition')
    : stringAt(own.value, 'package', 'edition');
  return stated ?? '2015';
}

/** Why these manifests do not tell what the package depends on, if so. */
export function brokenManifest({ own, workspace }: ManifestFiles): Unreadable | undefined {
  const broken = [own, workspace].find(manifest => manifest?.fault);
  if (!broken) return undefined;
  const whose = broken === own ? 'its' : "its workspace's";
  const reason = `${whose} Cargo.toml cannot be read as TOML`;
  return { reason, mayUseUniffi: own.text.includes('uniffi') };
}

async function manifestsOf(
  sources: Sources,
  id: PackageId,
  folder: string,
): Promise<ManifestFiles | undefined> {
  const files = await manifestFilesIn(sources, folder);
  // A published or vendored crate belongs to no workspace, though it may lie in one.
  const mayHaveWorkspace = id.kind === 'local' || folder.includes('/git/checkouts/');
  return files && !mayHaveWorkspace ? { own: files.own } : files;
}

export class Packages {
  readonly rootId: PackageId;
  private readonly ids = new Map<string | LockedPackage, PackageId>();
  private readonly targets = new Map<Dependency, Promise<PackageId>>();
  private readonly results = new Map<PackageId, Promise<Package | Unreadable>>();
  private readCount = 0;

  constructor(
    private readonly reader: PathReader,
    readonly finder: PackageFinder,
    readonly root: Package,
  ) {
    const { root: folder, packageName: name } = root.crate;
    this.rootId = this.unique({ kind: 'local', name, folder });
    this.results.set(this.rootId, Promise.resolve(root));
  }

  /** The same object for every dependency that means the same package. */
  targetOf(user: Package, dependency: Dependency): Promise<PackageId> {
    return getOrCreate(this.targets, dependency, async () =>
      this.unique(await this.finder.identify(user.crate, dependency)),
    );
  }

  read(id: PackageId): Promise<Package | Unreadable> {
    return getOrCreate(this.results, id, () => this.load(id));
  }

  private unique(id: PackageId): PackageId {
    if (id.kind === 'locked') return getOrCreate(this.ids, id.locked, () => id);
    if (id.kind === 'unlocked') return getOrCreate(this.ids, id.name, () => id);
    const folder = this.reader.identify(id.folder);
    return getOrCreate(this.ids, folder, () => ({ ...id, folder }));
  }

  private async load(id: PackageId): Promise<Package | Unreadable> {
    if (id.kind === 'unlocked')
      return { reason: 'Cargo.lock does not say which version is used (run `cargo fetch`)' };
    if (++this.readCount > MAX_PACKAGES_READ) {
      const limit = withThousands(MAX_PACKAGES_READ);
      const reason = `the build has more than ${limit} crates to read, which is this tool's limit`;
      return { reason, mayUseUniffi: true };
    }
    // Lets keystrokes be answered in between.
    if (this.readCount % READS_BETWEEN_PAUSES === 0) await new Promise(done => setTimeout(done));

    const { sources } = this.reader;
    const folder = await this.finder.folderOf(id);
    if (folder === undefined)
      return { reason: 'its source is not on this machine (run `cargo fetch`)' };
    const files = await manifestsOf(sources, id, folder);
    if (!files) return { reason: 'its folder has no Cargo.toml' };
    const broken = brokenManifest(files);
    if (broken) return broken;
    const patches = await this.finder.rootPatches();
    const dependencies = await applyPatches(sources, declaredDependencies(files), patches);
    const crate = crateOf({ ...files, dependencies });
    if (!crate) return { reason: 'its Cargo.toml names no package' };
    return packageOf(withOnePathEach(this.reader, crate), files);
  }
}
