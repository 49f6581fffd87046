/** Loads the two sides of `--against`. A file counts as new only where git says so. */
import { existsSync, lstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import {
  filesOfApi,
  isCratePath,
  pairApis,
  VENDOR_MARKER,
  type ApiSummary,
  type Settings,
} from '../../analysis';
import {
  ancestorsOf,
  isInside,
  isRustPath,
  isUdlPath,
  joinPath,
  parentOf,
  relativeTo,
} from '../../base/paths';
import { corePath, realPath } from '../../hosts/node/disk-paths';
import { GitError, type Repository } from '../../hosts/node/git';
import { isFolder } from '../discover';
import { errorAbout, shownRef } from './messages';
import { findMovedApi } from './moved-apis';
import { openPast, requireAdded, requireSubmodules, type Past } from './past';
import { apisInUse, sideOnDisk, withSkippedFiles, type Side, type Sides } from './sides';
import { isAtOrInside, type Snapshot } from './snapshot';
import {
  requireCheckedOutRust,
  requireUnchangedIfAbsent,
  rustOfAbsentCrates,
} from './sparse-checkout';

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
  const isCrate = isCratePath(present.root);
  // A Rust file stands for its crate, whichever crate it was in before.
  const committedPath = past.snapshot.find(isRustPath(typedPath) ? present.root : typedPath);
  const isCommitted = committedPath !== undefined && past.snapshot.isFile(committedPath);
  const inPlace = isCommitted ? await past.analysis.apiChanges.apiAt(committedPath) : undefined;
  if (inPlace && (!isCrate || inPlace.crate || inPlace.obstacle)) return inPlace;
  const [api] = present.apis;
  return api && findMovedApi(past, present.analysis, api);
}

async function sidesOfFile(comparison: GitComparison): Promise<Sides> {
  const { present, past, settings } = comparison;
  const { analysis, ref } = past;
  const earlier = await earlierApiOfFile(comparison);
  const noun = isCratePath(present.root) ? 'crate' : 'file';
  if (!earlier) throw errorAbout(present.root, `There is no such ${noun} at ${shownRef(ref)}.`);
  return {
    old: { analysis, ref, root: present.root, apis: [earlier] },
    fresh: await withSkippedFiles(present, earlier.fragments, settings),
  };
}

function isVendoredBelow(folder: string, path: string, snapshot: Snapshot): boolean {
  const foldersBetween = ancestorsOf(path).filter(ancestor => isInside(folder, ancestor));
  return foldersBetween.some(ancestor => snapshot.isFile(joinPath(ancestor, VENDOR_MARKER)));
}

/**
 * The UDL files and the manifests of UniFFI crates. Without vendored ones, and without unchanged
 * ones that a sparse checkout leaves out.
 */
async function committedApiFiles(past: Past, folder: string): Promise<string[]> {
  const { snapshot } = past;
  const candidates = snapshot.paths
    .filter(path => isUdlPath(path) || basename(path) === 'Cargo.toml')
    .filter(path => isInside(folder, path) && !isVendoredBelow(folder, path, snapshot));
  const manifests = await past.analysis.apiChanges.uniffiManifestsAmong(candidates);
  const paths = [...candidates.filter(isUdlPath), ...manifests];
  requireUnchangedIfAbsent(past, [...paths, ...rustOfAbsentCrates(past, manifests)]);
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

  const committed = await committedApiFiles(past, root);
  const old = { analysis, ref, root, apis: await apisInUse(analysis, committed) };
  const exportingRoots = new Set(old.apis.map(api => api.crate?.root));
  const pathsToday = committed
    .filter(path => isUdlPath(path) || exportingRoots.has(parentOf(path)))
    .map(path => joinPath(present.root, relativeTo(root, path)));
  const fresh = await withSkippedFiles(present, pathsToday, settings);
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
    await requireCheckedOutRust(past, sides.old);
    return sides;
  } catch (error) {
    throw error instanceof GitError ? errorAbout(present.root, error.message) : error;
  }
}
