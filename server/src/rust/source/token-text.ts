/** Takes apart the text of attributes and macro calls, which the grammar leaves as bare tokens. */
import { applyEdits } from '../../base/edits';
import type { Range } from '../../base/ranges';
import { lexemeAt } from '../macro-rules/lexer';

/** Where a literal or a comment may start. Inside them, no other sign counts. */
const OPAQUE_START = /\b[bc]?r#{0,255}"|["']|\/[/*]/.source;
const COMMENT_OR_LITERAL = new RegExp(OPAQUE_START, 'g');
const PUNCTUATION_OR_OPAQUE = new RegExp(`[()[\\]{},]|${OPAQUE_START}`, 'g');

/** The whole tokens and comments that start where a global pattern matches. */
function lexemesAt(pattern: RegExp, text: string): Range[] {
  const lexemes: Range[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { end } = lexemeAt(text, match.index);
    lexemes.push({ start: match.index, end });
    pattern.lastIndex = end;
  }
  return lexemes;
}

const withoutSpaces = (path: string): string => path.replace(/\s+/g, '');

/** `export` for `uniffi::export`. */
export const lastSegment = (path: string): string => path.slice(path.lastIndexOf(':') + 1).trim();

/** A part of a text, without the white space around it. */
export interface TextPart {
  readonly text: string;
  readonly start: number;
}

function trimmedPart(text: string, start: number, end: number): TextPart {
  const part = text.slice(start, end);
  return { text: part.trim(), start: end - part.trimStart().length };
}

/** Splits at the commas that are in no bracket, literal or comment. */
export function listParts(text: string): TextPart[] {
  const parts: TextPart[] = [];
  let depth = 0;
  let start = 0;
  for (const lexeme of lexemesAt(PUNCTUATION_OR_OPAQUE, text)) {
    const token = text.charAt(lexeme.start);
    if ('([{'.includes(token)) {
      depth++;
    } else if (')]}'.includes(token)) {
      depth--;
    } else if (token === ',' && depth === 0) {
      parts.push(trimmedPart(text, start, lexeme.start));
      start = lexeme.end;
    }
  }
  parts.push(trimmedPart(text, start, text.length));
  return parts.filter(part => part.text !== '');
}

export const splitList = (text: string): string[] => listParts(text).map(part => part.text);

/** The entries of a list of paths, such as a derive's. */
export const splitPaths = (text: string): string[] => splitList(text).map(withoutSpaces);

/** Splits `name(value)` or `name = value`. */
export function splitAttribute(text: string): { name: string; value: string; valueStart: number } {
  const name = /^\w*(?:\s*::\s*\w*)*/.exec(text)?.[0] ?? '';
  const rest = trimmedPart(text, name.length, text.length);
  const value = rest.text.startsWith('=')
    ? trimmedPart(text, rest.start + 1, text.length)
    : { text: rest.text.slice(1, -1), start: Math.min(rest.start + 1, text.length) };
  return {
    name: withoutSpaces(name).replace(/^::/, ''),
    value: value.text,
    valueStart: value.start,
  };
}

export const commentsIn = (text: string): Range[] =>
  lexemesAt(COMMENT_OR_LITERAL, text).filter(({ start }) => text[start] === '/');

/** Comments become spaces, so that no offset moves. */
export function withoutComments(text: string): string {
  if (!text.includes('/')) return text;
  const comments = commentsIn(text);
  const blanks = comments.map(range => ({ ...range, text: ' '.repeat(range.end - range.start) }));
  return applyEdits(text, blanks);
}

/** The content of a lone string literal, which may stand in brackets. */
export const stringIn = (text: string): string | undefined =>
  /^[({[]?\s*r?#*"([^"]*)"#*\s*,?\s*[)}\]]?$/.exec(withoutComments(text))?.[1];

/** The name that a macro call's arguments start with, below any doc comments and attributes. */
export function leadingNameIn(bracketed: string): string | undefined {
  const bare = withoutComments(bracketed.slice(1)).replace(/#\s*\[[^\]]*\]?/g, '');
  return /^\s*(?:r#)?(\w+)\s*,/.exec(bare)?.[1];
}
