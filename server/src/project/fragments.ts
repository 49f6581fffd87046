/** Which of a crate's UDL files form one interface. */
import picomatch from 'picomatch/posix';
import type { Model } from '../model/model';
import type { SyntaxTree } from '../syntax/syntax-tree';
import { relativeTo } from './paths';
import type { Source } from './sources';

const namespaced = new WeakMap<SyntaxTree, boolean>();

function hasNamespace(tree: SyntaxTree): boolean {
  if (!namespaced.has(tree)) namespaced.set(tree, tree.pieces.some(piece => piece.definitions.some(each => each.kind === 'namespace' && !each.loose)));
  return namespaced.get(tree)!;
}

/** The files that the `fragments` setting lists, in its order. */
export function statedFragments(root: string, paths: readonly string[], patterns: readonly string[]): string[] {
  const matchers = patterns.filter(pattern => pattern && pattern.length < 1000).map(pattern => picomatch(pattern.replace(/^\.\//, '')));
  return [...new Set(matchers.flatMap(matches => paths.filter(path => matches(relativeTo(root, path)))))];
}

/** Where exactly one file has a namespace, the others are its fragments. That file comes first. */
export function impliedFragments(sources: readonly Source[]): Source[] | undefined {
  if (sources.length < 2) return undefined;
  const main = sources.filter(source => hasNamespace(source.tree));
  return main.length === 1 ? [main[0]!, ...sources.filter(source => source !== main[0])] : undefined;
}

/** The interface as one text, as a build script would join it. A single file is unchanged. */
export function joinedText(model: Model): string {
  return model.files.map(file => file.tree.text).join('\n');
}
