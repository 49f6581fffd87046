/** Loads the two sides of a comparison, from disk or from git. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Analysis } from '../../analysis';
import { earlierInterface, namespaceOf } from '../../features/api-diff';
import { overlayHost } from '../../features/overlay-host';
import { filesAt, GitError } from '../../node/git';
import { corePath } from '../../node/host';
import { isUdlPath } from '../../project/paths';
import type { Settings } from '../../project/settings';
import { isProjectFile, Workspace, type Unit } from '../../project/workspace';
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

export async function sideOnDisk(given: string, settings: Settings): Promise<SideOnDisk> {
  const analysis = createAnalysis(settings);
  const { workspace } = analysis;
  const interfaces = isFolder(given)
    ? await workspace.interfaces((await discoverFiles(workspace, [given])).map(({ path }) => path))
    : [await loadUnit(analysis, given)];
  return { analysis, workspace, root: corePath(given), interfaces };
}

/** git knows a file by the real path of its folder. */
export function withRealFolder(given: string): string {
  if (isFolder(given)) return realpathSync(given);
  return isFolder(dirname(given)) ? join(realpathSync(dirname(given)), basename(given)) : given;
}

export async function sideInGit(present: Side, ref: string, settings: Settings): Promise<Side> {
  const { root } = present;
  let files: ReturnType<typeof filesAt>;
  try {
    files = filesAt(
      isFolder(root) ? root : dirname(root),
      ref,
      path => isUdlPath(path) || isProjectFile(path) || path === root,
    );
  } catch (error) {
    throw error instanceof GitError
      ? new CommandError(`${plainLine(displayPath(root))}: ${error.message}`)
      : error;
  }
  const workspace = new Workspace(overlayHost(files), () => settings);
  if (isFolder(root)) {
    // A file that is there but that the walk skips, as ignored, is not a removed one.
    const walked = new Set(
      present.interfaces.flatMap(unit => unit.model.files.map(file => file.path)),
    );
    const paths = (await workspace.udlFilesUnder(root)).filter(
      path => walked.has(path) || !existsSync(path),
    );
    return { workspace, root, ref, interfaces: await workspace.interfaces(paths) };
  }
  const unit = present.interfaces[0]!;
  const gone = [...files.keys()].filter(path => isUdlPath(path) && !existsSync(path));
  const earlier = await earlierInterface(
    workspace,
    unit.model.files.map(file => file.path),
    namespaceOf(unit),
    gone,
  );
  if (!earlier)
    throw new CommandError(
      `${plainLine(displayPath(root))}: There is no such file at \`${plainLine(ref)}\`.`,
    );
  return { workspace, root, ref, interfaces: [earlier] };
}
