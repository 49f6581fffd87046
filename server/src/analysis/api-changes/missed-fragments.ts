/** The usual search for a crate's fragments has a limit, and skips folders that it cannot read. */
import { isUdlPath } from '../../base/paths';
import { walk } from '../../project/files/walk';
import type { Workspace } from '../../project/workspace';

export interface MissedFragment {
  /** Of the file, or of the folder that may hold it. */
  readonly path: string;
  readonly message: string;
}

export async function findMissedFragment(
  workspace: Workspace,
  crateRoot: string,
): Promise<MissedFragment | undefined> {
  const { files, unreadableFolders } = await walk(workspace.sources, crateRoot, {
    wants: ({ name, kind }) => kind === 'file' && isUdlPath(name),
    stopAt: ['Cargo.toml'],
    includeIgnored: workspace.options.includeIgnored,
    maxFolders: Infinity,
  });
  const [unreadable] = unreadableFolders;
  if (unreadable) {
    const message = `This folder may hold fragments, and cannot be read: ${unreadable.cause}`;
    return { path: unreadable.path, message };
  }
  const found = new Set(await workspace.udlFilesOf({ root: crateRoot }));
  const missed = files.find(path => !found.has(path));
  if (missed === undefined) return undefined;
  const message =
    "This file may be a fragment, but is past this tool's limit on a crate's folders.";
  return { path: missed, message };
}
