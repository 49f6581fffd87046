/** Finds punctuation in generated code, stepping over comments and strings. */
import type { Range } from '../../../base/ranges';

/** Both are the sources of regular expressions. */
export interface Lexicon {
  /** Matches a whole comment, or only the opening of a block comment. */
  readonly comments: string;
  /** Matches a whole string. */
  readonly strings: string;
}

export const DOUBLE_QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"`;
export const SINGLE_QUOTED = String.raw`'(?:[^'\\\n]|\\.)*'`;

const CHARACTER = String.raw`'(?:[^'\\\n]|\\.)'`;
const DIRECTIVES = 'if|else|elseif|endif|include|pragma|define|region|endregion|nullable';

/** A preprocessor line counts as a comment. Rust's `r#if` does not start one. */
export const C_LEXICON: Lexicon = {
  comments: String.raw`//.*|/\*|#(?<!r#)(?:${DIRECTIVES}).*`,
  strings: `${DOUBLE_QUOTED}|${CHARACTER}`,
};

export interface Mark extends Range {
  /** `comment`, `string`, or the punctuation character itself. */
  readonly kind: string;
}

const STARRED_LINE = /[ \t]*\*[ /\r\n]/y;

/** A docstring may hold a closing marker. That one ends nothing, as more starred lines follow. */
function blockCommentEnd(text: string, start: number): number {
  let closing = text.indexOf('*/', start + '/*'.length);
  while (closing >= 0) {
    const nextLine = text.indexOf('\n', closing) + 1;
    STARRED_LINE.lastIndex = nextLine;
    if (nextLine === 0 || !STARRED_LINE.test(text)) return closing + '*/'.length;
    closing = text.indexOf('*/', nextLine);
  }
  return text.length;
}

function kindOf(match: RegExpExecArray): string {
  if (match[1] !== undefined) return 'comment';
  return match[2] !== undefined ? 'string' : match[0];
}

export class MarkFinder {
  private readonly pattern: RegExp;

  /** `punctuation` is the inside of a character class. */
  constructor({ comments, strings }: Lexicon, punctuation: string) {
    this.pattern = new RegExp(`(${comments})|(${strings})|[${punctuation}]`, 'g');
  }

  next(text: string, from: number): Mark | undefined {
    this.pattern.lastIndex = from;
    const match = this.pattern.exec(text);
    if (!match) return undefined;
    const start = match.index;
    const end = match[0] === '/*' ? blockCommentEnd(text, start) : this.pattern.lastIndex;
    return { kind: kindOf(match), start, end };
  }
}

export function depthChange({ kind }: Mark): number {
  if (kind === '(' || kind === '[' || kind === '{') return 1;
  return kind === ')' || kind === ']' || kind === '}' ? -1 : 0;
}
