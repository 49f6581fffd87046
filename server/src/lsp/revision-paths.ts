/**
 * A `git:` document is a file as some revision has it: one side of a diff view. Each revision gets
 * a tree of paths of its own that mirrors the machine's, `git://ROOT?REF/home/a/x.udl`. So a side
 * finds its crate as any file does, and is still no file of the real crate, nor of another
 * revision's.
 */
import { ancestorsOf, relativeTo } from '../base/paths';

export interface Revision {
  /** As VS Code's git extension names it: `HEAD`, a hash, or nothing for the index. */
  readonly ref: string;
  /** The same file in the working tree. */
  readonly workingPath: string;
}

const REVISION_PATH = /^git:\/\/([^/?]*)\?([^/]*)\/(.*)$/s;

export const isRevisionPath = (path: string): boolean => REVISION_PATH.test(path);

export function revisionPath({ ref, workingPath }: Revision): string {
  const root = ancestorsOf(workingPath).at(-1) ?? workingPath;
  const tree = `git://${encodeURIComponent(root)}?${encodeURIComponent(ref)}`;
  return `${tree}/${relativeTo(root, workingPath)}`;
}

export function revisionOf(path: string): Revision | undefined {
  const [whole, root = '', ref = '', rest = ''] = REVISION_PATH.exec(path) ?? [];
  if (whole === undefined) return undefined;
  return { ref: decodeURIComponent(ref), workingPath: decodeURIComponent(root) + rest };
}

export const workingPathOf = (path: string): string => revisionOf(path)?.workingPath ?? path;
