/** Which UDL files form one interface, for crates whose build script joins several. */
import picomatch from 'picomatch/posix';
import { getOrCreate } from '../base/collections';
import { isUdlPath, joinPath, relativeTo } from '../base/paths';
import type { Crate } from '../project/cargo/crate';
import { workspaceRootOf } from '../project/cargo/dependency-crates';
import type { Source } from '../project/files/sources';
import type { Project } from '../project/project';
import type { Workspace } from '../project/workspace';
import type { Model } from './model/model';
import { treeOf } from './trees';

interface Grouping {
  /** That of the crate which builds the interface. */
  readonly project: Project;
  readonly files: readonly Source[];
  /** The crate's other UDL files. */
  readonly siblings: readonly Source[];
  /** The file is one that git ignores, so others that it ignores were taken too. */
  readonly withIgnored?: boolean;
}

const namespaceCache = new WeakMap<Source, boolean>();

export function hasNamespace(source: Source): boolean {
  return getOrCreate(namespaceCache, source, () =>
    treeOf(source).pieces.some(piece =>
      piece.definitions.some(({ kind, loose }) => kind === 'namespace' && !loose),
    ),
  );
}

async function readAll(workspace: Workspace, paths: readonly string[]): Promise<Source[]> {
  const sources = await Promise.all(paths.map(path => workspace.sources.read(path)));
  return sources.filter(source => source.fault?.kind !== 'other-language');
}

/** The files that the `fragments` setting lists, in its order. */
async function statedFragments(
  workspace: Workspace,
  crate: Crate,
  patterns: readonly string[],
): Promise<Source[]> {
  const paths = new Set<string>();
  for (const pattern of patterns.filter(each => each && each.length < 1000)) {
    const { base, glob } = picomatch.scan(pattern);
    const written = joinPath(crate.root, base);
    const start = workspace.host.canonicalPath?.(written) ?? written;
    const matches = glob ? picomatch(glob) : undefined;
    const candidates = !matches
      ? [start]
      : pattern.startsWith('..')
        ? await workspace.udlFilesUnder(start)
        : await workspace.udlFilesOf({ root: start });
    for (const path of candidates) if (matches?.(relativeTo(start, path)) ?? true) paths.add(path);
  }
  return (await readAll(workspace, [...paths])).filter(source => source.fault?.kind !== 'missing');
}

/** The build script's joined copy has the namespace too, and is known by declaring what the fragments do. */
function withoutJoinedCopy(
  mains: readonly Source[],
  fragments: readonly Source[],
): readonly Source[] {
  if (mains.length < 2) return mains;
  const names = new Set(
    fragments.flatMap(fragment => treeOf(fragment).definitions.map(({ name }) => name?.text)),
  );
  return mains.filter(
    main =>
      !treeOf(main).definitions.some(
        each => each.kind !== 'namespace' && each.name && names.has(each.name.text),
      ),
  );
}

/** One file with a namespace, first, then those without: the crate's own, and those of path dependencies that have none. */
async function impliedFragments(
  workspace: Workspace,
  crate: Crate,
  own: readonly Source[],
): Promise<Source[]> {
  const fragments = own.length > 1 ? own.filter(source => !hasNamespace(source)) : [];
  const mains = fragments.length > 0 ? withoutJoinedCopy(own.filter(hasNamespace), fragments) : [];
  if (mains.length !== 1) return [];
  for (const root of new Set(crate.dependencies.map(each => each.path))) {
    const lent =
      root === undefined || root === crate.root
        ? []
        : await readAll(workspace, await workspace.udlFilesOf({ root }));
    if (!lent.some(hasNamespace)) fragments.push(...lent);
  }
  return [...new Set([...mains, ...fragments])];
}

async function joinedFiles(
  workspace: Workspace,
  { crate, settings }: Project,
  own: readonly Source[],
): Promise<Source[]> {
  if (!crate) return [];
  return settings.fragments
    ? statedFragments(workspace, crate, settings.fragments)
    : impliedFragments(workspace, crate, own);
}

interface OwnFiles {
  readonly own: Source[];
  readonly withIgnored: boolean;
}

/** The crate's UDL files, as seen from one of them. */
async function ownFiles(workspace: Workspace, { crate }: Project, path: string): Promise<OwnFiles> {
  const listed = crate ? await workspace.udlFilesOf(crate) : [];
  if (listed.includes(path)) return { own: await readAll(workspace, listed), withIgnored: false };
  if (crate && isUdlPath(path)) {
    const isNew = (await workspace.sources.readSaved(path)).fault?.kind === 'missing';
    if (isNew)
      return { own: await readAll(workspace, [...listed, path].sort()), withIgnored: false };
    // An ignored file may be one of several that a build generates and joins.
    const all = await workspace.udlFilesOf(crate, { includeIgnored: true });
    if (all.includes(path)) return { own: await readAll(workspace, all), withIgnored: true };
  }
  // A file in `target/` or a hidden folder is not one of the crate's own.
  return { own: await readAll(workspace, [path]), withIgnored: false };
}

async function groupingIn(
  workspace: Workspace,
  project: Project,
  own: readonly Source[],
  path: string,
): Promise<Grouping | undefined> {
  const files = await joinedFiles(workspace, project, own);
  return files.some(each => each.path === path)
    ? { project, files, siblings: own.filter(each => !files.includes(each)) }
    : undefined;
}

/** The interface of another crate in the Cargo workspace that this file is joined into. */
async function borrowingInterface(
  workspace: Workspace,
  project: Project,
  path: string,
): Promise<Grouping | undefined> {
  const root = workspaceRootOf(project);
  const asked = new Set([project]);
  for (const other of root === undefined ? [] : await workspace.udlFilesUnder(root)) {
    const theirs = await workspace.project(other);
    if (asked.has(theirs)) continue;
    asked.add(theirs);
    const { own } = await ownFiles(workspace, theirs, other);
    const grouping = await groupingIn(workspace, theirs, own, path);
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
  const { own, withIgnored } = await ownFiles(workspace, project, path);
  const joined =
    (await groupingIn(workspace, project, own, path)) ??
    (own.some(hasNamespace) ? undefined : await borrowingInterface(workspace, project, path));
  if (joined) return { ...joined, source, withIgnored };
  return { ...alone, siblings: own.filter(other => other.path !== path) };
}

/** The interface as one text, as a build script would join it. A single file is unchanged. */
export function joinedText(model: Model): string {
  const joined = model.files.map(file => file.tree.text).join('\n');
  // A fragment may end in a `//` comment, which UniFFI refuses at the very end.
  return model.files.length > 1 ? `${joined}\n/**/` : joined;
}
