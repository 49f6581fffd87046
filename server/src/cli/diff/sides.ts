/** Loads the sides of a comparison that are on disk. */
import type { Analysis } from '../../analysis';
import { corePath } from '../../node/host';
import { relativeTo } from '../../project/paths';
import type { Settings } from '../../project/settings';
import type { Unit, Workspace } from '../../project/workspace';
import { createAnalysis, loadUnit } from '../context';
import { discoverFiles, isFolder } from '../discover';
import { CommandError } from '../exit';
import { displayPath, plainLine } from '../terminal';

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

export async function sideOnDisk(given: string, settings: Settings): Promise<SideOnDisk> {
  const analysis = createAnalysis(settings);
  const { workspace } = analysis;
  const interfaces = isFolder(given)
    ? await workspace.interfaces((await discoverFiles(workspace, [given])).map(({ path }) => path))
    : [await loadUnit(analysis, given)];
  return { analysis, workspace, root: corePath(given), interfaces };
}

export async function sidesOnDisk(
  oldPath: string,
  newPath: string,
  settings: Settings,
): Promise<Sides> {
  return { old: await sideOnDisk(oldPath, settings), new: await sideOnDisk(newPath, settings) };
}
