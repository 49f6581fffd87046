/** Prepares a piece's tokens for the parser. */
import type { IToken } from 'chevrotain';
import { reportJunk, reportWrongQuotes } from './lexical-faults';
import { nextToken } from './scanner';
import { isComment } from './spans';
import { typeOf } from './token-types';
import type { Piece, Token } from './tree';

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
  for (let token = nextToken(piece, 0); token; token = nextToken(piece, token.end)) {
    piece.tokens.push(token);
    if (isComment(token)) continue;
    if (token.kind === 'junk') {
      reportJunk(token);
      continue;
    }
    if (token.kind === 'string') reportWrongQuotes(token);
    lines.advanceTo(token.start);
    const tokenType = typeOf(token);
    parserTokens.push({
      image: token.text,
      startOffset: token.start,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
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
