/** `// udl-ignore:` in Rust covers the export below it, or its own line if it follows code. */
import type { FileEdit } from '../../base/edits';
import type { Range } from '../../base/ranges';
import {
  commentWithout,
  parseDirective,
  type IgnoreDirective,
} from '../../diagnostics/ignore-directive';
import { withoutComments } from '../source/token-text';

export interface IgnoreComment extends IgnoreDirective, Range {
  /** It silences the findings that start in this range. */
  readonly scope: Range;
}

/** A Rust file, with what can be given an ignore comment in it. */
export interface ExportingFile {
  readonly path: string;
  readonly text: string;
  /** Each starts after its attributes. In order, the outer before the inner. */
  readonly declarations: readonly Range[];
}

const COMMENT = /(?<![/!])\/\/[ \t]*udl-ignore:[^\r\n]*/g;
const ATTRIBUTES = /^\s*(?:#\[[^]*\]\s*)?$/;
/** No declaration is this far from its own comment. */
const MAX_DISTANCE = 20_000;

const lineStartOf = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

const startsLine = (text: string, offset: number): boolean =>
  text.slice(lineStartOf(text, offset), offset).trim() === '';

/** The start of the docs and attributes that stand on the lines above an offset. */
function startOfLinesAbove(text: string, offset: number): number {
  let start = lineStartOf(text, offset);
  while (start > 0) {
    const above = lineStartOf(text, start - 1);
    if (!/^\s*(?:\/\/|#\[)/.test(text.slice(above, start))) break;
    start = above;
  }
  return start;
}

function endOfNextLine(text: string, offset: number): number {
  const nextLine = /\s*[^\n]*/y;
  nextLine.lastIndex = offset;
  nextLine.test(text);
  return nextLine.lastIndex;
}

function scopeOf({ text, declarations }: ExportingFile, comment: Range): Range {
  if (!startsLine(text, comment.start))
    return { start: lineStartOf(text, comment.start), end: comment.start };
  const next = declarations.find(({ start }) => start >= comment.end);
  const isNear = next !== undefined && next.start - comment.end < MAX_DISTANCE;
  const between = isNear ? withoutComments(text.slice(comment.end, next.start)) : undefined;
  const isJustBelow =
    next && between !== undefined && ATTRIBUTES.test(between) && !/[;}]\s*#/.test(between);
  const end = Math.max(isJustBelow ? next.end : 0, endOfNextLine(text, comment.end));
  return { start: startOfLinesAbove(text, comment.start), end };
}

export function ignoreCommentsIn(file: ExportingFile): IgnoreComment[] {
  if (!file.text.includes('udl-ignore')) return [];
  return [...file.text.matchAll(COMMENT)].flatMap(({ 0: comment, index: start }) => {
    const directive = parseDirective(comment);
    const range = { start, end: start + comment.length };
    const before = file.text.slice(lineStartOf(file.text, start), start);
    const isInOtherComment = withoutComments(before) !== before;
    return directive && !isInOtherComment
      ? { ...directive, ...range, scope: scopeOf(file, range) }
      : [];
  });
}

/** Whether a comment silences a finding of this code that starts at `offset`. */
export function isIgnoredInRust(file: ExportingFile, code: string, offset: number): boolean {
  return ignoreCommentsIn(file).some(
    ({ codes, scope }) => codes.includes(code) && scope.start <= offset && offset <= scope.end,
  );
}

export function removeCode(
  { path, text }: ExportingFile,
  comment: IgnoreComment,
  code: string,
): FileEdit {
  const { start, end } = comment;
  const rest = commentWithout(comment, code);
  if (rest !== undefined) return { path, start, end, text: rest };
  if (!startsLine(text, start))
    return { path, start: text.slice(0, start).trimEnd().length, end, text: '' };
  const lineEnd = text.indexOf('\n', end);
  return { path, start: lineStartOf(text, start), end: lineEnd < 0 ? end : lineEnd + 1, text: '' };
}

/** Puts a comment above the innermost declaration at an offset that starts its line. */
export function addIgnoreComment(file: ExportingFile, offset: number, code: string): FileEdit {
  const { path, text, declarations } = file;
  const holder = declarations.findLast(
    ({ start, end }) =>
      offset < end && startsLine(text, start) && startOfLinesAbove(text, start) <= offset,
  );
  const lineStart = lineStartOf(text, holder?.start ?? offset);
  const [indent = ''] = /^[ \t]*/.exec(text.slice(lineStart, lineStart + 200)) ?? [];
  const lineEnding = text.includes('\r\n') ? '\r\n' : '\n';
  return {
    path,
    start: lineStart,
    end: lineStart,
    text: `${indent}// udl-ignore: ${code}${lineEnding}`,
  };
}
