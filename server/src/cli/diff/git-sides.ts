/** Loads the two sides of `--against`. A file counts as new only where git says so. */
import { existsSync, lstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Settings } from '../../analysis';
import { earlierInterface, namespaceOf, obstacleIn, pairInterfaces } from '../../api-diff';
import { ancestorsOf, isInside, isUdlPath, joinPath, relativeTo } from '../../base/paths';
import { corePath, realPath } from '../../hosts/node/disk-paths';
import { GitError, Repository } from '../../hosts/node/git';
import { VENDOR_MARKER } from '../../project/files/walk';
import { treeOf } from '../../udl/trees';
import { UdlWorkspace, type Unit } from '../../udl/workspace';
import { isFolder } from '../discover';
import { displayPath, plainLine } from '../terminal';
import {
  errorAbout,
  interfacesInUse,
  placesIn,
  sideOnDisk,
  withFiles,
  type SideOnDisk,
  type Sides,
} from './sides';
import { isAtOrInside, Snapshot } from './snapshot';

/** The commit that is compared with. */
interface Past {
  readonly snapshot: Snapshot;
  readonly workspace: UdlWorkspace;
  /** The ref, for messages. */
  readonly title: string;
  readonly settings: Settings;
}

const pathsOf = (unit: Unit): string[] => unit.model.files.map(file => file.path);

/** A link to a file keeps its own name, since it belongs to the crate that it is in. */
function diskSpelling(path: string): string {
  const isLinkToFile = existsSync(path) && !isFolder(path) && lstatSync(path).isSymbolicLink();
  return isLinkToFile ? joinPath(realPath(dirname(path)), basename(path)) : realPath(path);
}

/** As in git, a ref is the current folder's, also for a path in one of its submodules. */
function superprojectSnapshot(inner: Repository, ref: string): Snapshot | undefined {
  const here = realPath(corePath('.'));
  if (isAtOrInside(inner.root, here)) return undefined;
  const root = [here, ...ancestorsOf(here)].find(folder => existsSync(`${folder}/.git`));
  if (root === undefined || !isInside(root, inner.root)) return undefined;
  const outer = Repository.around(root);
  const commit = outer.commitOf(ref);
  if (commit === undefined) return undefined;
  const snapshot = new Snapshot(outer, commit);
  const isKnown = snapshot.find(inner.root) !== undefined || isSubmoduleOf(outer, inner);
  return isKnown ? snapshot : undefined;
}

function isSubmoduleOf(outer: Repository, inner: Repository): boolean {
  if (!isInside(outer.root, inner.root)) return false;
  const parent = Repository.around(corePath(dirname(inner.root)));
  const isRecorded = parent.index.get(inner.root)?.kind === 'submodule';
  return isRecorded && (parent.root === outer.root || isSubmoduleOf(outer, parent));
}

function snapshotFor(root: string, ref: string): Snapshot {
  const repository = Repository.around(isFolder(root) ? root : corePath(dirname(root)));
  const ofSuperproject = superprojectSnapshot(repository, ref);
  if (ofSuperproject) return ofSuperproject;
  const commit = repository.commitOf(ref);
  if (commit === undefined)
    throw new GitError(
      `This repository has no branch, tag or commit \`${plainLine(ref)}\`. In a shallow clone, fetch it first.`,
    );
  return new Snapshot(repository, commit);
}

/** The path as typed, with only the links that lead into the repository resolved: its own may have changed. */
function typedPathIn({ root }: Repository, given: string): string {
  const typed = corePath(given);
  const entrance = ancestorsOf(typed).findLast(folder => isAtOrInside(root, realPath(folder)));
  return entrance === undefined ? typed : joinPath(realPath(entrance), relativeTo(entrance, typed));
}

function requireSubmodules({ snapshot, title }: Past, isNeeded: (path: string) => boolean): void {
  const missing = snapshot.missingSubmodules.find(isNeeded);
  if (missing === undefined) return;
  throw errorAbout(
    missing,
    `The commit that this submodule had at ${title} is not on this machine, so nothing was compared. Check the submodule out with its history, or name a path outside it.`,
  );
}

/** Throws unless the commit's lack of a file means that it was added. */
function requireNew(path: string, { snapshot, title }: Past): void {
  const real = realPath(path);
  const unknown = `so git cannot tell what it was at ${title}`;
  if (!isInside(snapshot.repository.root, real))
    throw errorAbout(path, `This file is outside the repository, ${unknown}.`);
  const own = Repository.around(corePath(dirname(real)));
  if (own.root !== snapshot.repository.root && !isSubmoduleOf(snapshot.repository, own))
    throw errorAbout(
      path,
      `This file is in a repository or worktree of its own, ${unknown}. Compare ${plainLine(displayPath(own.root))} by itself, and add it to .gitignore to leave it out here.`,
    );
  if (own.ignores(real)) throw errorAbout(path, `This file is ignored, ${unknown}.`);
}

/** What stays behind after a move may be another interface, an empty file, or a link to the new place. */
async function hasLeftItsPlace(old: Unit, present: UdlWorkspace): Promise<boolean> {
  const [path = old.path] = pathsOf(old);
  if (!existsSync(path) || realPath(path) !== path) return true;
  const namespace = namespaceOf(old);
  const tree = treeOf(await present.sources.read(path));
  const isStillDeclared = tree.definitions.some(
    ({ kind, name }) => kind === 'namespace' && name?.text === namespace,
  );
  return namespace !== undefined && !isStillDeclared;
}

async function departedInterfaces(past: Past, present: UdlWorkspace): Promise<Unit[]> {
  const { snapshot, workspace } = past;
  const paths = snapshot.paths.filter(path => isUdlPath(path) && !snapshot.sparseState(path));
  const departed: Unit[] = [];
  for (const old of await interfacesInUse(workspace, paths))
    if (await hasLeftItsPlace(old, present)) departed.push(old);
  return departed;
}

/** An interface that is not at its place in the commit: through a link, by its namespace, by a rename that git sees, or by its crate. */
async function findMoved(unit: Unit, past: Past, present: UdlWorkspace): Promise<Unit | undefined> {
  const { snapshot, workspace, title } = past;
  const paths = pathsOf(unit);
  const spellings = [...paths, ...paths.map(realPath)].flatMap(path => snapshot.find(path) ?? []);
  requireSubmodules(past, submodule => spellings.includes(submodule));
  const inPlace = await earlierInterface(workspace, spellings, undefined, []);
  if (inPlace) return inPlace;

  const departed = await departedInterfaces(past, present);
  const namespace = namespaceOf(unit);
  const namesakes = departed.filter(old => namespace && namespaceOf(old) === namespace);
  if (namesakes.length === 1) return namesakes[0];
  const renames = snapshot.repository.renamesSince(snapshot.commit);
  const [renamed] = paths.flatMap(path => renames.get(path) ?? []);
  if (renamed !== undefined) return workspace.unit(renamed);

  const crate = unit.project.crate?.packageName;
  const ofSameCrate = departed.filter(
    old => crate && old.project.crate?.packageName === crate && namespaceOf(old),
  );
  if (ofSameCrate.length === 1) return ofSameCrate[0];

  if (namesakes.length > 1)
    throw errorAbout(
      unit.path,
      `Several files had this namespace at ${title}, and git does not say which one moved here.`,
    );
  const unreadable = departed.find(old => !namespaceOf(old) && obstacleIn(old, workspace));
  if (unreadable)
    throw errorAbout(
      unit.path,
      `This file may have moved from ${plainLine(displayPath(unreadable.path))}, which cannot be read at ${title}.`,
    );
  requireSubmodules(past, submodule => !existsSync(submodule));
  return undefined;
}

async function fileSides(present: SideOnDisk, typed: string, past: Past): Promise<Sides> {
  const { snapshot, workspace, title } = past;
  const { root, interfaces } = present;
  const [unit] = interfaces;
  const spelt = snapshot.find(typed);
  const earlier =
    spelt !== undefined && snapshot.isFile(spelt)
      ? await workspace.unit(spelt)
      : unit && (await findMoved(unit, past, present.workspace));
  if (!earlier) throw errorAbout(root, `There is no such file at ${title}.`);
  const fragments = pathsOf(earlier).slice(1);
  return {
    old: { workspace, root, interfaces: [earlier] },
    new: await withFiles(present, fragments, past.settings),
  };
}

/** Every UDL file that the commit holds in a folder, but for vendored ones and those that a sparse checkout leaves out unchanged. */
function committedFiles(folder: string, { snapshot, title }: Past): string[] {
  const isVendored = (path: string): boolean =>
    ancestorsOf(path).some(
      above => isInside(folder, above) && snapshot.isFile(joinPath(above, VENDOR_MARKER)),
    );
  const inFolder = snapshot.paths.filter(path => isUdlPath(path) && isInside(folder, path));
  const paths = inFolder.filter(path => !isVendored(path));
  const unseen = paths.find(path => snapshot.sparseState(path) === 'changed');
  if (unseen !== undefined)
    throw errorAbout(unseen, `This file has changed since ${title}, but is not checked out.`);
  return paths.filter(path => snapshot.sparseState(path) === undefined);
}

async function folderSides(walked: SideOnDisk, typed: string, past: Past): Promise<Sides> {
  const { snapshot, workspace } = past;
  const root = snapshot.follow(typed) ?? snapshot.follow(walked.root) ?? walked.root;
  requireSubmodules(past, submodule => isAtOrInside(root, submodule));
  const committed = committedFiles(root, past);
  const present = await withFiles(
    walked,
    committed.map(path => joinPath(walked.root, relativeTo(root, path))),
    past.settings,
  );
  const interfaces = await interfacesInUse(workspace, committed);
  const sides = { old: { workspace, root, interfaces }, new: present };

  const { added } = pairInterfaces(interfaces, present.interfaces, placesIn(sides));
  for (const unit of added) {
    const moved = await findMoved(unit, past, present.workspace);
    if (!moved) for (const path of pathsOf(unit)) requireNew(path, past);
    else if (!interfaces.some(old => old.model === moved.model)) interfaces.push(moved);
  }
  return sides;
}

export async function sidesInGit(given: string, ref: string, settings: Settings): Promise<Sides> {
  const present = await sideOnDisk(diskSpelling(corePath(given)), settings);
  try {
    const snapshot = snapshotFor(present.root, ref);
    const workspace = new UdlWorkspace(snapshot, () => settings, {
      includeIgnored: true,
      skipTargetSearch: true,
    });
    const past = { snapshot, workspace, settings, title: `\`${plainLine(ref)}\`` };
    const typed = typedPathIn(snapshot.repository, given);
    const load = isFolder(present.root) ? folderSides : fileSides;
    const sides = await load(present, typed, past);
    // What a fragment declares would look added if the commit could not hold that fragment.
    const fragments = sides.new.interfaces.flatMap(unit => pathsOf(unit).slice(1));
    for (const path of fragments) if (snapshot.find(path) === undefined) requireNew(path, past);
    return { old: { ...sides.old, ref }, new: sides.new };
  } catch (error) {
    throw error instanceof GitError ? errorAbout(present.root, error.message) : error;
  }
}
