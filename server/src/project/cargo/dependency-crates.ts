/** Finds the other crates whose UDL a crate's `[External]` types may come from. */
import { joinPath } from '../../base/paths';
import type { Host } from '../files/host';
import type { Sources } from '../files/sources';
import type { Project } from '../project';
import { crateAt, folderOf, type Crate, type Dependency } from './crate';
import { lockedVersions } from './lockfile';

/**
 * The folder of a dependency's source: its path, or where cargo has unpacked its locked version.
 */
export async function dependencyRoot(
  host: Host,
  sources: Sources,
  project: Project,
  dependency: Dependency,
): Promise<string | undefined> {
  if (dependency.path !== undefined) return dependency.path;
  if (!host.cargoHome || !project.lockfile || dependency.gitRef !== undefined) return undefined;
  const version = lockedVersions(
    project.lockfile,
    project.crate?.packageName,
    dependency.packageName,
  ).at(-1);
  if (version === undefined) return undefined;
  const registries = joinPath(host.cargoHome, 'registry/src');
  for (const { name } of await host.readDirectory(registries).catch(() => [])) {
    const root = joinPath(registries, `${name}/${dependency.packageName}-${version}`);
    if ((await sources.readText(joinPath(root, 'Cargo.toml'))) !== undefined) return root;
  }
  return undefined;
}

const isPartOfUniffi = ({ packageName }: Dependency): boolean =>
  packageName === 'uniffi' || packageName.startsWith('uniffi_');

/** The crate's direct dependencies that use UniFFI and whose source is on this machine. */
export async function uniffiDependencies(
  host: Host,
  sources: Sources,
  project: Project,
): Promise<Crate[]> {
  async function crateIfWanted(dependency: Dependency): Promise<Crate | undefined> {
    if (dependency.section !== 'dependencies' || isPartOfUniffi(dependency)) return undefined;
    const root = await dependencyRoot(host, sources, project, dependency);
    if (root === undefined) return undefined;
    const manifest = await sources.readText(joinPath(root, 'Cargo.toml'));
    const isWanted = dependency.path !== undefined || manifest?.includes('uniffi');
    return isWanted ? crateAt(sources, root) : undefined;
  }
  const crates = await Promise.all((project.crate?.dependencies ?? []).map(crateIfWanted));
  return crates.filter(crate => crate !== undefined);
}

export function workspaceRootOf({ manifests }: Project): string | undefined {
  return manifests?.workspace && folderOf(manifests.workspace);
}
