/** The packages around a crate, whose manifests bear on how it is built. */
import { ancestorsOf, isInside, parentOf } from '../../base/paths';
import { crateOf, folderOf, type Crate, type Manifests } from '../../project/cargo/crate';
import { readDependencies } from '../../project/cargo/dependencies';
import { manifestFilesIn } from '../../project/cargo/manifests';
import type { Wiring } from './wiring';

export interface OtherPackage {
  readonly crate: Crate;
  readonly manifests: Manifests;
}

export async function packagesIn(
  { workspace, crate: own }: Wiring,
  folders: Iterable<string>,
): Promise<OtherPackage[]> {
  const packages: OtherPackage[] = [];
  for (const folder of new Set(folders)) {
    const files = folder !== own.root && (await manifestFilesIn(workspace.sources, folder));
    if (!files) continue;
    const manifests = { ...files, dependencies: await readDependencies(workspace.sources, files) };
    const crate = crateOf(manifests);
    if (crate) packages.push({ crate, manifests });
  }
  return packages;
}

async function manifestFoldersUnder({ workspace }: Wiring, root: string): Promise<string[]> {
  const { files } = await workspace.manifestsUnder(root);
  return files.flatMap(path => parentOf(path) ?? []);
}

/** The other packages of the crate's Cargo workspace. */
export async function otherMembers(wiring: Wiring): Promise<OtherPackage[]> {
  const shared = wiring.manifests.workspace;
  if (!shared) return [];
  const packages = await packagesIn(wiring, await manifestFoldersUnder(wiring, folderOf(shared)));
  return packages.filter(({ manifests }) => manifests.workspace?.path === shared.path);
}

/** Whether a package in the repository, the workspace or the open folder depends on the crate. */
export async function mayHaveDependents(wiring: Wiring): Promise<boolean> {
  const { workspace, manifests, crate } = wiring;
  const surveys = await workspace.surveys.around(manifests);
  if (surveys.some(survey => survey.truncated)) return true;
  const surveyed = surveys.flatMap(survey => [...survey.manifestFolders]);
  const folders = [...surveyed, ...ancestorsOf(crate.root)];
  const openFolders = workspace.folders.filter(folder => isInside(folder, crate.root));
  for (const root of [folderOf(manifests.workspace ?? manifests.own), ...openFolders]) {
    folders.push(...(await manifestFoldersUnder(wiring, root)));
  }
  const dependencies = (await packagesIn(wiring, folders)).flatMap(
    other => other.crate.dependencies,
  );
  return dependencies.some(({ packageName }) => packageName === crate.packageName);
}
