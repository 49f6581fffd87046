import { treeOf } from '../../trees';
import type { UdlWorkspace } from '../../workspace';
import { flatOutline, matchRank, type FlatSymbol } from './outline';

const MAX_SYMBOLS = 500;

/** The best matches in every UDL file of the editor's folders, open or not. Types come before members that match as well. */
export async function findSymbols(
  workspace: UdlWorkspace,
  query: string,
): Promise<(FlatSymbol & { path: string })[]> {
  const read = await Promise.all(
    (await workspace.allUdlFiles()).map(path => workspace.sources.read(path)),
  );
  const found = read.flatMap(source => {
    const { path } = source;
    const tree = treeOf(workspace.sources.peek(path) ?? source);
    return flatOutline(tree).flatMap(({ symbol, container }) => {
      const rank = matchRank(
        query.trim(),
        query.includes('.') ? `${container ?? ''}.${symbol.name}` : symbol.name,
      );
      return rank === undefined
        ? []
        : [{ path, symbol, container, rank: rank * 2 + (container === undefined ? 0 : 1) }];
    });
  });
  return found.sort((a, b) => a.rank - b.rank).slice(0, MAX_SYMBOLS);
}
