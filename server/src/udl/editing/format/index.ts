/** The formatter's entry points: for a whole file, for a range, and after a typed character. */
import { applyEdits, type TextEdit } from '../../../base/edits';
import type { Range } from '../../../base/ranges';
import { lastAtOrBefore } from '../../../base/sorted';
import type { Workspace } from '../../../project/workspace';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Span } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { parsesCompletely } from '../nodes';
import { styleOf, type Style } from './style';
import { whitespaceEdits, type PieceIndexes } from './whitespace';

export const FORMAT_TRIGGERS = [';', '}'] as const;

/** Both sides of a conflict may parse, and changing either would only make the merge harder. */
const hasMergeConflict = (tree: SyntaxTree): boolean =>
  tree.pieces.some(piece => piece.faults.some(fault => fault.code === 'merge-conflict'));

export function formatEdits(tree: SyntaxTree, style: Style): TextEdit[] {
  if (hasMergeConflict(tree)) return [];
  return whitespaceEdits(tree, style, { from: 0, to: tree.pieces.length });
}

export const formatTree = (tree: SyntaxTree, style: Style): string =>
  applyEdits(tree.text, formatEdits(tree, style));

/**
 * The file's formatted text, in the style that its project states, else in its own. A file that
 * could not be read is returned as it is.
 */
export async function formatUnit(workspace: Workspace, unit: Unit): Promise<string> {
  if (unit.source.fault) return unit.source.text;
  return formatTree(unit.tree, await styleOf(workspace, unit));
}

function widenToLines(text: string, { start, end }: Range): Range {
  // A selection of whole lines ends at the start of the next.
  const endsWithLineBreak = end > start && text[end - 1] === '\n';
  const lineBreak = endsWithLineBreak ? end - 1 : text.indexOf('\n', end);
  return {
    start: start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1,
    end: lineBreak < 0 ? text.length : lineBreak,
  };
}

/** With one more piece on either side, whose tokens bound the first and the last gap. */
function piecesAround(tree: SyntaxTree, range: Range): PieceIndexes {
  const first = lastAtOrBefore(tree.starts, range.start);
  const last = lastAtOrBefore(tree.starts, range.end);
  return { from: Math.max(0, first - 1), to: last + 2 };
}

function widenToMembers(tree: SyntaxTree, { from, to }: PieceIndexes, range: Range): Range {
  const overlapping = tree.pieces
    .slice(from, to)
    .flatMap(piece => piece.definitions)
    .flatMap(definition => definition.members)
    .map(member => tree.rangeOf(member))
    .filter(({ start, end }) => start < range.end && end > range.start);
  const first = overlapping.at(0) ?? range;
  const last = overlapping.at(-1) ?? range;
  return { start: Math.min(range.start, first.start), end: Math.max(range.end, last.end) };
}

/** Formats whole lines and whole members, so that no list is left half wrapped. */
export function formatRangeEdits(tree: SyntaxTree, style: Style, range: Range): TextEdit[] {
  if (hasMergeConflict(tree) || tree.pieces.length === 0) return [];
  const lines = widenToLines(tree.text, range);
  const pieces = piecesAround(tree, lines);
  const widened = widenToLines(tree.text, widenToMembers(tree, pieces, lines));
  const selectsEndOfFile = range.end === tree.text.length && range.end > range.start;
  const end = selectsEndOfFile ? tree.text.length : widened.end;
  const edits = whitespaceEdits(tree, style, pieces);
  return edits.filter(edit => edit.start >= widened.start && edit.end <= end);
}

/** The definition or member that the character before an offset ends. */
function itemEndingAt(tree: SyntaxTree, offset: number): Span | undefined {
  // The offset itself may be in the next piece.
  const beforeCharacter = offset > 0 ? tree.spanAt(offset - 1) : undefined;
  if (!beforeCharacter) return undefined;
  const endsHere = (span: Span | undefined): boolean => span?.end === beforeCharacter.end + 1;
  const definitions = beforeCharacter.piece.definitions.filter(parsesCompletely);
  return (
    definitions.find(definition => endsHere(definition) || endsHere(definition.close)) ??
    definitions.flatMap(definition => definition.members).find(endsHere)
  );
}

/** Formats the member or definition that the `;` or `}` before `offset` has just ended. */
export function formatOnTypeEdits(tree: SyntaxTree, style: Style, offset: number): TextEdit[] {
  const item = itemEndingAt(tree, offset);
  if (!item) return [];
  const range = tree.rangeOf(item);
  // What follows is where the user goes on typing.
  return formatRangeEdits(tree, style, range).filter(edit => edit.start < range.end);
}
