/** Finds cargo's copy of a locked package: vendored, unpacked from a registry, or checked out. */
import { getOrCreate } from '../../base/collections';
import { baseName, isInside, joinPath } from '../../base/paths';
import { stringAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import { VENDOR_MARKER, walk } from '../files/walk';
import type { TomlDocument } from '../toml';
import { readConfigs, vendorFolderFor } from './config';
import type { LockedPackage } from './lockfile';
import { packageVersionIn, readToml } from './manifests';

/** Whether the crate in this folder is a copy that cargo made, and that nobody may edit. */
export async function isDownload(sources: Sources, folder: string): Promise<boolean> {
  const { cargoHome } = sources.host;
  const stores = cargoHome === undefined ? [] : ['registry/src', 'git/checkouts'];
  if (stores.some(store => isInside(`${cargoHome}/${store}`, folder))) return true;
  return (await sources.readText(joinPath(folder, VENDOR_MARKER))) !== undefined;
}

export class Downloads {
  private configs?: Promise<TomlDocument[]>;
  private readonly subfolders = new Map<string, Promise<string[]>>();
  private readonly cratesInCheckout = new Map<string, Promise<string[]>>();

  constructor(
    private readonly sources: Sources,
    private readonly rootManifest: TomlDocument,
  ) {}

  async folderOf(locked: LockedPackage): Promise<string | undefined> {
    const vendored = await this.inVendorFolder(locked);
    if (vendored !== undefined) return vendored;
    const { cargoHome } = this.sources.host;
    if (cargoHome === undefined) return undefined;
    return locked.source?.startsWith('git+')
      ? this.inCheckout(joinPath(cargoHome, 'git/checkouts'), locked)
      : this.inRegistry(joinPath(cargoHome, 'registry/src'), locked);
  }

  private async inVendorFolder(locked: LockedPackage): Promise<string | undefined> {
    if (locked.source === undefined) return undefined;
    this.configs ??= readConfigs(this.sources, this.rootManifest);
    const vendor = vendorFolderFor(await this.configs, locked.source);
    if (vendor === undefined) return undefined;
    // `cargo vendor` gives these names, but cargo takes any.
    const usual = [locked.name, `${locked.name}-${locked.version}`];
    const likely = usual.map(name => joinPath(vendor, name));
    return (
      (await this.firstHolding(likely, locked)) ??
      this.firstHolding(await this.foldersIn(vendor), locked)
    );
  }

  private async inRegistry(store: string, locked: LockedPackage): Promise<string | undefined> {
    for (const registry of await this.foldersIn(store)) {
      const folder = joinPath(registry, `${locked.name}-${locked.version}`);
      const { fault } = await this.sources.read(joinPath(folder, 'Cargo.toml'));
      if (fault?.kind !== 'missing') return folder;
    }
    return undefined;
  }

  private async inCheckout(store: string, locked: LockedPackage): Promise<string | undefined> {
    for (const checkout of await this.checkoutsOf(store, locked.source ?? '')) {
      const likely = ['.', locked.name, `crates/${locked.name}`];
      const folders = likely.map(folder => joinPath(checkout, folder));
      const found =
        (await this.firstHolding(folders, locked)) ??
        (await this.firstHolding(await this.crateFoldersIn(checkout), locked));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** A checkout is `REPOSITORY-HASH/COMMIT`, with the commit cut to seven digits or more. */
  private async checkoutsOf(store: string, lockedSource: string): Promise<string[]> {
    const [, url, commit] = /^git\+([^?#]*)[^#]*#(\w+)$/.exec(lockedSource) ?? [];
    if (url === undefined || commit === undefined) return [];
    const repositoryName = baseName(url.replace(/\/$/, '')).replace(/\.git$/, '') || '_empty';
    const prefix = `${repositoryName.toLowerCase()}-`;
    const repositories = (await this.foldersIn(store)).filter(folder =>
      baseName(folder).toLowerCase().startsWith(prefix),
    );
    const checkouts = await Promise.all(repositories.map(folder => this.foldersIn(folder)));
    return checkouts.flat().filter(folder => commit.startsWith(baseName(folder)));
  }

  private crateFoldersIn(checkout: string): Promise<string[]> {
    return getOrCreate(this.cratesInCheckout, checkout, async () => {
      const { files } = await walk(this.sources, checkout, {
        wants: entry => entry.name === 'Cargo.toml',
        includeIgnored: true,
      });
      return files.map(path => joinPath(path, '..'));
    });
  }

  private foldersIn(parent: string): Promise<string[]> {
    return getOrCreate(this.subfolders, parent, async () => {
      const entries = await this.sources.host.readDirectory(parent).catch(() => []);
      const folders = entries.filter(entry => entry.kind !== 'file');
      return folders.map(entry => joinPath(parent, entry.name));
    });
  }

  private async firstHolding(
    folders: readonly string[],
    locked: LockedPackage,
  ): Promise<string | undefined> {
    for (const folder of folders) {
      if (await this.holds(folder, locked)) return folder;
    }
    return undefined;
  }

  private async holds(folder: string, { name, version }: LockedPackage): Promise<boolean> {
    const path = joinPath(folder, 'Cargo.toml');
    // Parsing is the slow part, and most manifests of a large folder fail this test.
    const text = await this.sources.readText(path);
    if (!text?.includes(name)) return false;
    const manifest = await readToml(this.sources, path);
    if (stringAt(manifest?.value, 'package', 'name') !== name) return false;
    // Cargo gives a package without a version this one.
    return ((await packageVersionIn(this.sources, folder)) ?? '0.0.0') === version;
  }
}
