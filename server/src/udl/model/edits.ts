/** Turns edits on syntax nodes into edits on files, without losing a comment. */
import type { FileEdit } from '../../base/edits';
import type { Range } from '../../base/ranges';
import { matchesAt } from '../syntax/patterns';
import { indentOf, isComment, tokensIn } from '../syntax/spans';
import type { Edit, Token } from '../syntax/tree';
import type { Model } from './model';

export const CLOSING_COMMENT = '/* UniFFI refuses a file that ends in a line comment. */';

const BLANK_TO_END = /\s*$/y;
/** A `//` with neither a string nor a block comment before it. */
const HAS_LINE_COMMENT = /^[^"]*?(?<!\/\*.*)\/\//;
const ENDS_AT_LINE_START = /\n[ \t]*$/;
/** The two patterns above are slow on very long text. */
const MAX_EXAMINED_LENGTH = 1000;

/** Whether an edit would drop the comment, and none of the edits writes it again. */
function isLost(comment: Token, { span }: Edit, allEdits: readonly (Edit | FileEdit)[]): boolean {
  const startsBeforeEdit = comment.start < span.start;
  const isRewritten = comment.start === span.start && comment.end === span.end;
  if (startsBeforeEdit || isRewritten) return false;
  // A docstring may come back as a plain comment.
  const words = comment.kind === 'doc' ? comment.text.replace(/^\/+/, '') : comment.text;
  return !allEdits.some(edit => edit.text.includes(words));
}

/** Without its item, a docstring would describe the next one, or stand where none may. */
const asPlainComment = ({ kind, text }: Token): string =>
  kind === 'doc' ? text.replace(/^\/+/, '//') : text;

/** The edit's text, after any comments that it would lose. */
function withLostComments(edit: Edit, allEdits: readonly (Edit | FileEdit)[]): string {
  if (edit.dropsComment) return edit.text;
  let comments = '';
  for (const token of tokensIn(edit.span)) {
    if (!isComment(token) || !isLost(token, edit, allEdits)) continue;
    const gap = token.kind === 'block-comment' ? ' ' : `\n${indentOf(edit.span) ?? ''}`;
    comments += asPlainComment(token) + gap;
  }
  return comments + edit.text;
}

function endsInLineComment(text: string): boolean {
  const trimmed = text.trimEnd();
  const lastLine = trimmed.slice(trimmed.lastIndexOf('\n') + 1);
  return HAS_LINE_COMMENT.test(lastLine.slice(0, MAX_EXAMINED_LENGTH));
}

/** What to add to an edit at the file's end, so that it does not leave a `//` comment last. */
function closingFor(fileText: string, range: Range, newText: string): string {
  if (!matchesAt(BLANK_TO_END, fileText, range.end)) return '';
  const edited = fileText.slice(0, range.start) + newText;
  if (!endsInLineComment(edited)) return '';
  const breakBefore = ENDS_AT_LINE_START.test(edited.slice(-MAX_EXAMINED_LENGTH)) ? '' : '\n';
  const breakAfter = range.end < fileText.length ? '' : '\n';
  return breakBefore + CLOSING_COMMENT + breakAfter;
}

/** Edits that are already located pass through as they are. */
export function locateEdits(model: Model, edits: readonly (Edit | FileEdit)[]): FileEdit[] {
  return edits.map(edit => {
    if ('path' in edit) return edit;
    const { path, tree } = model.fileOf(edit.span);
    const range = tree.rangeOf(edit.span);
    const withComments = withLostComments(edit, edits);
    const text = withComments + closingFor(tree.text, range, withComments);
    return { path, ...range, text: text.replace(/\r?\n/g, tree.lineEnding) };
  });
}
