/** Finds where each of Rust's tokens ends. It accepts any text. */

export type LexemeKind =
  | 'space'
  | 'comment'
  | 'identifier'
  | 'lifetime'
  | 'literal'
  | 'operator'
  | 'open'
  | 'close'
  /** A string or a comment that runs to the end of the text. */
  | 'unterminated'
  | 'unknown';

export interface Lexeme {
  readonly kind: LexemeKind;
  readonly end: number;
}

const WORD = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const sticky = (source: string): RegExp => new RegExp(source, 'uy');

const SPACE = /[\s\u0085\u200e\u200f]+/y;
const LINE_COMMENT = /\/\/[^\n]*/y;
const COMMENT_MARK = /\/\*|\*\//g;
const STRING_START = /[bc]?(?:r(#{0,255}))?"/y;
const QUOTE_OR_ESCAPE = /"|\\[^]/g;
const CHARACTER = sticky(String.raw`b?'(?:[^'\\\n]|\\(?:u\{\w{0,16}\}|x\w\w|.))'`);
const LIFETIME = sticky(`'(?:r#)?${WORD}`);
const IDENTIFIER = sticky(`(?:r#)?${WORD}`);
const SUFFIX = sticky(WORD);
/** `1.` is a number, but not in `1..2` or `1.max(2)`. */
const NUMBER = sticky(
  String.raw`0[xob]\w*|\d[\d_]*(?:\.(?![.\p{XID_Start}_])[\d_]*)?(?:[eE][+-][\d_]+)?\w*`,
);
const OPERATOR = /<<=?|>>=?|\.\.[.=]?|::|->|<-|=>|&&|\|\||[-+*/%^&|=!<>]=|[-+*/%^&|=!<>.,;:#$?@~]/y;

/** Where a match at `offset` ends. */
function endOf(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function endOfBlockComment(text: string, offset: number): number | undefined {
  let depth = 0;
  COMMENT_MARK.lastIndex = offset;
  for (let mark = COMMENT_MARK.exec(text); mark; mark = COMMENT_MARK.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return COMMENT_MARK.lastIndex;
  }
  return undefined;
}

/** `hashes` is undefined for a string that is not raw. */
function endOfString(text: string, contentStart: number, hashes?: string): number | undefined {
  if (hashes !== undefined) {
    const quote = text.indexOf(`"${hashes}`, contentStart);
    return quote < 0 ? undefined : quote + 1 + hashes.length;
  }
  QUOTE_OR_ESCAPE.lastIndex = contentStart;
  for (let mark = QUOTE_OR_ESCAPE.exec(text); mark; mark = QUOTE_OR_ESCAPE.exec(text)) {
    if (mark[0] === '"') return QUOTE_OR_ESCAPE.lastIndex;
  }
  return undefined;
}

const unterminated = (text: string): Lexeme => ({ kind: 'unterminated', end: text.length });

function commentAt(text: string, offset: number): Lexeme | undefined {
  if (text[offset + 1] !== '*') return matchAt('comment', LINE_COMMENT, text, offset);
  const end = endOfBlockComment(text, offset);
  return end === undefined ? unterminated(text) : { kind: 'comment', end };
}

function quotedLiteralAt(text: string, offset: number): Lexeme | undefined {
  STRING_START.lastIndex = offset;
  const start = STRING_START.exec(text);
  if (!start) return matchAt('literal', CHARACTER, text, offset);
  const end = endOfString(text, offset + start[0].length, start[1]);
  if (end === undefined) return unterminated(text);
  return { kind: 'literal', end: endOf(SUFFIX, text, end) ?? end };
}

function matchAt(
  kind: LexemeKind,
  pattern: RegExp,
  text: string,
  offset: number,
): Lexeme | undefined {
  const end = endOf(pattern, text, offset);
  return end === undefined ? undefined : { kind, end };
}

/** `offset` is before the end of the text. */
export function lexemeAt(text: string, offset: number): Lexeme {
  const first = text.charAt(offset);
  if ('([{'.includes(first)) return { kind: 'open', end: offset + 1 };
  if (')]}'.includes(first)) return { kind: 'close', end: offset + 1 };
  const lexeme =
    matchAt('space', SPACE, text, offset) ??
    (first === '/' ? commentAt(text, offset) : undefined) ??
    (`"'bcr`.includes(first) ? quotedLiteralAt(text, offset) : undefined) ??
    matchAt('identifier', IDENTIFIER, text, offset) ??
    matchAt('operator', OPERATOR, text, offset) ??
    matchAt('literal', NUMBER, text, offset) ??
    matchAt('lifetime', LIFETIME, text, offset);
  return lexeme ?? { kind: 'unknown', end: offset + 1 };
}
