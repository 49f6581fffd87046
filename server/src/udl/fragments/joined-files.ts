/** The files that a crate's build script joins: as the settings state, or as the files imply. */
import picomatch from 'picomatch/posix';
import { getOrCreate } from '../../base/collections';
import { joinPath, relativeTo } from '../../base/paths';
import type { Crate } from '../../project/cargo/crate';
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import type { Definition } from '../syntax/tree';
import { treeOf } from '../trees';

/** A glob is compiled to a regular expression, which is slow for a very long one. */
const MAX_PATTERN_LENGTH = 1000;

const namespaceCache = new WeakMap<Source, boolean>();

const isWrittenNamespace = ({ kind, loose }: Definition): boolean => kind === 'namespace' && !loose;

export function hasNamespace(source: Source): boolean {
  return getOrCreate(namespaceCache, source, () =>
    treeOf(source).pieces.some(piece => piece.definitions.some(isWrittenNamespace)),
  );
}

/** Leaves out the files that only share UDL's extension. */
export async function readUdlFiles(
  workspace: Workspace,
  paths: readonly string[],
): Promise<Source[]> {
  const sources = await Promise.all(paths.map(path => workspace.sources.read(path)));
  return sources.filter(source => source.fault?.kind !== 'other-language');
}

async function pathsMatching(
  workspace: Workspace,
  crate: Crate,
  pattern: string,
): Promise<string[]> {
  const { base, glob } = picomatch.scan(pattern);
  const writtenBase = joinPath(crate.root, base);
  const basePath = workspace.host.canonicalPath?.(writtenBase) ?? writtenBase;
  if (!glob) return [basePath];
  const mayEnterOtherCrates = pattern.startsWith('..');
  const candidates = mayEnterOtherCrates
    ? await workspace.udlFilesUnder(basePath)
    : await workspace.udlFilesOf({ root: basePath });
  const matches = picomatch(glob);
  return candidates.filter(path => matches(relativeTo(basePath, path)));
}

/** The files that the `fragments` setting lists, in its order. */
async function statedFiles(
  workspace: Workspace,
  crate: Crate,
  patterns: readonly string[],
): Promise<Source[]> {
  const paths = new Set<string>();
  for (const pattern of patterns) {
    if (pattern === '' || pattern.length >= MAX_PATTERN_LENGTH) continue;
    for (const path of await pathsMatching(workspace, crate, pattern)) paths.add(path);
  }
  const sources = await readUdlFiles(workspace, [...paths]);
  return sources.filter(source => source.fault?.kind !== 'missing');
}

/** The build script's joined copy has the namespace too. It declares what the fragments do. */
function withoutJoinedCopy(
  mainFiles: readonly Source[],
  fragments: readonly Source[],
): readonly Source[] {
  if (mainFiles.length < 2) return mainFiles;
  const fragmentDefinitions = fragments.flatMap(fragment => treeOf(fragment).definitions);
  const fragmentNames = new Set(fragmentDefinitions.map(({ name }) => name?.text));
  const isInFragment = ({ kind, name }: Definition): boolean =>
    kind !== 'namespace' && name !== undefined && fragmentNames.has(name.text);
  return mainFiles.filter(file => !treeOf(file).definitions.some(isInFragment));
}

/** The UDL of each path dependency that has no namespace, and so builds no interface itself. */
async function dependencyFragments(workspace: Workspace, crate: Crate): Promise<Source[]> {
  const fragments: Source[] = [];
  for (const root of new Set(crate.dependencies.map(dependency => dependency.path))) {
    if (root === undefined || root === crate.root) continue;
    const files = await readUdlFiles(workspace, await workspace.udlFilesOf({ root }));
    if (!files.some(hasNamespace)) fragments.push(...files);
  }
  return fragments;
}

/** The one file that has a namespace, and then those that have none. */
async function impliedFiles(
  workspace: Workspace,
  crate: Crate,
  crateFiles: readonly Source[],
): Promise<Source[]> {
  if (crateFiles.length < 2) return [];
  const fragments = crateFiles.filter(source => !hasNamespace(source));
  if (fragments.length === 0) return [];
  const mainFiles = withoutJoinedCopy(crateFiles.filter(hasNamespace), fragments);
  if (mainFiles.length !== 1) return [];
  const fromDependencies = await dependencyFragments(workspace, crate);
  return [...new Set([...mainFiles, ...fragments, ...fromDependencies])];
}

/** In the order in which they are joined. Empty for a crate that joins none. */
export async function joinedFiles(
  workspace: Workspace,
  { crate, settings }: Project,
  crateFiles: readonly Source[],
): Promise<Source[]> {
  if (!crate) return [];
  return settings.fragments
    ? statedFiles(workspace, crate, settings.fragments)
    : impliedFiles(workspace, crate, crateFiles);
}
