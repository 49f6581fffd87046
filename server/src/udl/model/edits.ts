/** Turns edits on syntax nodes into edits on files, without losing a comment. */
import type { FileEdit } from '../../base/edits';
import type { Location, Range } from '../../base/ranges';
import { indentOf, isComment, tokensIn } from '../syntax/spans';
import type { Edit } from '../syntax/tree';
import type { Model } from './model';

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
