/** The syntax tree of each version of a file, parsed when it is first asked for. */
import { getOrCreate } from '../base/collections';
import type { TextChange } from '../base/ranges';
import type { Source } from '../project/files/sources';
import { SyntaxTree } from './syntax/syntax-tree';

const trees = new WeakMap<Source, SyntaxTree>();

/** The tree of a file that could not be read is empty. */
export const treeOf = (source: Source): SyntaxTree =>
  getOrCreate(trees, source, () => SyntaxTree.parse(source.fault ? '' : source.text));

/** Makes the tree of an edited text from that of the text before, if it had one. */
export function carryTreeOver(before: Source, after: Source, change?: TextChange): void {
  const tree = trees.get(before);
  if (tree && !before.fault && !after.fault) trees.set(after, tree.update(after.text, change));
}
