/** Why an interface cannot be compared: what is not read would look added or removed. */
import { baseName } from '../base/paths';
import type { Location } from '../base/ranges';
import type { Source } from '../project/files/sources';
import type { Workspace } from '../project/workspace';
import { textOf } from '../udl/syntax/spans';
import type { SyntaxTree } from '../udl/syntax/syntax-tree';
import type { SyntaxFault } from '../udl/syntax/tree';
import { firstUnparsed } from '../udl/syntax/unparsed';
import { treeOf } from '../udl/trees';
import type { Unit } from '../udl/workspace';

export interface Obstacle extends Location {
  readonly message: string;
}

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\//;

/** A byte-order mark, a no-break space or a stray docstring. */
const changesNoMeaning = ({ code, span }: SyntaxFault): boolean =>
  code === 'misplaced-docstring' || (code === 'invalid-character' && textOf(span).trim() === '');

function obstacleInFile({
  path,
  tree,
  fault,
}: Pick<Source, 'path' | 'fault'> & { tree: SyntaxTree }): Obstacle | undefined {
  const top = { path, start: 0, end: 0 };
  if (fault) return { ...top, message: fault.message };
  if (LFS_POINTER.test(tree.text))
    return { ...top, message: "This is a Git LFS pointer, and not the file's content." };
  const unparsed = firstUnparsed(tree, changesNoMeaning);
  return unparsed && { path, ...tree.rangeOf(unparsed.span), message: unparsed.message };
}

export function obstacleIn(
  { model, project, siblings }: Unit,
  { sources }: Workspace,
): Obstacle | undefined {
  const own = model.files.map(({ path, tree }) => ({
    path,
    tree,
    fault: sources.peek(path)?.fault,
  }));
  // A fragment stands alone if the file with its namespace cannot be read.
  const files = model.namespace
    ? own
    : [...own, ...siblings.map(file => ({ ...file, tree: treeOf(file) }))];
  for (const file of files) {
    const obstacle = obstacleInFile(file);
    if (obstacle) return obstacle;
  }
  // Cargo.toml decides which files are joined, and uniffi.toml what the bindings hold.
  return project.faults.find(
    ({ kind, path }) => kind === 'broken-file' && baseName(path) !== 'Cargo.lock',
  );
}
