/** Turns a piece's text into tokens. */
import { Lexer, type IToken } from 'chevrotain';
import { reportJunk, reportWrongQuotes } from './lexical-faults';
import { isComment } from './spans';
import { kindOf, TOKEN_TYPES } from './token-types';
import type { Piece, Token } from './tree';

const lexer = new Lexer(TOKEN_TYPES, { positionTracking: 'onlyOffset', skipValidations: true });

/** A token that the parser reads, with the facts about layout that recovery goes by. */
export interface ParserToken extends IToken {
  readonly payload: Token;
  readonly line: number;
  /** The column of a token that is the first on its line. */
  readonly indent: number | undefined;
  /** How many more `}` than `{` there are from this token to the end of the piece. */
  spareClosingBraces: number;
}

/** Finds the lines of ascending offsets in one pass over the text. */
class LineCounter {
  line = 0;
  lineStart = 0;
  private lineEnd: number;

  constructor(private readonly text: string) {
    this.lineEnd = text.indexOf('\n');
  }

  advanceTo(offset: number): void {
    while (this.lineEnd >= 0 && this.lineEnd < offset) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.text.indexOf('\n', this.lineStart);
    }
  }
}

function toToken(piece: Piece, { tokenType, image, startOffset }: IToken): Token {
  const kind = kindOf(tokenType);
  const runsToLineEnd = kind === 'doc' || kind === 'line-comment';
  const text = runsToLineEnd && image.endsWith('\r') ? image.slice(0, -1) : image;
  return { piece, start: startOffset, end: startOffset + text.length, kind, text };
}

function countSpareClosingBraces(tokens: readonly ParserToken[]): void {
  let spare = 0;
  for (const token of tokens.toReversed()) {
    const { kind } = token.payload;
    if (kind === '}') spare++;
    else if (kind === '{') spare--;
    token.spareClosingBraces = spare;
  }
}

/** Fills the piece's tokens and reports those that are wrong. Returns all but comments and junk. */
export function lex(piece: Piece): ParserToken[] {
  const parserTokens: ParserToken[] = [];
  const lines = new LineCounter(piece.text);
  let previousLine: number | undefined;
  for (const lexed of lexer.tokenize(piece.text).tokens) {
    const token = toToken(piece, lexed);
    piece.tokens.push(token);
    if (token.kind === 'junk') reportJunk(token);
    if (token.kind === 'string') reportWrongQuotes(token);
    if (token.kind === 'junk' || isComment(token)) continue;
    lines.advanceTo(token.start);
    parserTokens.push({
      image: lexed.image,
      startOffset: lexed.startOffset,
      tokenType: lexed.tokenType,
      tokenTypeIdx: lexed.tokenTypeIdx,
      payload: token,
      line: lines.line,
      indent: lines.line === previousLine ? undefined : token.start - lines.lineStart,
      spareClosingBraces: 0,
    });
    previousLine = lines.line;
  }
  countSpareClosingBraces(parserTokens);
  return parserTokens;
}
