import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { junkFault, stringFault } from './lexical-faults';
import { scanString } from './strings';
import type { Piece, Punctuation, Token, TokenKind } from './tree';

const kinds = new Map<TokenType, TokenKind>();

function define(name: string, kind: TokenKind, pattern: RegExp | string): TokenType {
  const type = createToken({ name, pattern, line_breaks: true });
  kinds.set(type, kind);
  return type;
}

const Space = createToken({
  name: 'Space',
  pattern: /[ \t\r\n]+/,
  group: Lexer.SKIPPED,
  line_breaks: true,
});

/** `scan` gives the token's end, or undefined where there is none. */
function defineByScan(
  name: string,
  kind: TokenKind,
  firstSigns: string,
  scan: (text: string, start: number) => number | undefined,
): TokenType {
  const pattern = (text: string, start: number): [string] | null => {
    const end = firstSigns.includes(text[start]!) ? scan(text, start) : undefined;
    return end === undefined ? null : [text.slice(start, end)];
  };
  const type = createToken({ name, pattern, start_chars_hint: [...firstSigns], line_breaks: true });
  kinds.set(type, kind);
  return type;
}

/** A line of seven `>` could also close a deep type, but then a `;`, `,` or `(` follows on it. */
const CONFLICT_MARKER = /<{7}[^\r\n]*|={7,}|\|{7}[^\r\n]*|>{7} (?!\w+ *(?:[;,)=]|\(\)))[^\r\n]+/y;

function conflictMarkerEnd(text: string, start: number): number | undefined {
  CONFLICT_MARKER.lastIndex = start;
  return (start === 0 || text[start - 1] === '\n') && CONFLICT_MARKER.test(text)
    ? CONFLICT_MARKER.lastIndex
    : undefined;
}

const PUNCTUATION: readonly Punctuation[] = [
  '->',
  '...',
  '{',
  '}',
  '(',
  ')',
  '[',
  ']',
  '<',
  '>',
  ',',
  ';',
  ':',
  '=',
  '?',
];

/** UniFFI's parser has no reserved words (`boolean record` is a field), so keywords are plain words here. */
export const vocabulary: TokenType[] = [
  Space,
  define('Doc', 'doc', /\/\/\/[^\n]*/),
  define('LineComment', 'line-comment', /\/\/[^\n]*/),
  define('BlockComment', 'block-comment', /\/\*[\s\S]*?\*\//),
  define('UnclosedComment', 'junk', /\/\*[\s\S]*/),
  defineByScan('ConflictMarker', 'junk', '<=>|', conflictMarkerEnd),
  define('HashComment', 'junk', /#(?!\[)[^\r\n]*/),
  defineByScan('Quoted', 'string', '"', (text, start) => scanString(text, start).end),
  define(
    'WronglyQuoted',
    'string',
    /[\u201c\u201d\u201e][^"\u201c\u201d\n]{0,200}["\u201c\u201d]|['\u2018][^'\u2019\n]{0,200}['\u2019]/,
  ),
  define(
    'Number',
    'number',
    /-?(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|-\d+[eE][+-]\d+|\d+[eE]\+\d+|-\w+/,
  ),
  define(
    'Word',
    'word',
    /[\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff][\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff-]*/,
  ),
  ...PUNCTUATION.map((sign, index) => define(`Sign${index}`, sign, sign)),
  // Chevrotain indexes tokens by their first character, and cannot read `[\s\S]` as all of them.
  // eslint-disable-next-line no-control-regex
  define(
    'Junk',
    'junk',
    /[\ud800-\udbff][\udc00-\udfff]|[\u00a0\u2000-\u200b\u202f\u3000]+|[\u0000-\uffff]/,
  ),
];

const lexer = new Lexer(vocabulary, { positionTracking: 'onlyOffset', skipValidations: true });

/** A token that the parser reads. */
export interface ParserToken extends IToken {
  token: Token;
  /** How many more `}` than `{` there are from this token to the end of the piece. */
  spareClosers: number;
  /** The column of a token that starts its line, else -1. */
  indent: number;
  line: number;
}

/** Fills the piece's tokens, reports what is no token of UDL, and returns the rest without comments. */
export function lex(piece: Piece): ParserToken[] {
  const { text } = piece;
  const significant: ParserToken[] = [];
  let line = 0;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  let previousLine = -1;
  for (const lexed of lexer.tokenize(text).tokens as ParserToken[]) {
    const kind = kinds.get(lexed.tokenType)!;
    const start = lexed.startOffset;
    const toLineEnd = kind === 'doc' || kind === 'line-comment';
    const image = toLineEnd && lexed.image.endsWith('\r') ? lexed.image.slice(0, -1) : lexed.image;
    const token: Token = { piece, start, end: start + image.length, kind, text: image };
    piece.tokens.push(token);
    if (kind === 'junk') junkFault(token);
    if (kind === 'string') stringFault(token);
    if (toLineEnd || kind === 'block-comment' || kind === 'junk') continue;
    for (; lineEnd >= 0 && lineEnd < start; line++) {
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    lexed.token = token;
    lexed.line = line;
    lexed.indent = line === previousLine ? -1 : start - lineStart;
    previousLine = line;
    significant.push(lexed);
  }
  let spare = 0;
  for (let index = significant.length - 1; index >= 0; index--) {
    const lexed = significant[index]!;
    if (lexed.image === '}') spare++;
    else if (lexed.image === '{') spare--;
    lexed.spareClosers = spare;
  }
  return significant;
}
