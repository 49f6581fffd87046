/** Loads the sides of a comparison that are on disk. */
import { Analysis, type Host, type Settings } from '../../analysis';
import { isUdlPath, joinPath, relativeTo } from '../../base/paths';
import { corePath } from '../../hosts/node/host';
import { walk } from '../../project/files/walk';
import { whyUnused } from '../../project/unused-files';
import type { UdlWorkspace, Unit } from '../../udl/workspace';
import { createAnalysis, loadUnit, printNoteOnce } from '../context';
import { discoverFiles, isFolder } from '../discover';
import { CommandError } from '../exit';
import { displayPath, plainLine } from '../terminal';
import { identityOf } from './disk';

export interface Side {
  readonly workspace: UdlWorkspace;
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

/** Why a file that was found in a folder is no part of the project's API, if so. */
async function whyNotCompared(workspace: UdlWorkspace, path: string): Promise<string | undefined> {
  const { fault } = await workspace.sources.read(path);
  if (fault?.kind === 'other-language') return fault.message;
  const reason = await whyUnused(workspace, path);
  return reason && `No build reads this file. ${reason}`;
}

/** The interfaces that the files of a folder make up. What is left out is named. */
export async function interfacesInUse(
  workspace: UdlWorkspace,
  paths: readonly string[],
): Promise<Unit[]> {
  const used: string[] = [];
  for (const path of paths) {
    const why = await whyNotCompared(workspace, path);
    if (why === undefined) used.push(path);
    else printNoteOnce(`${plainLine(displayPath(path))} is not compared. ${why}`);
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
  const found = await discoverFiles(analysis.files, [given]);
  const paths = found.map(({ path }) => path);
  return { analysis, workspace, root, interfaces: await interfacesInUse(workspace, paths) };
}

/** The same side, with those of these files that its search skipped, as ignored or hidden. */
export async function withFiles(
  side: SideOnDisk,
  paths: readonly string[],
  settings: Settings,
): Promise<SideOnDisk> {
  const seen = side.interfaces.flatMap(unit => unit.model.files.map(file => file.path));
  const identities = new Set([undefined, ...seen.map(identityOf)]);
  const skipped = paths.filter(path => !identities.has(identityOf(path)));
  if (skipped.length === 0) return side;

  // An ignored fragment is to be joined, but no other ignored file with it.
  const siblings = side.interfaces.flatMap(unit => unit.siblings.map(file => file.path));
  const listed = new Set([...seen, ...siblings, ...skipped]);
  const { platform } = side.analysis;
  const host: Host = {
    ...platform.host,
    readDirectory: async folder =>
      (await platform.host.readDirectory(folder)).filter(
        ({ name, kind }) =>
          kind === 'directory' || !isUdlPath(name) || listed.has(joinPath(folder, name)),
      ),
  };
  const analysis = new Analysis({ ...platform, host }, () => settings, {
    includeIgnored: true,
    skipTargetSearch: true,
  });
  const { workspace } = analysis;
  const starts = side.interfaces.map(unit => unit.path);
  const wanted = isFolder(side.root) ? [...starts, ...skipped] : starts;
  const interfaces = isFolder(side.root)
    ? await interfacesInUse(workspace, wanted)
    : await workspace.interfaces(wanted);
  return { ...side, analysis, workspace, interfaces };
}

/** On the old side, what a fragment that was not found declares would look added. */
export async function requireAllFragments({ workspace, interfaces }: Side): Promise<void> {
  for (const root of new Set(interfaces.flatMap(unit => unit.project.crate?.root ?? []))) {
    const { files, unreadableFolders } = await walk(workspace.sources, root, {
      wants: ({ name, kind }) => kind === 'file' && isUdlPath(name),
      stopAt: ['Cargo.toml'],
      includeIgnored: workspace.options.includeIgnored,
      maxFolders: Infinity,
    });
    const [unreadable] = unreadableFolders;
    if (unreadable)
      throw errorAbout(
        unreadable.path,
        `This folder may hold fragments, and cannot be read: ${unreadable.cause}`,
      );
    const found = await workspace.udlFilesOf({ root });
    const missed = files.find(path => !found.includes(path));
    if (missed !== undefined)
      throw errorAbout(
        missed,
        "This file may be a fragment, but is past this tool's limit on a crate's folders.",
      );
  }
}

export async function sidesOnDisk(
  oldPath: string,
  newPath: string,
  settings: Settings,
): Promise<Sides> {
  return { old: await sideOnDisk(oldPath, settings), new: await sideOnDisk(newPath, settings) };
}
