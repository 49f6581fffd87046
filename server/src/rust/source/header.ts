/** Finds the end of the comments and inner attributes that a file or a module opens with. */
import type { Node } from 'web-tree-sitter';
import { isDocComment } from './doc-comments';
import { isComment, type SourceFile } from './nodes';

const INNER_ATTRIBUTE_OR_DOC = /^(?:#|\/\/!|\/\*!)/;
const BLANK_LINE_OR_END = /^[ \t\r]*(?:$|\n[ \t\r]*(?:\n|$))/;
const MAX_LOOKAHEAD = 200;

/** Nothing that starts after the offset `limit` counts. */
export function headerEndOf(file: SourceFile, list: Node, limit = Infinity): number {
  let headerEnd = list.type === 'declaration_list' ? list.startIndex + 1 : 0;
  for (let child = list.firstNamedChild; child; child = child.nextNamedSibling) {
    const canBeInHeader = isComment(child) || child.type === 'inner_attribute_item';
    if (!canBeInHeader || child.startIndex > limit) break;
    const text = file.textOf(child).trimEnd();
    if (isDocComment(text)) break;
    const end = child.startIndex + text.length;
    // A plain comment counts only above a blank line, since it may otherwise be the first item's.
    const isAboveBlankLine = BLANK_LINE_OR_END.test(file.text.slice(end, end + MAX_LOOKAHEAD));
    if (INNER_ATTRIBUTE_OR_DOC.test(text) || isAboveBlankLine) headerEnd = end;
  }
  return headerEnd;
}
