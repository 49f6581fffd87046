/**
 * Places as CI services want them: paths from the repository's root, and columns as they are seen.
 */
import { existsSync } from 'node:fs';
import type { LineIndex, Position } from '../base/line-index';
import { ancestorsOf, baseName, isInside, joinPath, parentOf, relativeTo } from '../base/paths';
import { corePath, realPath } from '../hosts/node/disk-paths';

/** The last part is not followed, since a repository holds a link under its own name. */
function inRealFolder(path: string): string {
  const parent = parentOf(path);
  return parent === undefined ? path : `${realPath(parent).replace(/\/$/, '')}/${baseName(path)}`;
}

const isRepository = (folder: string): boolean => existsSync(joinPath(folder, '.git'));

/**
 * The folder from which a service reads the path of this file. GitHub's workspace comes first, so
 * that a step in a submodule still reports on the outer repository. It is not the root, though, if
 * the repository was checked out below it.
 */
export function reportRootOf(path: string): string {
  const file = inRealFolder(path);
  const current = realPath(corePath('.'));
  const { GITHUB_WORKSPACE } = process.env;
  const workspace = GITHUB_WORKSPACE ? realPath(corePath(GITHUB_WORKSPACE)) : undefined;
  const candidates = [
    workspace !== undefined && isRepository(workspace) ? workspace : undefined,
    [current, ...ancestorsOf(current)].find(isRepository),
    ancestorsOf(file).find(isRepository),
    workspace,
  ];
  return candidates.find(folder => folder !== undefined && isInside(folder, file)) ?? current;
}

/** Undefined for a file that is outside the root. */
export function pathFromRoot(root: string, path: string): string | undefined {
  const file = inRealFolder(path);
  return isInside(root, file) ? relativeTo(root, file) : undefined;
}

export const hasByteOrderMark = (lines: LineIndex): boolean => lines.text.startsWith('\ufeff');

/** Counted from 1. A byte-order mark takes no column. */
export function columnOf(lines: LineIndex, { line, character }: Position): number {
  const followsMark = line === 0 && character > 0 && hasByteOrderMark(lines);
  return followsMark ? character : character + 1;
}
