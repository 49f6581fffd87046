/** The other local crates whose requirements cargo must meet in the same resolution. */
import { joinPath } from '../../base/paths';
import { stringsAt, tableAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import { declaredDependencies, type Dependency } from './dependencies';
import { folderOf, manifestFilesIn, type ManifestFiles } from './manifests';

/**
 * Members that only a glob names are left out, since finding them takes a walk of the workspace.
 */
function namedMembers({ workspace }: ManifestFiles): string[] {
  if (!workspace) return [];
  const root = folderOf(workspace);
  const named = (stringsAt(workspace.value, 'workspace', 'members') ?? [])
    .filter(member => !/[*?[]/.test(member))
    .map(member => joinPath(root, member));
  return [root, ...named];
}

/** The dependencies of the crate, of its workspace's members, and of their path dependencies. */
export async function dependenciesResolvedWith(
  sources: Sources,
  files: ManifestFiles,
): Promise<Dependency[]> {
  const found: Dependency[] = [];
  // A set's loop also visits what is added on the way, and each folder once.
  const folders = new Set([folderOf(files.own), ...namedMembers(files)]);
  for (const folder of folders) {
    const crate = await manifestFilesIn(sources, folder);
    if (!crate || !tableAt(crate.own.value, 'package')) continue;
    const isMember = crate.own === files.own || sharesWorkspace(crate, files);
    for (const dependency of declaredDependencies(crate)) {
      if (dependency.section === 'dev-dependencies' && !isMember) continue;
      found.push(dependency);
      if (dependency.path !== undefined) folders.add(dependency.path);
    }
  }
  return found;
}

const sharesWorkspace = (first: ManifestFiles, second: ManifestFiles): boolean =>
  first.workspace !== undefined && first.workspace.path === second.workspace?.path;
