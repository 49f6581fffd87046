/** Tells whether edits of a Rust file would swallow one of its comments. */
import type { TextEdit } from '../../base/edits';
import { commentsIn } from './token-text';

const withoutSpaces = (text: string): string => text.replace(/\s+/g, '');

/** `newText` is all that the edits write, in any file, since a comment may move with its code. */
export function losesComment(text: string, edits: readonly TextEdit[], newText: string): boolean {
  const replacing = edits.filter(({ start, end }) => text.slice(start, end).includes('/'));
  if (replacing.length === 0) return false;
  const written = withoutSpaces(newText);
  return commentsIn(text).some(({ start, end }) => {
    const comment = text.slice(start, end).trimEnd();
    const commentEnd = start + comment.length;
    const isReplaced = replacing.some(edit => edit.start <= start && commentEnd <= edit.end);
    // An ignore comment is ours to remove.
    const isUsersText = !comment.includes('udl-ignore');
    return isReplaced && isUsersText && !written.includes(withoutSpaces(comment));
  });
}
