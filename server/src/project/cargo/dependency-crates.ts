/** Finds the other crates whose UDL a crate's `[External]` types may come from. */
import { joinPath } from '../../base/paths';
import type { Host } from '../files/host';
import type { Sources } from '../files/sources';
import type { Project } from '../project';
import { crateAt, folderOf, type Crate, type Dependency } from './crate';
import { packageFinderFor } from './package-finder';

/**
 * The folder of a dependency of `project.crate`: its path, its patch, or cargo's copy of its locked
 * version. For an indirect one, give the project with the crate that depends on it.
 */
export async function dependencyRoot(
  _host: Host,
  sources: Sources,
  { crate, manifests, lockfile }: Project,
  dependency: Dependency,
): Promise<string | undefined> {
  if (!crate || !manifests) return dependency.path;
  const finder = packageFinderFor(sources, manifests, lockfile);
  const folder = await finder.folderOf(await finder.identify(crate, dependency));
  const written = dependency.patch ?? dependency.source;
  // `path` is the same folder as the disk and the editor spell it.
  return written.kind === 'path' && written.folder === folder ? dependency.path : folder;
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
