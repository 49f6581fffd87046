/** Loads the two sides of `--against`. A file counts as new only where git says so. */
import { existsSync, lstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import {
  filesOfApi,
  pairApis,
  VENDOR_MARKER,
  type ApiSummary,
  type Settings,
} from '../../analysis';
import { ancestorsOf, isInside, isUdlPath, joinPath, relativeTo } from '../../base/paths';
import { corePath, realPath } from '../../hosts/node/disk-paths';
import { GitError, type Repository } from '../../hosts/node/git';
import { isFolder } from '../discover';
import { errorAbout, shownRef } from './messages';
import { findMovedApi } from './moved-apis';
import { openPast, requireAdded, requireSubmodules, type Past } from './past';
import { apisInUse, sideOnDisk, withSkippedFiles, type Side, type Sides } from './sides';
import { isAtOrInside, type Snapshot } from './snapshot';

/** A file or a folder, and the commit that it is to be compared with. */
interface GitComparison {
  /** As the search of the disk found it. */
  readonly present: Side;
  readonly past: Past;
  /** See `typedPathIn`. */
  readonly typedPath: string;
  readonly settings: Settings;
}

/** A link to a file keeps its own name, since it belongs to the crate that it is in. */
function diskSpelling(path: string): string {
  const isLinkToFile = existsSync(path) && !isFolder(path) && lstatSync(path).isSymbolicLink();
  return isLinkToFile ? joinPath(realPath(dirname(path)), basename(path)) : realPath(path);
}

/** Resolves only the links that lead into the repository, since its own may have changed. */
function typedPathIn({ root }: Repository, argument: string): string {
  const typed = corePath(argument);
  const entrance = ancestorsOf(typed).findLast(folder => isAtOrInside(root, realPath(folder)));
  return entrance === undefined ? typed : joinPath(realPath(entrance), relativeTo(entrance, typed));
}

async function earlierApiOfFile(comparison: GitComparison): Promise<ApiSummary | undefined> {
  const { present, past, typedPath } = comparison;
  const committedPath = past.snapshot.find(typedPath);
  if (committedPath !== undefined && past.snapshot.isFile(committedPath))
    return past.analysis.apiChanges.apiAt(committedPath);
  const [api] = present.apis;
  return api && findMovedApi(past, present.analysis, api);
}

async function sidesOfFile(comparison: GitComparison): Promise<Sides> {
  const { present, past, settings } = comparison;
  const { analysis, ref } = past;
  const earlier = await earlierApiOfFile(comparison);
  if (!earlier) throw errorAbout(present.root, `There is no such file at ${shownRef(ref)}.`);
  return {
    old: { analysis, ref, root: present.root, apis: [earlier] },
    fresh: await withSkippedFiles(present, earlier.fragments, settings),
  };
}

function isVendoredBelow(folder: string, path: string, snapshot: Snapshot): boolean {
  const foldersBetween = ancestorsOf(path).filter(ancestor => isInside(folder, ancestor));
  return foldersBetween.some(ancestor => snapshot.isFile(joinPath(ancestor, VENDOR_MARKER)));
}

/** Without vendored files, and without unchanged ones that a sparse checkout leaves out. */
function committedUdlFiles({ snapshot, ref }: Past, folder: string): string[] {
  const paths = snapshot.paths
    .filter(path => isUdlPath(path) && isInside(folder, path))
    .filter(path => !isVendoredBelow(folder, path, snapshot));
  const changedAndAbsent = paths.find(path => snapshot.sparseState(path) === 'changed');
  if (changedAndAbsent !== undefined) {
    const message = `This file has changed since ${shownRef(ref)}, but is not checked out.`;
    throw errorAbout(changedAndAbsent, message);
  }
  return paths.filter(path => snapshot.sparseState(path) === undefined);
}

/** The old side, and the APIs that have moved into the folder since. All others must be new. */
async function withMovedApis(past: Past, sides: Sides): Promise<Side> {
  const apis = [...sides.old.apis];
  for (const api of pairApis(sides).added) {
    const moved = await findMovedApi(past, sides.fresh.analysis, api);
    if (!moved) {
      for (const path of filesOfApi(api)) requireAdded(past, path);
    } else if (!apis.some(old => old.mainFile === moved.mainFile)) {
      apis.push(moved);
    }
  }
  return { ...sides.old, apis };
}

async function sidesOfFolder(comparison: GitComparison): Promise<Sides> {
  const { present, past, typedPath, settings } = comparison;
  const { snapshot, analysis, ref } = past;
  const root = snapshot.follow(typedPath) ?? snapshot.follow(present.root) ?? present.root;
  requireSubmodules(past, submodule => isAtOrInside(root, submodule));

  const committed = committedUdlFiles(past, root);
  const pathsToday = committed.map(path => joinPath(present.root, relativeTo(root, path)));
  const fresh = await withSkippedFiles(present, pathsToday, settings);
  const old = { analysis, ref, root, apis: await apisInUse(analysis, committed) };
  return { old: await withMovedApis(past, { old, fresh }), fresh };
}

/** What a fragment declares would look added if the commit could not hold that fragment. */
function requireKnownFragments(past: Past, { apis }: Side): void {
  for (const path of apis.flatMap(api => api.fragments))
    if (past.snapshot.find(path) === undefined) requireAdded(past, path);
}

export async function sidesInGit(
  argument: string,
  ref: string,
  settings: Settings,
): Promise<Sides> {
  const present = await sideOnDisk(diskSpelling(corePath(argument)), settings);
  try {
    const past = openPast(present.root, ref, settings);
    const typedPath = typedPathIn(past.snapshot.repository, argument);
    const loadSides = isFolder(present.root) ? sidesOfFolder : sidesOfFile;
    const sides = await loadSides({ present, past, typedPath, settings });
    requireKnownFragments(past, sides.fresh);
    return sides;
  } catch (error) {
    throw error instanceof GitError ? errorAbout(present.root, error.message) : error;
  }
}
