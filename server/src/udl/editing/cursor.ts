/** Finds the syntax around a cursor. */
import { withDocs } from '../syntax/edits';
import { itemsOf } from '../syntax/queries';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Item, Span } from '../syntax/tree';

/** Whether a cursor is in a span or at either end of it. */
export const touches = (span: Span, cursor: Span): boolean =>
  span.piece === cursor.piece && span.start <= cursor.start && cursor.end <= span.end;

/**
 * The definition, member and argument around an offset, outermost first. A docstring counts as
 * part of its item.
 */
export function itemsAt(tree: SyntaxTree, offset: number): Item[] {
  const cursor = tree.spanAt(offset);
  if (!cursor) return [];
  const holdsCursor = (item: Item): boolean => touches(withDocs(item), cursor);
  return cursor.piece.definitions.filter(holdsCursor).flatMap(itemsOf).filter(holdsCursor);
}
