/** Which UDL files form one interface, for crates whose build script joins several. */
import { isUdlPath } from '../../base/paths';
import { workspaceRootOf } from '../../project/cargo/dependency-crates';
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import type { Model } from '../model/model';
import { hasNamespace, joinedFiles, readUdlFiles } from './joined-files';

export { hasNamespace };

interface Grouping {
  /** That of the crate which builds the interface. */
  readonly project: Project;
  readonly files: readonly Source[];
  /** The crate's other UDL files. */
  readonly siblings: readonly Source[];
  /** The file is one that git ignores, so others that it ignores were taken too. */
  readonly withIgnored?: boolean;
}

interface CratePaths {
  readonly paths: readonly string[];
  readonly withIgnored?: boolean;
}

/** The crate's UDL files, as seen from one of them. */
async function cratePathsSeenFrom(
  workspace: Workspace,
  { crate }: Project,
  path: string,
): Promise<CratePaths> {
  if (!crate) return { paths: [path] };
  const listed = await workspace.udlFilesOf(crate);
  if (listed.includes(path)) return { paths: listed };
  if (!isUdlPath(path)) return { paths: [path] };

  const saved = await workspace.sources.readSaved(path);
  const isNotYetSaved = saved.fault?.kind === 'missing';
  if (isNotYetSaved) return { paths: [...listed, path].sort() };

  // An ignored file may be one of several that a build generates and joins.
  const includingIgnored = await workspace.udlFilesOf(crate, { includeIgnored: true });
  if (includingIgnored.includes(path)) return { paths: includingIgnored, withIgnored: true };

  // A file in `target/` or a hidden folder is not one of the crate's own.
  return { paths: [path] };
}

/** The interface that a crate joins, if the file at `path` is part of it. */
async function joinedGrouping(
  workspace: Workspace,
  project: Project,
  crateFiles: readonly Source[],
  path: string,
): Promise<Grouping | undefined> {
  const files = await joinedFiles(workspace, project, crateFiles);
  if (!files.some(file => file.path === path)) return undefined;
  const siblings = crateFiles.filter(file => !files.includes(file));
  return { project, files, siblings };
}

/** The interface of another crate in the Cargo workspace that this file is joined into. */
async function groupingInOtherCrate(
  workspace: Workspace,
  project: Project,
  path: string,
): Promise<Grouping | undefined> {
  const root = workspaceRootOf(project);
  if (root === undefined) return undefined;
  const visited = new Set([project]);
  for (const otherPath of await workspace.udlFilesUnder(root)) {
    const otherProject = await workspace.project(otherPath);
    if (visited.has(otherProject)) continue;
    visited.add(otherProject);
    const { paths } = await cratePathsSeenFrom(workspace, otherProject, otherPath);
    const crateFiles = await readUdlFiles(workspace, paths);
    const grouping = await joinedGrouping(workspace, otherProject, crateFiles, path);
    if (grouping) return grouping;
  }
  return undefined;
}

/** The files of the interface that this one is part of, and this one's own `source`. */
export async function groupingOf(
  workspace: Workspace,
  path: string,
): Promise<Grouping & { readonly source: Source }> {
  const project = await workspace.project(path);
  const source = await workspace.sources.read(path);
  const alone = { project, source, files: [source] };
  if (source.fault?.kind === 'other-language') return { ...alone, siblings: [] };

  const { paths, withIgnored } = await cratePathsSeenFrom(workspace, project, path);
  const crateFiles = await readUdlFiles(workspace, paths);
  let joined = await joinedGrouping(workspace, project, crateFiles, path);
  if (!crateFiles.some(hasNamespace))
    joined ??= await groupingInOtherCrate(workspace, project, path);
  if (joined) return { ...joined, source, withIgnored };
  return { ...alone, siblings: crateFiles.filter(file => file.path !== path) };
}

/** The interface as one text, as a build script would join it. A single file is unchanged. */
export function joinedText(model: Model): string {
  const joined = model.files.map(file => file.tree.text).join('\n');
  // A fragment may end in a `//` comment, which UniFFI refuses at the very end.
  return model.files.length > 1 ? `${joined}\n/**/` : joined;
}
