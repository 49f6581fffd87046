/** The commit that `--against` names, and what git can and cannot confirm about it. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Analysis, Host, Settings } from '../../analysis';
import { ancestorsOf, isInside } from '../../base/paths';
import { corePath, realPath } from '../../hosts/node/disk-paths';
import { GitError, Repository } from '../../hosts/node/git';
import { nodeHost } from '../../hosts/node/host';
import { isFolder } from '../discover';
import { errorAbout, shownPath, shownRef } from './messages';
import { analysisOver } from './sides';
import { isAtOrInside, Snapshot } from './snapshot';

export interface Past {
  readonly snapshot: Snapshot;
  /** Reads the snapshot. */
  readonly analysis: Analysis;
  /** As the user gave it. */
  readonly ref: string;
}

const repositoryAbove = (path: string): Repository => Repository.around(corePath(dirname(path)));

/** At any depth. */
function isSubmoduleOf(outer: Repository, inner: Repository): boolean {
  if (!isInside(outer.root, inner.root)) return false;
  const parent = repositoryAbove(inner.root);
  const isRecorded = parent.index.get(inner.root)?.kind === 'submodule';
  return isRecorded && (parent.root === outer.root || isSubmoduleOf(outer, parent));
}

/** As in git, a ref is the current folder's, also for a path in one of its submodules. */
function superprojectSnapshot(inner: Repository, ref: string): Snapshot | undefined {
  const currentFolder = realPath(corePath('.'));
  if (isAtOrInside(inner.root, currentFolder)) return undefined;
  const folders = [currentFolder, ...ancestorsOf(currentFolder)];
  const outerRoot = folders.find(folder => existsSync(`${folder}/.git`));
  if (outerRoot === undefined || !isInside(outerRoot, inner.root)) return undefined;
  const outer = Repository.around(outerRoot);
  const commit = outer.commitOf(ref);
  if (commit === undefined) return undefined;
  const snapshot = new Snapshot(outer, commit);
  const isPartOfOuter = snapshot.find(inner.root) !== undefined || isSubmoduleOf(outer, inner);
  return isPartOfOuter ? snapshot : undefined;
}

function ownSnapshot(repository: Repository, ref: string): Snapshot {
  const commit = repository.commitOf(ref);
  if (commit !== undefined) return new Snapshot(repository, commit);
  const problem = `This repository has no branch, tag or commit ${shownRef(ref)}.`;
  throw new GitError(`${problem} In a shallow clone, fetch it first.`);
}

/** The commit's files, and cargo's own folder, which holds what the commit's lock file names. */
function withDownloads(snapshot: Snapshot): Host {
  const { cargoHome } = nodeHost;
  if (cargoHome === undefined) return snapshot;
  const { root } = snapshot.repository;
  const holdsRepository = isAtOrInside(cargoHome, root);
  const isCargos = (path: string): boolean =>
    isAtOrInside(cargoHome, path) && !(holdsRepository && isAtOrInside(root, path));
  return {
    cargoHome,
    readFile: (path, maxBytes) =>
      isCargos(path) && !snapshot.isFile(path)
        ? nodeHost.readFile(path, maxBytes)
        : snapshot.readFile(path),
    readDirectory: path => (isCargos(path) ? nodeHost : snapshot).readDirectory(path),
  };
}

/** The commit that a ref names for a file or a folder. */
export function openPast(path: string, ref: string, settings: Settings): Past {
  const repository = isFolder(path) ? Repository.around(path) : repositoryAbove(path);
  const snapshot = superprojectSnapshot(repository, ref) ?? ownSnapshot(repository, ref);
  return { snapshot, analysis: analysisOver(withDownloads(snapshot), settings), ref };
}

export function requireSubmodules(past: Past, isNeeded: (submodule: string) => boolean): void {
  const missing = past.snapshot.missingSubmodules.find(isNeeded);
  if (missing === undefined) return;
  const commit = `The commit that this submodule had at ${shownRef(past.ref)}`;
  const advice = 'Check the submodule out with its history, or name a path outside it.';
  const message = `${commit} is not on this machine, so nothing was compared. ${advice}`;
  throw errorAbout(missing, message);
}

/** Throws unless the commit's lack of a file means that it was added. */
export function requireAdded({ snapshot, ref }: Past, path: string): void {
  const { repository } = snapshot;
  const resolved = realPath(path);
  const consequence = `so git cannot tell what it was at ${shownRef(ref)}.`;
  if (!isInside(repository.root, resolved))
    throw errorAbout(path, `This file is outside the repository, ${consequence}`);

  const own = repositoryAbove(resolved);
  if (own.root !== repository.root && !isSubmoduleOf(repository, own)) {
    const problem = `This file is in a repository or worktree of its own, ${consequence}`;
    const folder = shownPath(own.root);
    const advice = `Compare ${folder} by itself, and add it to .gitignore to leave it out here.`;
    throw errorAbout(path, `${problem} ${advice}`);
  }
  if (own.ignores(resolved)) throw errorAbout(path, `This file is ignored, ${consequence}`);
}
