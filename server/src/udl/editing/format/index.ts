import { applyEdits } from '../../../base/edits';
import type { Range } from '../../../base/ranges';
import type { Workspace } from '../../../project/workspace';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Unit } from '../../workspace';
import { isSound } from './layout';
import { styleOf, type Style } from './style';
import { whitespaceEdits, type TextEdit } from './whitespace';

/** Both sides of a conflict may parse, and changing either would only make the merge harder. */
const hasConflict = (tree: SyntaxTree): boolean =>
  tree.pieces.some(piece => piece.faults.some(fault => fault.code === 'merge-conflict'));

export const formatEdits = (tree: SyntaxTree, style: Style): TextEdit[] =>
  hasConflict(tree) ? [] : whitespaceEdits(tree, style);

export const formatTree = (tree: SyntaxTree, style: Style): string =>
  applyEdits(tree.text, formatEdits(tree, style));

/** The file's formatted text, in the style that its project states, else in its own. A file that could not be read is returned as it is. */
export async function formatUnit(workspace: Workspace, unit: Unit): Promise<string> {
  return unit.source.fault
    ? unit.source.text
    : formatTree(unit.tree, await styleOf(workspace, unit));
}

function wholeLines(text: string, { start, end }: Range): Range {
  // A selection of whole lines ends at the start of the next.
  const lineEnd = text.indexOf('\n', end > start && text[end - 1] === '\n' ? end - 1 : end);
  return {
    start: start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1,
    end: lineEnd < 0 ? text.length : lineEnd,
  };
}

/** Formats the lines of a range, and the whole of each member that it touches, so that no list is left half wrapped. */
export function formatRangeEdits(tree: SyntaxTree, style: Style, range: Range): TextEdit[] {
  if (hasConflict(tree) || tree.pieces.length === 0) return [];
  const indexAt = (offset: number): number => tree.pieces.indexOf(tree.spanAt(offset)!.piece);
  const lines = wholeLines(tree.text, range);
  // With a piece on either side, whose tokens bound the first and the last gap.
  const [first, last] = [Math.max(0, indexAt(lines.start) - 1), indexAt(lines.end) + 2];
  const members = tree.pieces
    .slice(first, last)
    .flatMap(piece => piece.definitions)
    .flatMap(definition => definition.members);
  const touched = members
    .map(member => tree.rangeOf(member))
    .filter(({ start, end }) => start < lines.end && end > lines.start);
  const { start, end } = wholeLines(tree.text, {
    start: Math.min(lines.start, touched[0]?.start ?? Infinity),
    end: Math.max(lines.end, touched.at(-1)?.end ?? 0),
  });
  const endsFile = range.end === tree.text.length && range.end > range.start;
  return whitespaceEdits(tree, style, first, last).filter(
    edit => edit.start >= start && (edit.end <= end || endsFile),
  );
}

export const FORMAT_TRIGGERS = [';', '}'] as const;

/** Formats the member or definition that the `;` or `}` before `offset` has just ended. */
export function formatOnTypeEdits(tree: SyntaxTree, style: Style, offset: number): TextEdit[] {
  const typed = offset > 0 ? tree.spanAt(offset - 1) : undefined;
  if (!typed) return [];
  const end = typed.end + 1;
  const definitions = typed.piece.definitions.filter(isSound);
  const ended =
    definitions.find(definition => definition.end === end || definition.close?.end === end) ??
    definitions.flatMap(definition => definition.members).find(member => member.end === end);
  if (!ended) return [];
  // What follows is where the user goes on typing.
  const range = tree.rangeOf(ended);
  return formatRangeEdits(tree, style, range).filter(edit => edit.start < range.end);
}
