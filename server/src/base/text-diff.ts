import { diffLines } from 'diff';
import type { FileEdit } from './edits';

/** Past this many changed lines a diff is slow, and one edit of the whole text does as well. */
const MAX_CHANGED_LINES = 500;

/**
 * Edits of whole lines that turn one text into another, so that cursors and folds elsewhere stay.
 */
export function editsBetween(path: string, old: string, text: string): FileEdit[] {
  const parts = diffLines(old, text, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [{ path, start: 0, end: old.length, text }];
  const edits: FileEdit[] = [];
  let offset = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      const open = edits.at(-1)?.end === offset ? edits.pop() : undefined;
      edits.push({
        path,
        start: open?.start ?? offset,
        end,
        text: (open?.text ?? '') + (added ? value : ''),
      });
    }
    offset = end;
  }
  return edits;
}
