/** Searches every UDL file of the editor's folders, open or not, for a name. */
import { treeOf } from '../../trees';
import type { UdlWorkspace } from '../../workspace';
import { flatOutline, type FlatSymbol } from './outline';

export interface SymbolMatch extends FlatSymbol {
  readonly path: string;
}

interface RankedSymbol {
  readonly path: string;
  readonly symbol: FlatSymbol;
  readonly rank: number;
}

const MAX_SYMBOLS = 500;

/** A lower rank is a better match. */
const RANK = { sameName: 0, prefix: 1, substring: 2, lettersInOrder: 3 };

function hasLettersInOrder(name: string, letters: string): boolean {
  let searchFrom = 0;
  for (const letter of letters) {
    const index = name.indexOf(letter, searchFrom);
    if (index < 0) return false;
    searchFrom = index + 1;
  }
  return true;
}

/** Undefined for no match. `wanted` is in lower case, and with a dot it may name a member. */
function rankOf(symbol: FlatSymbol, wanted: string): number | undefined {
  const { container = '' } = symbol;
  const shownName = wanted.includes('.') ? `${container}.${symbol.name}` : symbol.name;
  const name = shownName.toLowerCase();
  if (name === wanted) return RANK.sameName;
  if (name.startsWith(wanted)) return RANK.prefix;
  if (name.includes(wanted)) return RANK.substring;
  return hasLettersInOrder(name, wanted) ? RANK.lettersInOrder : undefined;
}

const depthOf = ({ symbol }: RankedSymbol): number => (symbol.container === undefined ? 0 : 1);

/** Types come before members that match as well. */
const bestFirst = (first: RankedSymbol, second: RankedSymbol): number =>
  first.rank - second.rank || depthOf(first) - depthOf(second);

export async function findSymbols(workspace: UdlWorkspace, query: string): Promise<SymbolMatch[]> {
  const { sources } = workspace;
  const paths = await workspace.allUdlFiles();
  const files = await Promise.all(paths.map(path => sources.read(path)));
  const wanted = query.trim().toLowerCase();
  const ranked: RankedSymbol[] = [];
  for (const file of files) {
    const { path } = file;
    // An edit may have come in while the files were read.
    const newest = sources.peek(path) ?? file;
    for (const symbol of flatOutline(treeOf(newest))) {
      const rank = rankOf(symbol, wanted);
      if (rank !== undefined) ranked.push({ path, symbol, rank });
    }
  }
  const best = ranked.sort(bestFirst).slice(0, MAX_SYMBOLS);
  return best.map(({ path, symbol }) => ({ ...symbol, path }));
}
