/** Finds a syntax error in a crate's Rust that may hide or distort what it exports. */
import type { Gap } from '../../rust/exports/items';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import type { Obstacle } from '../../udl/obstacles';

/** A file that only includes the scaffolding exports nothing by itself. */
const MENTION_OF_UNIFFI = /\buniffi(?:_macros)?\b(?!\s*::\s*include_scaffolding|\.rs)/;

function mayExport({ index, own }: WholeLibrary, path: string): boolean {
  const text = index.textOf(path);
  const wrappers = index.crate.inLibrary?.exportAttributes ?? [];
  return (
    MENTION_OF_UNIFFI.test(text) ||
    wrappers.some(wrapper => text.includes(wrapper)) ||
    own.exports.items.some(item => 'declaration' in item && item.declaration.path === path)
  );
}

function obstacleOf(library: WholeLibrary, { kind, subject, location }: Gap): Obstacle[] {
  if (kind !== 'syntax-error' || !location || !mayExport(library, location.path)) return [];
  return [{ ...location, message: `This tool cannot read ${subject}.` }];
}

export function obstacleInRust(library: WholeLibrary): Obstacle | undefined {
  const obstacles = library.own.exports.gaps.flatMap(gap => obstacleOf(library, gap));
  const isAboutOneItem = ({ end }: Obstacle): boolean => end > 0;
  return obstacles.find(isAboutOneItem) ?? obstacles[0];
}
