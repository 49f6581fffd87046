import { groupBy } from './collections';
import { compareRanges, type Location, type Range } from './ranges';

export interface TextEdit extends Range {
  readonly text: string;
}

/** An edit at 0..0 of a file that does not exist creates it. */
export interface FileEdit extends Location, TextEdit {}

/** Applies edits that do not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copiedUpTo = 0;
  for (const edit of [...edits].sort(compareRanges)) {
    result += text.slice(copiedUpTo, edit.start) + edit.text;
    copiedUpTo = edit.end;
  }
  return result + text.slice(copiedUpTo);
}

export const editsByPath = (edits: readonly FileEdit[]): Map<string, FileEdit[]> =>
  groupBy(edits, edit => edit.path);

/** Deletions that overlap become one, as where two entries of a list each take the same comma. */
export function withDeletionsJoined(edits: readonly FileEdit[]): FileEdit[] {
  const joined: FileEdit[] = [];
  for (const edit of [...editsByPath(edits).values()].flatMap(own => own.toSorted(compareRanges))) {
    const last = joined.at(-1);
    const overlapsLast = last?.path === edit.path && edit.start < last.end;
    if (overlapsLast && last.text === '' && edit.text === '') {
      joined[joined.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
    } else {
      joined.push(edit);
    }
  }
  return joined;
}
