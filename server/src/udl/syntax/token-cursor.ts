import { lex, type ParserToken } from './lexer';
import type { Piece, Span, Token, TokenKind } from './tree';

/** Searches look no further ahead, which keeps parsing linear. */
const LOOKAHEAD_LIMIT = 200;

/**
 * A position in the tokens of one piece. Wherever a method takes `ahead`, 1 is the next token and 0
 * is the last one read.
 */
export class TokenCursor {
  private tokens: readonly ParserToken[] = [];
  /** The index of the last token read. */
  position = -1;

  constructor(public piece: Piece) {}

  /** Lexes the piece, and moves to its start. */
  begin(piece: Piece): void {
    this.piece = piece;
    this.tokens = lex(piece);
    this.position = -1;
  }

  parserToken(ahead = 1): ParserToken | undefined {
    return this.tokens[this.position + ahead];
  }

  peek(ahead = 1): Token | undefined {
    return this.tokens[this.position + ahead]?.payload;
  }

  at(kind: TokenKind, ahead = 1): boolean {
    return this.tokens[this.position + ahead]?.payload.kind === kind;
  }

  atAny(kinds: readonly TokenKind[], ahead = 1): boolean {
    const token = this.tokens[this.position + ahead];
    return token !== undefined && kinds.includes(token.payload.kind);
  }

  atEnd(): boolean {
    return this.position + 1 >= this.tokens.length;
  }

  /** The text of a word, or '' for any other token. */
  word(ahead = 1): string {
    const token = this.tokens[this.position + ahead]?.payload;
    return token?.kind === 'word' ? token.text : '';
  }

  /** The end of the piece counts as the start of a line. */
  startsLine(ahead = 1): boolean {
    const token = this.tokens[this.position + ahead];
    return token === undefined || token.indent !== undefined;
  }

  /** The next token's column, if it is the first on its line. */
  indent(): number | undefined {
    return this.parserToken()?.indent;
  }

  /** How many more `}` than `{` are still to come. */
  spareClosingBraces(): number {
    return this.parserToken()?.spareClosingBraces ?? 0;
  }

  /** How far ahead `wanted` is, if it comes before any of `stops`. */
  distanceTo(wanted: TokenKind, stops: readonly TokenKind[], from = 1): number | undefined {
    for (let ahead = from; ahead < LOOKAHEAD_LIMIT; ahead++) {
      const kind = this.peek(ahead)?.kind;
      if (kind === wanted) return ahead;
      if (!kind || stops.includes(kind)) return undefined;
    }
    return undefined;
  }

  comesBefore(wanted: TokenKind, stops: readonly TokenKind[], from = 1): boolean {
    return this.distanceTo(wanted, stops, from) !== undefined;
  }

  /** Asks a question as if the next token had been read. */
  afterNext(predicate: () => boolean): boolean {
    this.position++;
    const answer = predicate();
    this.position--;
    return answer;
  }

  /** The next token, or an empty one at the end of the piece. */
  next(): Token {
    const token = this.peek();
    if (token) return token;
    const end = this.lastEnd();
    return { piece: this.piece, start: end, end, kind: 'junk', text: '' };
  }

  take(): Token {
    const token = this.next();
    if (!this.atEnd()) this.position++;
    return token;
  }

  takeIf(kind: TokenKind): Token | undefined {
    return this.at(kind) ? this.take() : undefined;
  }

  /** Skips to the first token at which `stop` holds, or else to the end. */
  skipUntil(stop: () => boolean): void {
    while (!this.atEnd() && !stop()) this.position++;
  }

  /** Skips to the next token of this kind, and over it. */
  skipPast(kind: TokenKind): void {
    this.skipUntil(() => this.at(kind));
    this.take();
  }

  /** The last token read, or the piece's start. */
  last(): Span {
    return this.peek(0) ?? { piece: this.piece, start: 0, end: 0 };
  }

  lastEnd(): number {
    return this.tokens[this.position]?.payload.end ?? 0;
  }

  nextStart(): number {
    return this.tokens[this.position + 1]?.payload.start ?? this.lastEnd();
  }

  /** From `start` to the end of the last token read. */
  spanFrom(start: number): Span {
    return { piece: this.piece, start, end: Math.max(start, this.lastEnd()) };
  }
}
