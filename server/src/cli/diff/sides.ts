/** Loads the sides of a comparison that are on disk. */
import { Analysis } from '../../analysis';
import { corePath } from '../../node/host';
import { isUdlPath, joinPath, relativeTo } from '../../project/paths';
import type { Host } from '../../project/host';
import type { Settings } from '../../project/settings';
import { walk } from '../../project/walk';
import { whyUnused } from '../../project/unused-files';
import type { Unit, Workspace } from '../../project/workspace';
import { createAnalysis, loadUnit, tellOnce } from '../context';
import { discoverFiles, isFolder } from '../discover';
import { CommandError } from '../exit';
import { displayPath, plainLine } from '../terminal';
import { identityOf } from './disk';

export interface Side {
  readonly workspace: Workspace;
  /** The file or folder that was named. */
  readonly root: string;
  readonly interfaces: readonly Unit[];
  /** The git ref, for a side that is not on disk. */
  readonly ref?: string;
}

export interface SideOnDisk extends Side {
  readonly analysis: Analysis;
}

export interface Sides {
  readonly old: Side;
  readonly new: SideOnDisk;
}

export const errorAbout = (path: string, message: string): CommandError =>
  new CommandError(`${plainLine(displayPath(path))}: ${message}`);

/** Where each interface is, seen from the root of its side. */
export function placesIn(sides: Sides): (unit: Unit) => string {
  const places = new Map<Unit, string>();
  for (const { root, interfaces } of [sides.old, sides.new]) {
    for (const unit of interfaces)
      places.set(unit, relativeTo(root, unit.model.files[0]?.path ?? unit.path));
  }
  return unit => places.get(unit) ?? unit.path;
}

/** Leaves out the files of other languages that end in `.udl`. */
export async function interfacesAmong(
  workspace: Workspace,
  paths: readonly string[],
): Promise<Unit[]> {
  const units = await workspace.interfaces(paths);
  return units.filter(unit => unit.source.fault?.kind !== 'other-language');
}

/** Why a file that was found in a folder is no part of the project's API, if so. */
async function whyNotCompared(workspace: Workspace, path: string): Promise<string | undefined> {
  const { fault } = await workspace.sources.read(path);
  if (fault?.kind === 'other-language') return fault.message;
  const reason = await whyUnused(workspace, path);
  return reason && `No build reads this file. ${reason}`;
}

/** The interfaces that the files of a folder make up. What is left out is named. */
export async function interfacesInUse(
  workspace: Workspace,
  paths: readonly string[],
): Promise<Unit[]> {
  const used: string[] = [];
  for (const path of paths) {
    const why = await whyNotCompared(workspace, path);
    if (why === undefined) used.push(path);
    else tellOnce(`${plainLine(displayPath(path))} is not compared. ${why}`);
  }
  return workspace.interfaces(used);
}

export async function sideOnDisk(given: string, settings: Settings): Promise<SideOnDisk> {
  const analysis = createAnalysis(settings, { skipTargetSearch: true });
  const { workspace } = analysis;
  const root = corePath(given);
  if (!isFolder(given)) {
    return { analysis, workspace, root, interfaces: [await loadUnit(analysis, given)] };
  }
  const found = await discoverFiles(workspace, [given]);
  const paths = found.map(({ path }) => path);
  return { analysis, workspace, root, interfaces: await interfacesInUse(workspace, paths) };
}

export async function sidesOnDisk(
  oldPath: string,
  newPath: string,
  settings: Settings,
): Promise<Sides> {
  return { old: await sideOnDisk(oldPath, settings), new: await sideOnDisk(newPath, settings) };
}
