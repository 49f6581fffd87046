/** The packages around a crate, whose manifests bear on how it is built. */
import { getOrCreate } from '../../base/collections';
import { ancestorsOf, isInside, parentOf } from '../../base/paths';
import { crateOf, folderOf, type Crate, type Manifests } from '../../project/cargo/crate';
import { readDependencies } from '../../project/cargo/dependencies';
import { manifestFilesIn } from '../../project/cargo/manifests';
import type { Sources } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Wiring } from './wiring';

export interface OtherPackage {
  readonly crate: Crate;
  readonly manifests: Manifests;
}

async function readPackage(sources: Sources, folder: string): Promise<OtherPackage | undefined> {
  const files = await manifestFilesIn(sources, folder);
  if (!files) return undefined;
  const manifests = { ...files, dependencies: await readDependencies(sources, files) };
  const crate = crateOf(manifests);
  return crate && { crate, manifests };
}

/** The checks run after each edit, and a project lasts until any manifest changes. */
const packagesByProject = new WeakMap<Project, Map<string, Promise<OtherPackage | undefined>>>();

/** Never the crate itself. */
export async function packagesIn(
  { workspace, crate, project }: Wiring,
  folders: Iterable<string>,
): Promise<OtherPackage[]> {
  const known = getOrCreate(packagesByProject, project, () => new Map());
  const packages: OtherPackage[] = [];
  for (const folder of new Set(folders)) {
    if (folder === crate.root) continue;
    const found = await getOrCreate(known, folder, () => readPackage(workspace.sources, folder));
    if (found) packages.push(found);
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
