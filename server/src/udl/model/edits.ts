/** Turns edits on syntax nodes into edits on files, without losing a comment. */
import { indentOf, isComment, tokensIn } from '../syntax/spans';
import type { Range } from '../syntax/syntax-tree';
import type { Edit } from '../syntax/tree';
import type { Location, Model } from './model';

/** An edit at 0..0 of a file that does not exist creates it. */
export interface FileEdit extends Location {
  readonly text: string;
}

/** A comment that an edit would swallow, and that none of the edits writes again, goes before the new text. */
function rescuedComments(edit: Edit, all: readonly (Edit | FileEdit)[]): string {
  let rescued = '';
  for (const token of tokensIn(edit.span)) {
    if (!isComment(token) || token.start < edit.span.start) continue;
    const words = token.kind === 'block-comment' ? token.text : token.text.replace(/^\/+/, '');
    const rewritten = token.start === edit.span.start && token.end === edit.span.end;
    if (
      rewritten ||
      all.some(other => other.text.includes(token.kind === 'doc' ? words : token.text))
    )
      continue;
    rescued +=
      token.kind === 'block-comment'
        ? `${token.text} `
        : `${token.text}\n${indentOf(edit.span) ?? ''}`;
  }
  return rescued;
}

export const CLOSING_COMMENT = '/* UniFFI refuses a file that ends in a line comment. */';

/** An edit at the file's end may leave a `//` comment last. */
function withSoundEnd(fileText: string, range: Range, text: string): string {
  const blankToEnd = /\s*$/y;
  blankToEnd.lastIndex = range.end;
  if (!blankToEnd.test(fileText)) return text;
  const kept = fileText.slice(0, range.start) + text;
  const lastLine = kept.trimEnd().slice(kept.trimEnd().lastIndexOf('\n') + 1);
  if (!/^[^"]*?(?<!\/\*.*)\/\//.test(lastLine.slice(0, 1000))) return text;
  return `${text}${/\n[ \t]*$/.test(kept.slice(-1000)) ? '' : '\n'}${CLOSING_COMMENT}${range.end < fileText.length ? '' : '\n'}`;
}

/** Edits that are already located pass through as they are. */
export function locateEdits(model: Model, edits: readonly (Edit | FileEdit)[]): FileEdit[] {
  return edits.map(edit => {
    if ('path' in edit) return edit;
    const { path, tree } = model.fileOf(edit.span);
    const text = edit.dropsComment ? edit.text : rescuedComments(edit, edits) + edit.text;
    const range = tree.rangeOf(edit.span);
    return {
      path,
      ...range,
      text: withSoundEnd(tree.text, range, text).replace(/\r?\n/g, tree.lineEnding),
    };
  });
}

/** Applies edits that do not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Omit<FileEdit, 'path'>[]): string {
  let result = '';
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function editsByPath(edits: readonly FileEdit[]): Map<string, FileEdit[]> {
  const byPath = new Map<string, FileEdit[]>();
  for (const edit of edits) {
    if (!byPath.has(edit.path)) byPath.set(edit.path, []);
    byPath.get(edit.path)!.push(edit);
  }
  return byPath;
}
